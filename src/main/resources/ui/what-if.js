// The levers and the sliders. They count from the statement as it is rolled forward to the advice year, so nothing past changes.
import { post } from "./api.js";
import { drawFan } from "./charts.js";
import { $, button, debounce, el, fill, notice } from "./dom.js";
import { chanceOf, formatsOf, percent, statusBadge } from "./format.js";

const MOST_YEARS = 80;

/** The unit of an amount's third digit, but at least 1. */
const unit = (amount) => 10 ** Math.max(0, Math.floor(Math.log10(amount)) - 2);
const roundUp = (amount) => Math.ceil(amount / unit(amount)) * unit(amount);
const roundDown = (amount) => Math.floor(amount / unit(amount)) * unit(amount) || amount;

export function whatIf(path, outlook, fund, statement, stale) {
  const formats = formatsOf(fund);
  const advice = outlook.recommendation;
  const isOnTrack = ["ON_TRACK", "TARGET_REACHED"].includes(advice.status);
  const controls = fields(outlook, statement, formats, isOnTrack).map((field) => control(field, statement[field.name]));
  const changed = () => controls.filter((field) => field.number.valueAsNumber !== statement[field.name]);
  const patch = () => Object.fromEntries(changed().map((field) => [field.name, field.number.valueAsNumber]));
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
    const end = tried.byYear.at(-1);
    if (!end) return refuse(reason ?? "It leaves no year to advise on.");
    settle(
      true,
      el("p.note", title),
      el("div.heading", el("p.figure", status === "TARGET_REACHED" ? "Already there" : `Your chance: ${chanceOf(tried.recommendation, fund)}`), statusBadge(status)),
      el("p.note", `Hold ${formats.mixInWords(allocation)}. In 8 of 10 futures you have ${formats.about(end.p10)} to ${formats.about(end.p90)} in ${end.year}.`),
    );
    drawFan("trial-fan", tried, formats);
  }

  const askSoon = debounce(ask, 150);
  function moved() {
    $("trial").setAttribute("aria-busy", true);
    askSoon();
  }

  /** Back to the statement, but for one lever if one is given. */
  function tryOnly(pulled) {
    controls.forEach((field) => field.set(field === pulled ? field.lever : statement[field.name]));
    $("what-if").scrollIntoView({ block: "nearest" });
    moved();
  }

  // The levers of stale advice were found for figures that a what-if no longer starts from.
  const levers = controls.filter(({ name, lever }) => !stale && lever != null && lever !== statement[name]);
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
        [el("span.note", field.action), el("span.figure", field.show(field.lever)), el("span.note", `instead of ${field.show(statement[field.name])}. `, el("u", "Try it"))],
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

/** What can be varied. A lever is rounded to the safe side, and its slider reaches past it. */
function fields({ recommendation: advice, levers }, statement, { exact }, isOnTrack) {
  const amount = (name, lever, least, reach) => {
    const most = Math.min(1e12, roundUp(Math.max(2 * statement[name], 1.25 * (lever ?? 0), reach)));
    const step = unit(most);
    return { name, lever, show: exact, typed: { min: least, max: 1e12, step: "any" }, slid: { min: least && step, max: most, step } };
  };
  const years = { min: advice.year + 1, max: statement.asOfYear + MOST_YEARS, step: 1 };
  const latest = Math.min(years.max, Math.max(statement.retirementYear + 15, levers.retirementYear ?? 0));
  const safe = (lever, round, bound, planned) => lever && (isOnTrack ? bound(round(lever), planned) : round(lever));
  return [
    !statement.contributions && {
      ...amount("contribution", safe(levers.contribution, roundUp, Math.min, statement.contribution), 0, statement.target / 40),
      label: "Pay in each year",
      action: isOnTrack ? "Each year, pay in as little as" : "Each year, pay in",
    },
    {
      name: "retirementYear",
      lever: levers.retirementYear,
      show: String,
      typed: years,
      slid: { ...years, max: latest },
      label: "Retire in",
      action: isOnTrack ? "Retire as early as" : "Retire in",
    },
    {
      ...amount("target", safe(levers.target, roundDown, Math.max, statement.target), 0.01, 0),
      label: "Aim for",
      action: isOnTrack ? "Aim as high as" : "Aim for",
    },
  ].filter(Boolean);
}

/** A slider, and a box that holds the exact value. */
function control(field, planned) {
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
