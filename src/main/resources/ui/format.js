// Numbers, dates and names, as people read them.
import { el } from "./dom.js";

// The words are English, so the figures are too: in the reader's own kind of English, if they have one.
const LOCALE = navigator.languages.find((language) => /^en(-[A-Z]{2})?$/.test(language)) ?? "en";

export const count = (number) => number.toLocaleString(LOCALE);
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
export const list = (items) => new Intl.ListFormat(LOCALE).format(items);
export const day = (date) => new Date(date).toLocaleDateString(LOCALE, { dateStyle: "long", timeZone: "UTC" });
export const moment = (instant) => new Date(instant).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "short" });

export const percent = (fraction, most = 1, least = 0) =>
  fraction
    .toLocaleString(LOCALE, { style: "percent", minimumFractionDigits: least, maximumFractionDigits: most })
    .replace("-", "−");

/** The unit of an amount's third digit, but at least 1. */
export const unit = (amount) => 10 ** Math.max(0, Math.floor(Math.log10(amount)) - 2);
export const roundUp = (amount) => Math.ceil(amount / unit(amount)) * unit(amount);
export const roundDown = (amount) => Math.floor(amount / unit(amount)) * unit(amount) || amount;

/** Rounded down, so that 74.9% is never shown as the 75% that would be on track. */
export const outOf100 = (probability) => Math.floor(probability * 100 + 1e-9);

/** A model of the past can promise neither success nor failure, so this never says 100% or 0%. */
export function chance(probability) {
  if (probability == null) return "–";
  return probability > 0.99 ? "over 99%" : probability < 0.01 ? "under 1%" : `${outOf100(probability)}%`;
}

/** Engine 1 could round a chance up to the very threshold that its status says it missed. */
export const unrounded = ({ probability, status }, { onTrack, outOfReach }) =>
  probability === { AT_RISK: onTrack, OUT_OF_REACH: outOfReach }[status] ? probability - 0.0001 : probability;

/** A chance that stands beside its status. It gets decimals where the whole percent would fall below that status. */
export function chanceOf(advice, fund) {
  const probability = unrounded(advice, fund);
  const least = { ON_TRACK: fund.onTrack, AT_RISK: fund.outOfReach }[advice.status];
  const cut = probability >= Math.max(least, 0.01) && probability <= 0.99 && outOf100(probability) / 100 < least;
  return cut ? percent(probability, 2) : chance(probability);
}

const STATUSES = new Map([
  ["TARGET_REACHED", ["Target reached", "good", "★"]],
  ["ON_TRACK", ["On track", "good", "✓"]],
  ["AT_RISK", ["At risk", "warning", "!"]],
  ["OUT_OF_REACH", ["Out of reach", "error", "✕"]],
  ["RETIRED", ["Retired", "neutral", "■"]],
  ["NEEDS_DATA", ["Waiting for data", "neutral", "…"]],
]);

const CAUSES = new Map([
  ["year-closed", "A new year's returns"],
  ["restatement", "Past returns changed"],
  ["fund-changed", "The fund's rules changed"],
  ["operator", "A review by the fund"],
  ["statement", "A new statement"],
]);

export const statuses = [...STATUSES.keys()];
export const statusName = (status) => STATUSES.get(status)?.[0] ?? status;
export const causeName = (cause) => CAUSES.get(cause) ?? cause;

export const badge = (text, tone, sign) => el(`span.badge.${tone}`, el("span", { "aria-hidden": true }, sign), text);
export const statusBadge = (status) => badge(...(STATUSES.get(status) ?? [status, "neutral", "?"]));

/** The value for an option's id, which may be any text, "constructor" too. */
export const own = (byOption, id) => (byOption && Object.hasOwn(byOption, id) ? byOption[id] : undefined);

/** The formats that depend on the fund: its currency, and the names of its options. */
export function formatsOf(fund) {
  const currency = /^[A-Za-z]{3}$/.test(fund.currency ?? "") ? { style: "currency", currency: fund.currency } : {};
  const amounts = (options) => new Intl.NumberFormat(LOCALE, { ...currency, ...options }).format;
  // A name such as "C Fund" must not break after its one letter.
  const name = (id) => (fund.options.find((option) => option.id === id)?.name ?? id).replace(/^(\S) /, "$1\u00a0");
  const parts = (allocation) =>
    Object.entries(allocation).filter(([, weight]) => weight > 0).sort((a, b) => b[1] - a[1]);
  const whole = amounts({ minimumFractionDigits: 0, maximumFractionDigits: 0 });
  const cents = amounts({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
  return {
    name,
    money: whole,
    goal: (advice) => (advice.phase ? `${whole(advice.income)} a year` : whole(advice.target)),
    exact: (amount) => (Number.isInteger(amount) ? whole : cents)(amount),
    /** For a forecast, whose later digits would only be noise. */
    about: amounts({ maximumSignificantDigits: 3 }),
    short: amounts({ notation: "compact", maximumSignificantDigits: 3 }),
    mix: (allocation) => (allocation ? parts(allocation).map(([id, w]) => `${percent(w)} ${name(id)}`).join(", ") : "–"),
    mixInWords: (allocation) => list(parts(allocation).map(([id, weight]) => `${percent(weight)} in ${name(id)}`)),
  };
}
