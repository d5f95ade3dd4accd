// Phrases that several parts of the member's page share.
/** @import {Advice, Explained, Fund, Outlook, Retirement, View} from "./shapes.js" */
import { day, formatsOf, list } from "./format.js";

/**
 * @param {Fund} fund
 * @param {number} year
 */
export function yearEnd(fund, year) {
  const [month, date] = fund.yearEnd.split("-").map(Number);
  // February 29 is the 28th in most years.
  return day(Math.min(Date.UTC(year, month - 1, date), Date.UTC(year, month, 0)));
}

/**
 * The income a year, or else the target.
 * @param {Advice} advice
 */
export const goalOf = (advice) => advice.income ?? advice.target;

/** @param {View} view */
export const isCouple = ({ outlook }) => outlook?.statement.partner != null;

/** @param {View} view */
export const isOnTrack = ({ advice }) => advice.status === "ON_TRACK" || advice.status === "TARGET_REACHED";

/**
 * The household's, where more than this account is counted.
 * @param {View} view
 */
export const savingsOf = ({ advice, outlook }) => outlook?.retirement?.savings ?? advice.balance;

/**
 * The year whose savings are compared: retirement, or ten years on for a member who draws.
 * @param {Outlook} outlook
 */
export const finalRow = ({ byYear, finalYear }) =>
  byYear.find(({ year }) => year === finalYear) ?? byYear[byYear.length - 1];

/** @param {View} view */
export function worth({ fund, advice, statementYear }) {
  if (advice.basis !== "real") return "not adjusted for inflation";
  if (advice.phase === "saving" && fund.retirement?.wageGrowth) return "in today's living standards";
  return `in ${advice.status === "NEEDS_DATA" ? statementYear : advice.year} money`;
}

/** @param {Retirement} retirement */
export const term = ({ untilAge }) => (untilAge ? `to age ${untilAge}` : "for life");

/**
 * "1,200 a year until 67, then 22,000 for life": wherever more than this income is paid with no savings, that is given.
 * @param {Fund} fund
 * @param {number} income
 * @param {Retirement} retirement
 */
export function incomeInWords(fund, income, retirement, firstAge = retirement.age) {
  const { money } = formatsOf(fund);
  const [first, ...later] = retirement.withoutSavings
    .filter((_, row, rows) => (rows[row + 1]?.fromAge ?? Number.POSITIVE_INFINITY) > firstAge)
    .map(({ fromAge, income: floor }) => ({ fromAge, amount: money(Math.max(income, floor)) }))
    .filter(({ amount }, row, rows) => amount !== rows[row - 1]?.amount);
  const steps = later.map(({ fromAge, amount }) => ` until ${fromAge}, then ${amount}`).join("");
  return `${first.amount} a year${steps} ${term(retirement)}`;
}

/**
 * What joins the draw in the first year: "your state pension adds 22,000 and tax takes 1,900". Empty if nothing does.
 * @param {Explained} view
 * @returns {string}
 */
export function besidesSavings({ fund, outlook }) {
  const { money } = formatsOf(fund);
  const { pension = 0, other = 0, tax = 0 } = outlook.sources?.[0] ?? {};
  return list(
    [
      pension >= 0.5 && `your state pension adds ${money(pension)}`,
      other >= 0.5 && `other income adds ${money(other)}`,
      tax >= 0.5 && `tax takes ${money(tax)}`,
    ].filter(Boolean),
  );
}
