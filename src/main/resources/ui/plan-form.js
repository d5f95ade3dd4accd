// The form in which a member tries another plan, and tells about their household. It asks only what the fund's rules use.
/** @import {Field, Parts} from "./fields.js" */
/** @import {Choices, Fund, Lever, OtherIncome, Outlook, Partner, Retirement, SavedPlan} from "./shapes.js" */
import { fill } from "./dom.js";
import { birthDate, box, choice, group, MONEY, PERCENTAGE, rows, slider, ticked, wholeNumber } from "./fields.js";
import { formatsOf, percent, roundUp, unit } from "./format.js";
import { showIf } from "./page.js";

const MOST_YEARS = 80;
const OLDEST = 119;
const AGE = wholeNumber("an age", 0, OLDEST);

/**
 * @param {Fund} fund
 * @param {Outlook} start the member's statement and plan, as a what-if starts from them
 * @param {SavedPlan | null} saved
 */
export function planForm(fund, start, saved) {
  const planned = plannedChoices(fund, start, saved);
  const goalParts = goalFields(fund, start, planned);
  const householdParts = start.retirement ? householdFields(fund, start.retirement) : {};
  /** @type {Field<Choices>[]} */
  const groups = [group(goalParts), group(householdParts)];
  fill("sliders", groups[0].element);
  fill("household", groups[1].element);
  showIf("household-card", start.retirement);
  return {
    planned,
    /** @param {string} name */
    has: (name) => Object.entries({ ...goalParts, ...householdParts }).some(([part, field]) => field && part === name),
    /** @param {Choices} choices */
    set(choices) {
      const { homeowner, otherSavings, otherAssets, otherIncome, partner, ...goal } = choices;
      groups[0].set(goal);
      groups[1].set({ homeowner, otherSavings, otherAssets, otherIncome, partner });
    },
    /** @type {(name: Lever, value: number | undefined) => void} */
    setOne(name, value) {
      const field = goalParts[name];
      if (field) field.set(value);
    },
    /** @returns {Choices} */
    value: () => ({ ...groups[0].value(), ...groups[1].value() }),
  };
}

/**
 * @param {Fund} fund
 * @param {Outlook} start
 * @param {SavedPlan | null} saved
 * @returns {Choices}
 */
function plannedChoices(fund, { statement, recommendation: advice, retirement }, saved) {
  const { riskProfile, homeowner = true, otherSavings, otherAssets, partner } = statement;
  const paysIn = advice.yearsRemaining > 0 && !statement.contributions;
  const byRate = Boolean(statement.salary) && statement.contribution === undefined;
  // One whose own plan has retired them may still be at work, and can put that off.
  const mayWork = advice.yearsRemaining > 0 || (saved?.fields.retirementAge ?? saved?.fields.retirementYear) != null;
  return {
    contribution: paysIn && !byRate ? (statement.contribution ?? 0) : undefined,
    contributionRate: paysIn && byRate ? (statement.contributionRate ?? fund.contributionRate ?? 0) : undefined,
    riskProfile,
    ...(retirement
      ? { retirementAge: mayWork ? retirement.age : undefined, income: advice.income }
      : { retirementYear: advice.year + advice.yearsRemaining, target: advice.target }),
    ...(retirement && { homeowner, otherSavings, otherAssets, otherIncome: retirement.otherIncome, partner }),
  };
}

/**
 * Each slider reaches past its lever.
 * @param {Fund} fund
 * @param {Outlook} start
 * @param {Choices} planned
 * @returns {Parts<Choices>}
 */
function goalFields(fund, { recommendation: advice, levers }, planned) {
  const { money } = formatsOf(fund);
  const { contribution, contributionRate: rate, retirementAge, retirementYear, income, target } = planned;
  const included = "with your employer's part";
  /** @type {(id: Lever, label: string, now: number, hint: string) => Field<number>} */
  function amount(id, label, now, hint) {
    const isGoal = id !== "contribution";
    const max = Math.min(
      MONEY.max,
      roundUp(Math.max(2 * now, 1.25 * (levers[id] ?? 0), isGoal ? 1 : advice.target / 40, 1)),
    );
    const kind = isGoal ? { ...MONEY, min: 0.01, form: "an amount above 0, such as 50,000 or 1.7m" } : MONEY;
    return slider(
      label,
      kind,
      { id, hint: `Now ${money(now)}${hint}` },
      { min: isGoal ? unit(max) : 0, max, step: unit(max) },
    );
  }
  /** @type {(id: Lever, label: string, noun: string, now: number, first: number, last: number) => Field<number>} */
  function when(id, label, noun, now, first, last) {
    const max = Math.min(last, Math.max(now + 15, levers[id] ?? 0));
    return slider(
      label,
      wholeNumber(noun, first, last),
      { id, hint: `Now planned: ${now}` },
      { min: first, max, step: 1 },
    );
  }
  const ageNow = (retirementAge ?? 0) - advice.yearsRemaining;
  const mostRate = Math.min(1, Math.max(0.3, 1.25 * (rate ?? 0), 1.25 * (levers.contributionRate ?? 0)));
  const profiles = Object.entries(fund.riskProfiles ?? {}).sort((a, b) => a[1] - b[1]);
  return {
    contribution:
      contribution !== undefined && amount("contribution", "Paid in each year", contribution, `, ${included}`),
    contributionRate:
      rate !== undefined &&
      slider(
        "Paid in, as % of your salary",
        PERCENTAGE,
        { id: "contributionRate", hint: `Now ${percent(rate, 2)}, ${included}` },
        { min: 0, max: mostRate, step: 0.005 },
      ),
    retirementAge:
      retirementAge !== undefined &&
      when("retirementAge", "Retire at", "an age", retirementAge, ageNow, Math.min(OLDEST, ageNow + MOST_YEARS)),
    retirementYear:
      retirementYear !== undefined &&
      when("retirementYear", "Retire in", "a year", retirementYear, advice.year + 1, advice.year + MOST_YEARS),
    income: income !== undefined && amount("income", "Income a year", income, ", from all sources, for your household"),
    target: target !== undefined && amount("target", "Aim for", target, ""),
    riskProfile:
      profiles.length > 0 &&
      choice(
        "Risk profile",
        [[undefined, "None of my own"], ...profiles.map(([name]) => /** @type {[string, string]} */ ([name, name]))],
        {
          id: "riskProfile",
          hint: "It limits how risky a mix you are advised. The most careful comes first",
        },
      ),
  };
}

/**
 * @param {Fund} fund
 * @param {Retirement} retirement
 * @returns {Parts<Choices>}
 */
function householdFields(fund, { uses }) {
  const state = fund.retirement?.pension
    ? "Leave out the state pension, which is worked out for you."
    : "Include any state pension.";
  /** @returns {Field<OtherIncome>} */
  const income = () =>
    group({
      amount: box("Amount a year", MONEY, { required: true }),
      fromAge: box("From age", AGE),
      untilAge: box("Until age", wholeNumber("an age", 1, OLDEST + 1)),
      taxedShare: uses.includes("otherIncome.taxedShare") && box("Taxed, %", PERCENTAGE),
    });
  const usual = fund.retirement?.otherIncome?.length
    ? " With none listed, your fund's usual figure is counted for them."
    : "";
  const byDefault = "Left empty, your fund's usual one";
  /** @type {Field<Partner>} */
  const partner = group({
    birthDate: birthDate("Their date of birth", { id: "partner-birthDate" }),
    sex:
      uses.includes("partner.sex") &&
      choice(
        "Their sex",
        [
          [undefined, "Not given"],
          ["female", "Female"],
          ["male", "Male"],
        ],
        { id: "partner-sex", hint: "For how long they may live" },
      ),
    balance: box("Their retirement savings", MONEY, {
      id: "partner-balance",
      hint: "What will be kept until you retire",
    }),
    salary:
      uses.includes("partner.salary") &&
      box("Their salary a year", MONEY, { id: "partner-salary", hint: "If they still work" }),
    lastSalary:
      uses.includes("partner.lastSalary") &&
      box("Their last salary", MONEY, { id: "partner-lastSalary", hint: "If they have retired" }),
    retirementAge:
      uses.includes("partner.retirementAge") &&
      box("Their retirement age", AGE, { id: "partner-retirementAge", hint: byDefault }),
    contributionRate:
      uses.includes("partner.contributionRate") &&
      box("Paid in for them, as % of their salary", PERCENTAGE, { id: "partner-contributionRate", hint: byDefault }),
    otherIncome: rows("Their other income", income, {
      id: "partner-otherIncome",
      hint: state + usual,
      adding: "Add an income of theirs",
      none: undefined,
    }),
  });
  return {
    homeowner:
      uses.includes("homeowner") &&
      choice(
        "Your home",
        [
          [true, "I own it"],
          [false, "I do not own it"],
        ],
        { id: "homeowner" },
      ),
    otherSavings: box("Other savings", MONEY, {
      id: "otherSavings",
      hint: "What you could spend, outside this account",
    }),
    otherAssets:
      uses.includes("otherAssets") &&
      box("Other assets", MONEY, { id: "otherAssets", hint: "Such as a car, but not your home" }),
    otherIncome: rows("Your other income in retirement", income, {
      id: "otherIncome",
      hint: `Such as rent, or another pension. ${state} An income with no last age is for life.`,
      adding: "Add an income",
      none: [],
    }),
    partner: ticked("I have a partner", partner, { id: "partner" }),
  };
}
