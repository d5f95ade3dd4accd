// The levers and the sliders. They count from the statement as it is rolled forward to the advice year, so nothing past changes.
import { post } from "./api.js";
import { drawFan } from "./charts.js";
import { $, button, debounce, el, fill, inWords, notice } from "./dom.js";
import { lastSaved } from "./explain.js";
import { chanceOf, formatsOf, percent, statusBadge } from "./format.js";
import { incomeInWords, toOldAge } from "./income.js";
import { control, fields } from "./plan-fields.js";

/** `isOutdated` resolves to whether the advice on the page has been overtaken, and so cannot be compared with. */
export function whatIf(path, outlook, fund, start, stale, isOutdated) {
  const { statement } = start;
  const formats = formatsOf(fund);
  const advice = outlook.recommendation;
  const isOnTrack = ["ON_TRACK", "TARGET_REACHED"].includes(advice.status);
  const controls = fields(outlook, start, fund, isOnTrack).map(control);
  let asking;

  /** One question at a time: one that the sliders have left behind is given up. */
  async function ask() {
    asking?.abort();
    const { signal } = (asking = new AbortController());
    const invalid = controls.find((field) => Number.isNaN(field.value()));
    if (invalid) return refuse(`“${invalid.label}” must be ${invalid.typed.form}.`);
    const changed = controls.filter((field) => field.value() !== field.planned);
    if (changed.length === 0 && !stale) return show(outlook, "Your plan as it is");
    const patch = Object.fromEntries(changed.map(({ name, per, value }) => [name, per ? Number((value() / per).toFixed(8)) : value()]));
    const used = changed.map((field) => `${field.label}: ${field.show(field.value())}. `).join("");
    try {
      const answer = await post(path + "/what-if?from=advice", patch, { signal });
      const outdated = await isOutdated();
      if (signal.aborted) return;
      if (outdated) return refuse("Your advice has changed since this page was opened. ", button("Show the latest", () => location.reload(), { class: "link" }));
      const before = advice.status === "TARGET_REACHED" ? "" : `Without that, your chance is ${chanceOf(advice, fund)}.`;
      show(answer, used + (stale ? "Your latest details." : before));
    } catch (failure) {
      const label = controls.find(({ name }) => name === failure.field)?.label;
      const isRefusal = [400, 409, 422].includes(failure.status);
      if (!signal.aborted) refuse(isRefusal ? `Your fund cannot advise on ${label ? `that value for “${label}”` : "it"}. Try one nearer to your own.` : inWords(failure));
    }
  }

  function settle(hasChart, ...content) {
    $("trial").removeAttribute("aria-busy");
    $("trial-fan").parentElement.hidden = !hasChart;
    fill("what-if", content);
  }

  const refuse = (...reason) => settle(false, notice("warning", "This plan cannot be tried.", reason));

  function show(tried, title) {
    const { status, allocation } = tried.recommendation;
    const end = lastSaved(tried);
    if (!end) return refuse(status === "NEEDS_DATA" ? "Some of your fund's past returns are missing." : "It leaves no year to advise on.");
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
    asking?.abort();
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
  const any = levers.length > 1 ? "Any one of these" : "This";
  fill(
    "levers-words",
    levers.length === 0
      ? "Move the sliders to try another plan."
      : isOnTrack
        ? `${any} would keep you on track, though your chance could fall to ${percent(fund.onTrack, 2)}.`
        : `${any} would put you on track.`,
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
