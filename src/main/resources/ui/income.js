// An income goal, in words.
import { el } from "./dom.js";
import { chance, chanceOf, formatsOf, percent, roundDown } from "./format.js";

/** Past this age too few are alive for a row or a line to tell anything. */
const OLDEST_SHOWN = 100;

/** The outlook without its oldest ages. A member who is very old keeps five years. */
export function toOldAge(outlook) {
  if (!outlook.lasts?.length) return outlook;
  const { recommendation: advice, byYear, lasts } = outlook;
  const shown = Math.max(OLDEST_SHOWN - lasts[0].age, 5);
  return { ...outlook, byYear: byYear.slice(0, advice.yearsRemaining + shown), lasts: lasts.slice(0, shown + 1) };
}

/** "1,200 a year until 67, then 22,000 for life". The outlook's `retirement` tells the term and the other income. */
export function incomeInWords(income, retirement, show) {
  if (!retirement) return `${show(income)} a year`;
  const { age, otherIncome, untilAge } = retirement;
  const paidAt = (at) => Math.max(income, otherIncome.reduce((sum, other) => sum + ((other.fromAge ?? 0) <= at ? other.amount : 0), 0));
  const rises = [...new Set(otherIncome.map(({ fromAge }) => fromAge))]
    .filter((at) => at > age && at < (untilAge ?? Infinity) && paidAt(at) > paidAt(at - 1))
    .sort((a, b) => a - b);
  const later = rises.map((at) => ` until ${at}, then ${show(paidAt(at))}`).join("");
  return `${show(paidAt(age))} a year${later} ${untilAge ? `to age ${untilAge}` : "for life"}`;
}

export const incomeSource = ({ incomeSource: source }, fund) =>
  ({
    stated: "as your fund has it on record",
    salary: `${percent(fund.retirement?.replacementRate ?? 0)} of your final salary`,
    minimum: "only your fund's minimum: tell your fund what you need",
  })[source];

/** The headline and what follows it. With the outlook, the income that is on track comes first. */
export function incomeWords(advice, fund, outlook, action) {
  const { money, about } = formatsOf(fund);
  const { retirement, levers } = outlook ?? {};
  const goal = incomeInWords(advice.income, retirement, money);
  if (advice.status === "TARGET_REACHED") {
    return [["Your other income already pays your goal of ", el("em", `${money(advice.income)} a year`), "."], [action, " If you would like more, try a higher income below."]];
  }
  const odds = [`Your goal is ${goal}, and your chance of that is `, el("em", chanceOf(advice, fund)), "."];
  const saving = advice.phase === "saving";
  const rest = [
    action,
    ` Your fund counts ${percent(fund.onTrack, 2)} or more as on track. It is not a promise.`,
    advice.status !== "ON_TRACK" && (saving ? " Paying in more, retiring later or aiming lower would help: try them below." : " Drawing less would help: try it below."),
  ];
  if (levers?.income == null) return [odds, rest];
  // Rounded down, so that the figure shown is on track too.
  const most = el("em", incomeInWords(roundDown(levers.income), retirement, about));
  return [
    ["You are on track for ", most, saving && `, from age ${retirement.age}`, `, with a chance of ${chance(levers.incomeProbability)}.`],
    [odds, " ", rest],
  ];
}
