// What a member can vary in their plan, and the control for each.
import { el } from "./dom.js";
import { formatsOf, percent, roundDown, roundUp, unit } from "./format.js";
import { amount as readAmount, decimal } from "./typed.js";

const MOST_YEARS = 80;
const OLDEST = 119;

/** What can be varied, each as the member would type it. A lever is rounded to the safe side, and its slider reaches past it. */
export function fields({ recommendation: advice, levers }, start, fund, isOnTrack) {
  const { statement, recommendation: plan, retirement } = start;
  const safe = (lever, round, bound, planned) => lever && (isOnTrack ? bound(round(lever), planned) : round(lever));
  const amount = (name, planned, least, reach, round, bound) => {
    const lever = safe(levers[name], round, bound, planned);
    const most = Math.min(1e12, roundUp(Math.max(2 * planned, 1.25 * (lever ?? 0), reach)));
    const step = unit(most);
    const typed = { min: least, max: 1e12, read: readAmount, form: `an amount${least ? " above 0" : ""}, such as 50,000 or 1.7m` };
    return { name, planned, lever, show: formatsOf(fund).exact, typed, slid: { min: least && step, max: most, step } };
  };
  const paid = { action: isOnTrack ? "Each year, pay in as little as" : "Each year, pay in" };
  const rate = () => {
    const planned = Math.round((statement.contributionRate ?? fund.contributionRate ?? 0) * 1e8) / 1e6;
    const lever = safe(levers.contributionRate, (share) => Math.ceil(share * 1000 - 1e-9) / 10, Math.min, planned);
    const slid = { min: 0, max: Math.min(100, Math.ceil(Math.max(30, 1.25 * planned, 1.25 * (lever ?? 0)))), step: 0.5 };
    const typed = { min: 0, max: 100, read: decimal, form: "a percentage from 0 to 100" };
    return { name: "contributionRate", planned, lever, per: 100, show: (share) => percent(share / 100, 2), typed, slid };
  };
  const when = (name, planned, word) => {
    const now = planned - plan.yearsRemaining;
    const max = retirement ? Math.min(now + MOST_YEARS, OLDEST) : now + MOST_YEARS;
    const read = (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : NaN);
    const typed = { min: now + 1, max, read, form: `${retirement ? "an age" : "a year"} from ${now + 1} to ${max}` };
    const slid = { min: typed.min, step: 1, max: Math.min(typed.max, Math.max(planned + 15, levers[name] ?? 0)) };
    const action = isOnTrack ? "Retire as early as" : `Retire ${word}`;
    return { name, planned, lever: levers[name], show: String, typed, slid, label: `Retire ${word}`, action };
  };
  const saves = plan.phase !== "drawing";
  const goal = plan.phase ? "income" : "target";
  return [
    saves &&
      !statement.contributions &&
      (statement.salary && statement.contribution == null
        ? { ...rate(), ...paid, label: "Pay in, % of salary" }
        : { ...amount("contribution", statement.contribution ?? 0, 0, Math.max(plan.target / 40, 1), roundUp, Math.min), ...paid, label: "Pay in each year" }),
    saves && (retirement ? when("retirementAge", retirement.age, "at") : when("retirementYear", plan.year + plan.yearsRemaining, "in")),
    {
      ...amount(goal, plan[goal], 0.01, 0, roundDown, Math.max),
      label: advice.phase ? "Income a year" : "Aim for",
      action: (advice.phase ? "Each year, live on" : "Aim") + (isOnTrack ? (advice.phase ? " as much as" : " as high as") : advice.phase ? "" : " for"),
    },
  ].filter(Boolean);
}

/** A slider, and a box that holds the exact value. A box of type number would take 1.7m for 1.7, and say nothing. */
export function control(field) {
  const { planned, typed } = field;
  /** NaN unless the box holds a value that can be tried. */
  function value() {
    const read = number.value === String(planned) ? planned : typed.read(number.value);
    return read === planned || (read >= typed.min && read <= typed.max) ? read : NaN;
  }
  const number = el("input", { id: field.name, inputmode: "decimal", autocomplete: "off", oninput: () => Number.isNaN(value()) || slide(value()) });
  const slider = el("input", { id: field.name + "-slider", type: "range", "aria-label": field.label, ...field.slid, oninput: () => set(slider.value) });
  function slide(value) {
    slider.value = value;
    slider.setAttribute("aria-valuetext", field.show(Number(slider.value)));
  }
  function set(value) {
    number.value = value;
    slide(value);
  }
  set(planned);
  const label = el("label", { for: field.name }, field.label, el("small", `Now ${field.show(planned)}`));
  return { ...field, value, set, element: el("div.slider", label, number, slider) };
}
