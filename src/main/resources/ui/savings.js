// Where the member's savings could go, year by year.
/** @import {Explained} from "./shapes.js" */
import { drawFan } from "./charts.js";
import { fill, table } from "./dom.js";
import { chance, formatsOf } from "./format.js";
import { showIf } from "./page.js";
import { finalRow, savingsOf, worth } from "./words.js";

/**
 * How surely nothing is left in the final year, by the strongest figure that says so. Null if that is rare.
 * @param {Explained} view
 */
export function goneInWords(view) {
  const { advice, outlook } = view;
  const { year, p10, p50, p90 } = finalRow(outlook);
  if (advice.phase === "drawing" && savingsOf(view) === 0) return "You have no savings left.";
  if (p10 > 0) return null;
  const isCertain = outlook.lasts?.[year - advice.year - advice.yearsRemaining - 1]?.funded === 0;
  const futures = isCertain
    ? "every future"
    : p90 === 0
      ? "nearly every future, if not all"
      : p50 === 0
        ? "at least half of all futures"
        : "at least 1 future in 10";
  return `In ${futures}, nothing is left by ${year}${outlook.retirement?.untilAge === null ? ", if you live that long" : ""}.`;
}

/** @param {Explained} view */
export function savings(view) {
  const { fund, advice, outlook } = view;
  const formats = formatsOf(fund);
  const { about } = formats;
  const { year, p10, p90 } = finalRow(outlook);
  const isFirstHit = advice.criterion === "first-hit";
  const range =
    about(p10) === about(p90)
      ? `In at least 8 of 10 possible futures, you have about ${about(p10)} in ${year}.`
      : `In 8 of 10 possible futures, you have between ${about(p10)} and ${about(p90)} in ${year}.`;
  fill(
    "fan-words",
    p90 > 0 && `${range} `,
    goneInWords(view) ?? (about(p10) !== about(p90) && "One does worse, and one better."),
    savingsOf(view) > advice.balance && " These are all the savings that are counted, and not this account alone.",
    isFirstHit &&
      advice.status !== "OUT_OF_REACH" &&
      " Once the target is reached, the advice turns to the steadiest mix.",
    ` Amounts are ${worth(view)}.`,
  );
  showIf("target-line", !advice.phase);
  drawFan("fan", { ...outlook, recommendation: { ...advice, balance: savingsOf(view) } }, formats);
  fill(
    "fan-table",
    table(
      "Your savings by year",
      ["Year", "#1 in 10 below", "#Middle", "#1 in 10 above", ...(isFirstHit ? ["#Target reached by then"] : [])],
      outlook.byYear.map((at) => [
        String(at.year),
        about(at.p10),
        about(at.p50),
        about(at.p90),
        ...(isFirstHit ? [chance(at.reached)] : []),
      ]),
    ),
  );
}
