// The levers and the sliders. They count from the statement as it is rolled forward to the advice year, so nothing past changes.
import { post } from "./api.js";
import { drawFan } from "./charts.js";
import { $, button, debounce, el, fill, notice } from "./dom.js";
import { lastSaved } from "./explain.js";
import { chanceOf, formatsOf, percent, statusBadge } from "./format.js";
import { incomeInWords, toOldAge } from "./income.js";

const MOST_YEARS = 80;
const OLDEST = 119;

/** The unit of an amount's third digit, but at least 1. */
const unit = (amount) => 10 ** Math.max(0, Math.floor(Math.log10(amount)) - 2);
const roundUp = (amount) => Math.ceil(amount / unit(amount)) * unit(amount);
const roundDown = (amount) => Math.floor(amount / unit(amount)) * unit(amount) || amount;

export function whatIf(path, outlook, fund, start, stale) {
  const { statement } = start;
  const formats = formatsOf(fund);
  const advice = outlook.recommendation;
  const isOnTrack = ["ON_TRACK", "TARGET_REACHED"].includes(advice.status);
  const controls = fields(outlook, start, fund, isOnTrack).map(control);
  const changed = () => controls.filter((field) => field.number.valueAsNumber !== field.planned);
  const patch = () => Object.fromEntries(changed().map((field) => [field.name, field.per ? Number((field.number.valueAsNumber / field.per).toFixed(8)) : field.number.valueAsNumber]));
  let asking = false;

  /** One question at a time: an answer that the sliders have left behind is dropped, and the question asked anew. */
  async function ask() {
    if (asking) return;
    const invalid = controls.find(({ number }) => !number.validity.valid);
    if (invalid) return refuse(`${invalid.label}: ${invalid.number.validationMessage}`);
    if (changed().length === 0 && !stale) return show(outlook, "Your plan as it is");
    asking = true;
    const asked = patch();
    const answer = await post(path + "/what-if?from=advice", asked).catch((failure) => failure);
    asking = false;
    if (JSON.stringify(asked) !== JSON.stringify(patch())) ask();
    else if (answer instanceof Error) refuse(answer.message);
    else if (stale) show(answer, changed().length > 0 ? "Your latest details, with these changes" : "Your latest details");
    else show(answer, "With these changes" + (advice.status === "TARGET_REACHED" ? "" : ` (without them: ${chanceOf(advice, fund)})`));
  }

  function settle(hasChart, ...content) {
    $("trial").removeAttribute("aria-busy");
    $("trial-fan").parentElement.hidden = !hasChart;
    fill("what-if", content);
  }

  const refuse = (reason) => settle(false, notice("warning", "This plan cannot be tried.", reason));

  function show(tried, title) {
    const { status, allocation, reason } = tried.recommendation;
    const end = lastSaved(tried);
    if (!end) return refuse(reason ?? "It leaves no year to advise on.");
    settle(
      true,
      el("p.note", title),
      el("div.heading", el("p.figure", status === "TARGET_REACHED" ? "Already there" : `Your chance: ${chanceOf(tried.recommendation, fund)}`), statusBadge(status)),
      tried.retirement && el("p.note", `That is for ${incomeInWords(tried.recommendation.income, tried.retirement, formats.money)}, from age ${tried.retirement.age}.`),
      el("p.note", `Hold ${formats.mixInWords(allocation)}.`, end.p90 > 0 && ` In 8 of 10 futures you have ${formats.about(end.p10)} to ${formats.about(end.p90)} in ${end.year}.`),
    );
    drawFan("trial-fan", toOldAge(tried), formats);
  }

  const askSoon = debounce(ask, 150);
  function moved() {
    $("trial").setAttribute("aria-busy", true);
    askSoon();
  }

  /** Back to the statement, but for one lever if one is given. */
  function tryOnly(pulled) {
    controls.forEach((field) => field.set(field === pulled ? field.lever : field.planned));
    $("what-if").scrollIntoView({ block: "nearest" });
    moved();
  }

  // The levers of stale advice were found for figures that a what-if no longer starts from.
  const levers = controls.filter(({ planned, lever }) => !stale && lever != null && lever !== planned);
  fill(
    "levers-words",
    levers.length === 0
      ? "Move the sliders to try another plan."
      : isOnTrack
        ? `Any one of these would keep you on track, though your chance could fall to ${percent(fund.onTrack, 2)}.`
        : "Any one of these would put you on track.",
  );
  fill(
    "levers",
    levers.map((field) =>
      button(
        [el("span.note", field.action), el("span.figure", field.show(field.lever)), el("span.note", `instead of ${field.show(field.planned)}. `, el("u", "Try it"))],
        () => tryOnly(field),
        { class: "tile", id: "lever-" + field.name },
      ),
    ),
  );
  fill("sliders", controls.map(({ element }) => element));
  fill(
    "plan-words",
    `Nothing here is saved. Changes count from ${statement.asOfYear + 1}`,
    advice.basis === "real" ? `, and the plan is in ${statement.asOfYear} money.` : ".",
    statement.contributions && " Your statement lists what you pay in year by year, so that stays as it is.",
  );
  $("plan").oninput = moved;
  $("plan").onsubmit = (event) => event.preventDefault();
  $("reset").onclick = () => tryOnly(null);
  ask();
}

/** What can be varied, each as the member would type it. A lever is rounded to the safe side, and its slider reaches past it. */
function fields({ recommendation: advice, levers }, start, fund, isOnTrack) {
  const { statement, recommendation: plan, retirement } = start;
  const safe = (lever, round, bound, planned) => lever && (isOnTrack ? bound(round(lever), planned) : round(lever));
  const amount = (name, planned, least, reach, round, bound) => {
    const lever = safe(levers[name], round, bound, planned);
    const most = Math.min(1e12, roundUp(Math.max(2 * planned, 1.25 * (lever ?? 0), reach)));
    const step = unit(most);
    const typed = { min: least, max: 1e12, step: "any" };
    return { name, planned, lever, show: formatsOf(fund).exact, typed, slid: { min: least && step, max: most, step } };
  };
  const paid = { action: isOnTrack ? "Each year, pay in as little as" : "Each year, pay in" };
  const rate = () => {
    const planned = Math.round((statement.contributionRate ?? fund.contributionRate ?? 0) * 1e8) / 1e6;
    const lever = safe(levers.contributionRate, (share) => Math.ceil(share * 1000 - 1e-9) / 10, Math.min, planned);
    const slid = { min: 0, max: Math.min(100, Math.ceil(Math.max(30, 1.25 * planned, 1.25 * (lever ?? 0)))), step: 0.5 };
    const typed = { min: 0, max: 100, step: "any" };
    return { name: "contributionRate", planned, lever, per: 100, show: (share) => percent(share / 100, 2), typed, slid };
  };
  const when = (name, planned, word) => {
    const now = planned - plan.yearsRemaining;
    const typed = { min: now + 1, max: retirement ? Math.min(now + MOST_YEARS, OLDEST) : now + MOST_YEARS, step: 1 };
    const slid = { ...typed, max: Math.min(typed.max, Math.max(planned + 15, levers[name] ?? 0)) };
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

/** A slider, and a box that holds the exact value. */
function control(field) {
  const { planned } = field;
  const number = el("input", { id: field.name, type: "number", required: "", ...field.typed, oninput: () => slide(number.value) });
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
  return { ...field, number, set, element: el("div.slider", label, number, slider) };
}
