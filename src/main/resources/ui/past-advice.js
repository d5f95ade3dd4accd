// The advice that was issued before, and why the chance has changed since last year.
/** @import {Account} from "./account.js" */
/** @import {Fund, Recommendation} from "./shapes.js" */
import { el, fill, table } from "./dom.js";
import { causeName, chanceOf, day, formatsOf, moment, statusBadge } from "./format.js";
import { showIf } from "./page.js";
import { pager } from "./pager.js";

/**
 * @param {Account} account
 * @param {Fund} fund
 * @param {Recommendation} advice
 */
export async function whyItChanged(account, fund, advice) {
  const change = await account.sinceLastYear(advice.version);
  if (!change) return;
  const { before, steps } = change;
  const which =
    before.year < advice.year
      ? `the advice for the year to ${day(before.validUntil)}`
      : `your first advice, of ${day(before.issuedAt)}`;
  fill("change-words", `It was ${chanceOf(before, fund)} in ${which}. It is ${chanceOf(advice, fund)} now.`);
  fill(
    "change",
    steps.map(({ detail }) => el("li", detail)),
  );
  showIf("change-card", true);
}

/**
 * With no amounts, since each version's are in the money of its own year.
 * @param {Account} account
 * @param {Fund} fund
 */
export function earlierAdvice(account, fund) {
  const { mix } = formatsOf(fund);
  /** @param {Recommendation} advice */
  const row = (advice) => [
    [
      advice.allocation ? `For ${advice.year + 1}: ${mix(advice.allocation)}` : `At the end of ${advice.year}`,
      el(
        "small",
        advice.cause === "statement" ? "A new statement or plan" : causeName(advice.cause),
        " · ",
        moment(advice.issuedAt),
      ),
    ],
    [el("div", chanceOf(advice, fund)), statusBadge(advice.status)],
  ];
  /** @param {Recommendation[]} items */
  const render = (items) => table("Advice so far, newest first", ["Advice", "#Chance"], items.map(row));
  showIf("earlier-card", true);
  pager("earlier", `${account.path}/recommendations`, () => ({ limit: 5 }), render).load();
}
