// What the chance does not tell: how bad a miss is, what one year can lose, and what the advice gives up.
/** @import {Advice, Content, Explained} from "./shapes.js" */
import { el, fill, table } from "./dom.js";
import { chance, formatsOf, percent, roundDown } from "./format.js";
import { NOTICEABLE, nameOf } from "./holdings.js";
import { part, showIf } from "./page.js";
import { goneInWords } from "./savings.js";
import { finalRow, incomeInWords, savingsOf } from "./words.js";

/** @type {(title: string, figure: string, text: Content) => HTMLElement} */
const tile = (title, figure, text) => el("div.tile", el("h4", title), el("p.figure", figure), el("p.note", text));

/** @param {Explained} view */
export function risks(view) {
  const { advice, outlook } = view;
  fill("flaw", flaw(advice));
  fill(
    "risks",
    poorEnding(view),
    worstYear(view),
    advice.status !== "TARGET_REACHED" &&
      tile(
        "If returns are lower",
        chance(outlook.ifReturnsLower),
        "Your chance if every option earns one percentage point less a year than is assumed here.",
      ),
    cost(view),
  );
  laterAdvice(view);
}

/**
 * What aiming at one chance leaves out, where this member stands.
 * @param {Advice} advice
 */
function flaw({ status, phase }) {
  const aim = `This advice has one aim: the best chance of ${phase ? "paying your goal in full" : "reaching your target"}. `;
  const alike = [
    el("strong", "treats a narrow miss and a bad miss alike"),
    ". They are not alike for you, so look at these figures before you decide.",
  ];
  if (status === "TARGET_REACHED") {
    return phase
      ? [
          aim,
          "That does not depend on your savings, so it ",
          el("strong", "does not try to grow or to protect them"),
          ". A higher goal would put them to use.",
        ]
      : [
          aim,
          "Now that you are there, it only plays safe, and ",
          el("strong", "ignores the growth that you give up"),
          ".",
        ];
  }
  return status === "OUT_OF_REACH"
    ? [aim, "With that out of reach, it does not look for the best ending, and it ", alike]
    : [
        aim,
        "So it ",
        el("strong", "takes more risk when you are behind"),
        ", and it ",
        alike,
        " When you are ahead, it gives up growth to protect your chance.",
      ];
}

/** @param {Explained} view */
function poorEnding(view) {
  const { fund, advice, outlook } = view;
  const { ifMissed, income, retirement } = outlook;
  const { about, money } = formatsOf(fund);
  if (ifMissed) {
    /** @param {number} balance */
    const short = (balance) => `${about(Math.max(0, advice.target - balance))} short`;
    const title = advice.probability === 0 ? "When you miss the target" : "If you miss the target";
    return [
      tile(title, about(ifMissed.median), `A typical miss ends here, ${short(ifMissed.median)}.`),
      about(ifMissed.p10) !== about(ifMissed.median) &&
        tile(
          "If you miss badly",
          about(ifMissed.p10),
          `One miss in 10 ends here or lower, at least ${short(ifMissed.p10)}.`,
        ),
    ];
  }
  if (income && retirement) {
    const [poor, middle] = [income.p10, income.p50].map((amount) => incomeInWords(fund, roundDown(amount), retirement));
    const figure = `${money(Math.max(roundDown(income.p10), retirement.withoutSavings[0].income))} a year`;
    return poor === middle
      ? tile(
          "What your savings will allow",
          figure,
          `In a poor future and in the middle one alike, the income that is on track when you retire is ${poor}.`,
        )
      : tile(
          "If saving goes badly",
          figure,
          `In 1 future in 10, the income that is on track when you retire is at most ${poor}. In the middle one it is ${middle}.`,
        );
  }
  const { year, p10, p90 } = finalRow(outlook);
  const odds = about(p10) === about(p90) ? "Most futures end about here." : "One future in 10 ends below this.";
  return tile(
    `${p90 === 0 ? "Your savings" : "A poor result"} in ${year}`,
    about(p10),
    goneInWords(view) ?? `${odds} One that is worse than the past could end far lower.`,
  );
}

/** @param {Explained} view */
function worstYear(view) {
  const { fund, advice, outlook } = view;
  if (!outlook.worstYear) return null;
  const { year, return: earned } = outlook.worstYear;
  const loss = Math.round(-earned * savingsOf(view));
  return tile(`In a year like ${year}`, `${earned > 0 ? "+" : ""}${percent(earned)}`, [
    `The advised mix's worst year of those assumed${advice.basis === "real" ? ", after inflation" : ""}.`,
    loss > 0 ? ` Another would cost you ${formatsOf(fund).about(loss)}.` : " A future year could be worse.",
  ]);
}

/**
 * A way that is not allowed is no measure of what the advice costs.
 * @param {Explained} view
 */
function cost(view) {
  const { year, p50 } = finalRow(view.outlook);
  const [richest] = view.outlook.alternatives.filter(({ allowed }) => allowed).sort((a, b) => b.p50 - a.p50);
  if (!richest) return null;
  return richest.p50 > NOTICEABLE * p50
    ? tile(
        "What the advice costs",
        formatsOf(view.fund).about(richest.p50 - p50),
        `In the middle future, “${nameOf(view, richest)}” has that much more in ${year}. Its chance is ${chance(richest.probability)}.`,
      )
    : tile(
        "What the advice costs",
        "Little or nothing",
        `In the middle future, no simple way of investing that is allowed has clearly more in ${year}.`,
      );
}

/** @param {Explained} view */
function laterAdvice(view) {
  const { policy } = view.outlook;
  const { about, mix } = formatsOf(view.fund);
  showIf("policy-details", policy?.years.length);
  if (!policy?.years.length) return;
  const { balances, allocations, years } = policy;
  const picker = /** @type {HTMLSelectElement} */ (part("policy-year"));
  function show() {
    const { year, choices } = years[picker.selectedIndex];
    const starts = [...choices.keys()].filter((row) => row === 0 || choices[row] !== choices[row - 1]);
    const mine = starts.findLast((first) => balances[first] <= savingsOf(view) + 0.01);
    const rows = starts.map((first, row) => {
      // Each row runs up to the next, so that no balance falls between two.
      const ends = new Set([balances[first], balances[starts[row + 1] ?? balances.length - 1]]);
      const choice = choices[first];
      return [
        [[...ends].map((balance) => about(balance)).join(" to "), first === mine && el("small", "What you have now")],
        choice === null ? "Out of reach: stay as near as you can to what you hold" : mix(allocations[choice]),
      ];
    });
    fill("policy", table("Advice by savings", [`If you start ${year} with`, "You would be advised"], rows));
  }
  fill(
    "policy-year",
    years.map(({ year }) => el("option", String(year))),
  );
  picker.onchange = show;
  show();
}
