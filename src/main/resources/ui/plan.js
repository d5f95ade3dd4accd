// A member's plan as a value: what has been changed, what would be saved, and both in words.
/** @import {Choices, Explained, Fund, OtherIncome, Outlook, Patch, SavedPlan} from "./shapes.js" */
import { formatsOf, list, percent } from "./format.js";

/**
 * The fields that differ.
 * @param {Choices} before
 * @param {Choices} after
 * @returns {Patch}
 */
export function changesFrom(before, after) {
  const names = /** @type {(keyof Choices)[]} */ (Object.keys({ ...before, ...after }));
  const changed = names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  return Object.fromEntries(changed.map((name) => [name, after[name] ?? null]));
}

/**
 * The saved plan with these changes. A plan is saved in the advice year's money, so the amounts that stay are taken as the
 * service has restated them. A plan that is set aside has none, and is replaced.
 * @param {SavedPlan | null} saved
 * @param {Outlook} start
 * @param {Patch} changes
 * @returns {Patch}
 */
export function planWith(saved, { statement, recommendation }, changes) {
  const plan = { ...(recommendation.planSetAside ? {} : saved?.fields) };
  for (const name of /** @type {const} */ ([
    "income",
    "target",
    "otherSavings",
    "otherAssets",
    "otherIncome",
    "partner",
  ])) {
    if (plan[name]) Object.assign(plan, { [name]: statement[name] ?? plan[name] });
  }
  if (changes.retirementAge !== undefined) delete plan.retirementYear;
  if (changes.retirementYear !== undefined) delete plan.retirementAge;
  return { ...plan, ...changes };
}

/**
 * The fund never sees a plan's savings, so they drift from the truth.
 * @param {SavedPlan} saved
 * @param {number} adviceYear
 */
export function isOld({ savedAt, asOfYear }, adviceYear) {
  const due = new Date(savedAt);
  due.setUTCFullYear(due.getUTCFullYear() + 2);
  return due < new Date() || adviceYear - asOfYear > 2;
}

/**
 * "retiring at 66, a partner and no other savings"
 * @param {Fund} fund
 * @param {Patch} patch
 * @returns {string}
 */
export function inWords(fund, patch) {
  const { exact, money } = formatsOf(fund);
  /** @param {OtherIncome} income */
  const paid = ({ amount, fromAge, untilAge }) =>
    `${money(amount)} a year${fromAge ? ` from ${fromAge}` : ""}${untilAge ? ` until ${untilAge}` : ""}`;
  const { contribution, contributionRate, retirementAge, retirementYear, income, target, riskProfile } = patch;
  const { partner, homeowner, otherSavings, otherAssets, otherIncome } = patch;
  return list(
    [
      contribution != null && `${exact(contribution)} paid in a year`,
      contributionRate != null && `${percent(contributionRate, 2)} of your salary paid in`,
      retirementAge != null && `retirement at ${retirementAge}`,
      retirementYear != null && `retirement in ${retirementYear}`,
      income != null && `an income of ${money(income)} a year`,
      target != null && `a target of ${exact(target)}`,
      riskProfile !== undefined && (riskProfile ? `the risk profile “${riskProfile}”` : "no risk profile of your own"),
      partner !== undefined &&
        (partner ? `a partner${partner.balance ? ` with savings of ${money(partner.balance)}` : ""}` : "no partner"),
      homeowner !== undefined && (homeowner === false ? "no home of your own" : "a home of your own"),
      otherSavings !== undefined && (otherSavings ? `other savings of ${money(otherSavings)}` : "no other savings"),
      otherAssets !== undefined && (otherAssets ? `other assets of ${money(otherAssets)}` : "no other assets"),
      otherIncome !== undefined &&
        (otherIncome?.length
          ? `other income of ${otherIncome.map(paid).join(" plus ")}`
          : "no other income of your own"),
    ].filter(Boolean),
  );
}

/**
 * What the view takes to be so about the member, of what only they can know.
 * @param {Explained} view
 * @returns {Patch}
 */
export function assumed({ advice, outlook: { statement, retirement } }) {
  if (!retirement) return { retirementYear: advice.year + advice.yearsRemaining, otherSavings: null };
  return {
    retirementAge: advice.phase === "saving" ? retirement.age : undefined,
    partner: statement.partner ?? null,
    homeowner: retirement.uses.includes("homeowner") ? (statement.homeowner ?? true) : undefined,
    otherSavings: statement.otherSavings ?? null,
    otherAssets: retirement.uses.includes("otherAssets") ? statement.otherAssets : undefined,
    otherIncome: retirement.otherIncome,
  };
}
