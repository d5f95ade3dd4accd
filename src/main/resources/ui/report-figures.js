// The figures of a trustees' report, and how they are written. The report and its scenarios share them.
import { el, table } from "./dom.js";
import { count, formatsOf, percent } from "./format.js";

/** @import {Band, Fund, Report} from "./shapes.js" */

/**
 * @typedef {object} Figure
 * @property {string} label
 * @property {number | null} value null where it cannot be given
 * @property {"count" | "money" | "share"} kind
 * @property {number} [rank] its place among the rows, where the two sides of a scenario can have different ones
 */

export const BANDS_OF = new Map([
  ["years", "Years left"],
  ["age", "Age"],
  ["balance", "Balance"],
]);

/**
 * Of a report or a band. Every share is of the members who have advice.
 * @param {{byStatus: Record<string, number>}} of
 */
export function standing({ byStatus }) {
  const { ON_TRACK = 0, TARGET_REACHED = 0, AT_RISK = 0, OUT_OF_REACH = 0 } = byStatus;
  const advised = ON_TRACK + TARGET_REACHED + AT_RISK + OUT_OF_REACH;
  const counts = [ON_TRACK + TARGET_REACHED, AT_RISK, OUT_OF_REACH];
  return { advised, onTrack: counts[0], shares: counts.map((some) => (advised > 0 ? some / advised : null)) };
}

/**
 * A band of fewer than ten members is the whole of a small fund, and could give one of them away.
 * @param {Report} report
 */
export const hasBands = ({ bands }) => bands.some(({ from, members }) => from != null && members >= 10);

/**
 * @param {Band} band
 * @param {string} by
 * @param {Fund} fund
 */
export function bandName({ from, to }, by, fund) {
  if (from == null) return "Not known";
  if (by !== "balance") return `${from}–${to}`;
  const { money } = formatsOf(fund);
  if (to == null) return `${money(from)} or more`;
  return from === 0 ? `Under ${money(to + 1)}` : `${money(from)} to ${money(to + 1)}`;
}

/**
 * @param {Figure["kind"]} kind
 * @param {number | null} value
 * @param {Fund} fund
 */
export function shown(kind, value, fund) {
  if (value === null) return "–";
  return { count, money: formatsOf(fund).short, share: percent }[kind](value).replace("-", "−");
}

/**
 * With its sign. A share changes by points.
 * @param {Figure["kind"]} kind
 * @param {number | null} change
 * @param {Fund} fund
 */
export function shownChange(kind, change, fund) {
  if (change === null) return "–";
  const size = Math.abs(kind === "share" ? Math.round(change * 1000) / 10 : Math.round(change));
  if (size === 0) return "none";
  return (change > 0 ? "+" : "−") + (kind === "share" ? `${size.toFixed(1)} points` : shown(kind, size, fund));
}

/**
 * A table whose rows fold on a narrow screen, each figure under its heading, so that no column is cut off.
 * @param {string} label
 * @param {string[]} headings
 * @param {unknown[][]} rows
 */
export function foldingTable(label, headings, rows) {
  const labelled = rows.map((row) =>
    row.map((cell, i) =>
      i > 0 && headings[i].startsWith("#")
        ? [el("small.folded", { "aria-hidden": true }, headings[i].slice(1)), cell]
        : cell,
    ),
  );
  return el("div.folding", table(label, headings, labelled));
}
