// The single changes that would put the member on track, and the chance for each retirement year.
/** @import {Choices, Content, Explained, Lever} from "./shapes.js" */
import { drawChances } from "./charts.js";
import { button, el, fill, table } from "./dom.js";
import { chance, formatsOf, percent, roundDown, roundUp } from "./format.js";
import { showIf } from "./page.js";
import { goalOf, incomeInWords, isOnTrack } from "./words.js";

/** @param {number} year */
const whole = (year) => year;

/**
 * Each lever is rounded to its safe side, so that the figure shown is on track too. `eases` is the sign of a change that raises the chance.
 * @type {{name: Lever, round: (value: number) => number, eases: number}[]}
 */
const LEVERS = [
  { name: "contribution", round: (amount) => amount && roundUp(amount), eases: 1 },
  { name: "contributionRate", round: (rate) => Math.ceil(rate * 1000 - 1e-9) / 1000, eases: 1 },
  { name: "retirementAge", round: whole, eases: 1 },
  { name: "retirementYear", round: whole, eases: 1 },
  { name: "income", round: roundDown, eases: -1 },
  { name: "target", round: roundDown, eases: -1 },
];

/**
 * @param {Explained} view
 * @param {Choices} now what the form holds for this view: a lever is offered only for a field that it has
 * @param {(name: Lever, value: number) => void} tryIt
 */
export function levers(view, now, tryIt) {
  const ahead = isOnTrack(view);
  const tiles = LEVERS.flatMap(({ name, round, eases }) => {
    const [found, present] = [view.outlook.levers[name], now[name]];
    if (found == null || present === undefined) return [];
    const value = round(found);
    const change = (value - present) * eases;
    if (ahead ? change >= 0 : change === 0) return [];
    const [action, figure, note] = inWords(view, name, value, present);
    const content = [el("span.note", action), el("span.figure", figure), el("span.note", note, " ", el("u", "Try it"))];
    return [button(content, () => tryIt(name, value), { class: "tile", id: `lever-${name}` })];
  });
  const any = tiles.length > 1 ? "Any one of these" : "This";
  showIf("levers-card", tiles.length > 0 || !ahead);
  fill("levers", tiles);
  fill(
    "levers-words",
    tiles.length === 0
      ? "No single change within your fund's limits would put you on track. Several together may."
      : ahead
        ? `You need change nothing. ${any} would keep you on track, though your chance could fall to ${percent(view.fund.onTrack, 2)}.`
        : `${any} would raise your chance to ${percent(view.fund.onTrack, 2)} or more.`,
  );
}

/**
 * @param {Explained} view
 * @param {Lever} name
 * @param {number} value
 * @param {number} present
 * @returns {[string, Content, string]} what to do, the figure, and a note
 */
function inWords(view, name, value, present) {
  const { fund, outlook } = view;
  const { money } = formatsOf(fund);
  const ahead = isOnTrack(view);
  const pay = `${ahead ? "You could lower" : "Raise"} what is paid in, with your employer's part, to${ahead ? " as little as" : ""}`;
  switch (name) {
    case "contribution":
      return [pay, `${money(value)} a year`, `instead of ${money(present)}.`];
    case "contributionRate":
      return [pay, `${percent(value, 2)} of your salary`, `instead of ${percent(present, 2)}.`];
    case "retirementAge":
    case "retirementYear":
      return [
        ahead ? "You could retire as early as" : `Retire ${name === "retirementAge" ? "at" : "in"}`,
        String(value),
        `instead of ${present}.${otherGoal(view)}`,
      ];
    case "target":
      return [ahead ? "You could aim as high as" : "Aim for", money(value), `instead of ${money(present)}.`];
    case "income": {
      const income = outlook.retirement ? incomeInWords(fund, value, outlook.retirement) : money(value);
      const scant = value < present / 2 ? " That is under half of your goal, and may be too little to live on." : "";
      const odds = `instead of ${money(present)}, with a chance of ${chance(outlook.levers.incomeProbability)}.`;
      return [
        ahead ? "You could raise your goal, from all sources, to as much as" : "Lower your goal, from all sources, to",
        income,
        odds + scant,
      ];
    }
  }
}

/**
 * A goal that follows the salary changes with the retirement year, so the earliest year may be on track for another.
 * @param {Explained} view
 */
function otherGoal({ fund, advice, outlook }) {
  const { money } = formatsOf(fund);
  const income = outlook.byRetirementYear.find(({ year }) => year === outlook.levers.retirementYear)?.income;
  return income == null || money(income) === money(goalOf(advice))
    ? ""
    : ` Your goal would then be ${money(income)} a year, not ${money(goalOf(advice))}, since it follows your final salary.`;
}

/** @param {Explained} view */
export function retirementYears(view) {
  const { fund, advice, outlook, issued } = view;
  const { byRetirementYear: rows, levers: found } = outlook;
  const { money } = formatsOf(fund);
  showIf("years-card", rows.length);
  if (rows.length === 0) return;
  const by = advice.phase ? "age" : "year";
  const chances = rows.map((row) => ({ ...row, when: row[by] }));
  const planned = chances.find(({ year }) => year === advice.year + advice.yearsRemaining)?.when;
  const earliest = advice.phase ? found.retirementAge : found.retirementYear;
  const goalVaries = rows.some(({ income }) => income != null && money(income) !== money(goalOf(advice)));

  const plan = issued ? "Your plan" : "This trial";
  fill(
    "years-words",
    advice.phase
      ? `The chance that your goal${goalVaries ? " for each age" : ""} is paid in full. `
      : "Your chance of reaching the same target. ",
    earliest
      ? `Of the ${by}s shown, the earliest that is on track is ${earliest}.${otherGoal(view)}`
      : `None of the ${by}s shown would alone put you on track.`,
    advice.criterion === "first-hit" &&
      " Each year is a plan of its own, invested for that year. So it differs from “Target reached by then”, which follows the plan that you have.",
  );
  showIf("planned", planned);
  fill("planned", plan);
  fill("threshold", `On track: ${percent(fund.onTrack, 2)}`);
  drawChances("years", chances, planned, fund.onTrack);
  fill(
    "years-table",
    table(
      `Your chance by retirement ${by}`,
      [advice.phase ? "Retiring at" : "Retiring in", ...(goalVaries ? ["#Goal, a year"] : []), "#Chance"],
      chances.map(({ when, income, probability }) => [
        when === planned ? `${when} (${plan.toLowerCase()})` : String(when),
        ...(goalVaries ? [money(income ?? goalOf(advice))] : []),
        chance(probability),
      ]),
    ),
  );
}
