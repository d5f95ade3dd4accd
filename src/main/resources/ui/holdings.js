// What to hold this year, beside what is held, and how other ways to invest compare.
/** @import {Alternative, Content, Explained, View} from "./shapes.js" */
import { bar, el, fill, table } from "./dom.js";
import { badge, chance, chanceOf, day, formatsOf, own, percent } from "./format.js";
import { finalRow, savingsOf } from "./words.js";

/** A longer mix would bury the sentence. */
const MOST_NAMED = 3;

/** Medians closer than this are within the error of the projection. */
export const NOTICEABLE = 1.02;

/**
 * @param {View} view
 * @returns {boolean} false where the statement does not say, and the fund's default stands in
 */
const knowsHoldings = ({ outlook }) => outlook?.statement.allocation != null;

/** @param {View} view */
export function holdings(view) {
  const { fund, advice, outlook, issued } = view;
  const { name, mixInWords } = formatsOf(fund);
  const held = outlook?.statement.allocation;
  const options = fund.options
    .map(({ id }) => ({ id, now: own(held, id) ?? 0, advised: own(advice.allocation, id) ?? 0 }))
    .filter(({ now, advised }) => now > 0 || advised > 0);
  const stays = knowsHoldings(view) && options.every(({ now, advised }) => Math.abs(advised - now) < 0.0005);
  const mix = el(
    "em",
    options.filter(({ advised }) => advised > 0).length > MOST_NAMED ? "the mix below" : mixInWords(advice.allocation),
  );
  const verb = issued ? (stays ? "Keep" : "Hold") : `The advice would be to ${stays ? "keep" : "hold"}`;
  fill("action", verb, stays ? [" what you have, ", mix, ","] : [" ", mix], ` until ${day(advice.validUntil)}.`);
  fill("mix-words", outlook && reasons({ ...view, outlook }, stays));
  /** @type {(label: string, weight: number, kind: string) => Content} */
  const share = (label, weight, kind) =>
    el("div.share", el("span.note", label), bar(weight, kind), el("span.number", percent(weight)));
  fill(
    "mix",
    options.map(({ id, now, advised }) =>
      el(
        "div.holding",
        el(
          "div.heading",
          el("strong", name(id)),
          held && el("span.note", Math.abs(advised - now) < 0.0005 ? "No change" : advised > now ? "↑ More" : "↓ Less"),
        ),
        held && share("Held", now, "held"),
        share("Advised", advised, "advised"),
      ),
    ),
  );
}

/**
 * @param {Explained} view
 * @param {boolean} stays
 */
function reasons(view, stays) {
  const { fund, advice, outlook, statementYear } = view;
  const { guardrails, statement } = outlook;
  const moved = advice.move ? ` Following the advice means moving ${percent(advice.move)} of this account.` : "";
  return [
    !knowsHoldings(view)
      ? "Your statement does not say what you hold, so check that with your fund. The figures take it to be the fund's default mix."
      : stays
        ? `By your ${statementYear} statement, you already hold the advised mix.`
        : `“Held” is from your ${statementYear} statement.${moved}`,
    savingsOf(view) > advice.balance &&
      " The chance supposes that the savings outside this account are invested alike.",
    statement.riskProfile && ` The advice is limited by your risk profile, “${statement.riskProfile}”.`,
    guardrails &&
      ` Your fund's limits for you this year are ${percent(guardrails.min)} to ${percent(guardrails.max)} in growth assets, such as shares.` +
        ` The advice has ${percent(guardrails.advised)}${guardrails.within ? "" : ", which is as near to them as a mix that is open to you comes"}.`,
    advice.status === "OUT_OF_REACH"
      ? " No mix that is open to you brings the goal within reach, so the advice does not gamble."
      : Boolean(fund.switchHurdle) && " You are advised to switch only where the gain is worth it.",
  ];
}

/**
 * Each way is held for all the years to come, which the names say: the advice to keep a mix is for one year only.
 * @param {View} view
 * @param {Alternative} way
 */
export function nameOf(view, { name, label }) {
  const names = new Map([
    ["held", knowsHoldings(view) ? "Never change what you hold" : "Always the fund's default mix"],
    ["best-fixed", "The best mix that never changes"],
    ["glide-path", "Start bold, get steadier each year"],
  ]);
  return names.get(name) ?? label;
}

/** @param {Explained} view */
export function alternatives(view) {
  const { fund, advice, outlook } = view;
  const { short, mix } = formatsOf(fund);
  const end = finalRow(outlook);
  /** @param {Alternative} way */
  const row = (way) => [
    [
      nameOf(view, way),
      !way.allowed && [
        " ",
        badge(
          (way.outsideFrom ?? 0) > advice.year + 1 ? `Not allowed from ${way.outsideFrom}` : "Not allowed",
          "neutral",
          "⊘",
        ),
      ],
      (way.name === "held" || way.name === "best-fixed") && el("small", mix(way.allocation)),
    ],
    [chance(way.probability), bar(way.probability, "held")],
    short(way.p10),
    short(way.p50),
  ];
  fill(
    "alternatives-words",
    `Each way is kept up in all the years to come. The results are your savings in ${end.year}, and 1 future in 10 ends at or below the poor one.`,
    outlook.alternatives.some(({ p50 }) => p50 > NOTICEABLE * end.p50) &&
      " The advice does not aim for the highest result.",
    outlook.alternatives.some(({ allowed }) => !allowed) &&
      " A way that is not allowed leaves your risk profile or your fund's limits, and so may beat the advice.",
  );
  const advised = [
    el("strong", "Follow the advice each year"),
    [chanceOf(advice, fund), bar(advice.probability)],
    short(end.p10),
    short(end.p50),
  ];
  fill(
    "alternatives",
    table(
      "Chance and final savings of each way",
      ["Way", "#Chance", "#Poor result", "#Middle result"],
      [advised, ...outlook.alternatives.map(row)],
    ),
  );
}
