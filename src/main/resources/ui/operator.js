// The operators' console: chooses the fund, and keeps its parts up to date.
import { fundPath, get, query, unless } from "./api.js";
import { $, button, el, facts, fill, inWords, notice } from "./dom.js";
import { count, formatsOf, list } from "./format.js";
import { heatMap } from "./heat-map.js";
import { memberSearch } from "./members.js";
import { rejections } from "./rejections.js";
import { report } from "./report.js";
import { runs } from "./runs.js";
import { place, remember, start } from "./session.js";
import { warning } from "./warnings.js";
import { yearEntry } from "./year-entry.js";

const POLL_MILLIS = 1000;
/** The status counts every member, so it is read far less often than the runs. */
const STATUS_MILLIS = 15_000;
const MOST_GAPS = 4;

start(async () => {
  const funds = await allFunds();
  const named = place.get("fund");
  const fund = named ? funds.find(({ id }) => id === named) : funds[0];
  if (!fund && funds.length > 0) return unknownFund(named, funds);
  // Roles may go by a provider's own names, so the service is asked. A trustee may read the report alone.
  const isOperator = await unless(403, get("rejections?limit=1", { optional: fund != null }));
  const rejected = isOperator && rejections(fund?.id);
  const trustees = fund && report(fund);
  $("of-fund").hidden = $("rejections-card").hidden = !isOperator;
  await (isOperator ? rejected.load() : trustees.load());
  $("content").hidden = false;
  if (!fund) {
    setInterval(rejected.load, STATUS_MILLIS);
    $("of-fund").hidden = $("report-card").hidden = $("scope").parentElement.hidden = true;
    fill("title", "No fund is defined yet");
    fill("alerts", notice("neutral", "Define one", "with ", el("code", "PUT /v1/funds/{fund}"), ", then reload this page."));
    return;
  }
  fill("fund", funds.map(({ id }) => el("option", { value: id }, id)));
  $("fund").value = fund.id;
  $("fund-choice").hidden = funds.length < 2;
  $("fund").addEventListener("change", () => openFund($("fund").value));
  fill("title", fund.name ?? fund.id);
  const name = isOperator ? "Operators' console" : "Trustees' report";
  document.title = `${fund.name ?? fund.id} · ${name}`;
  document.querySelector(".brand").lastChild.replaceWith(name);
  if (!isOperator) return;
  const parts = [["Enter a year", "year"], ["Find a member", "sought"], ["Trustees' report", "by"], ["Rejected input", "reason"]];
  fill("parts", parts.map(([label, id]) => button(label, () => $(id).focus(), { class: "link" })));
  await watch(fund, rejected, trustees);
});

function openFund(id) {
  place.clear();
  place.set("fund", id);
  remember();
  location.reload();
}

function unknownFund(named, funds) {
  $("of-fund").hidden = $("report-card").hidden = $("rejections-card").hidden = true;
  $("content").hidden = false;
  fill("title", "No such fund");
  fill("alerts", notice("error", `The address names the fund “${named}”.`, "There is none of that name, or your sign-in does not cover it. Choose one:"));
  fill("parts", funds.map(({ id }) => button(id, () => openFund(id), { class: "link" })));
  $("alerts").after($("parts"));
}

async function allFunds(cursor) {
  const page = await get("funds" + query({ limit: 1000, cursor }));
  return page.next ? [...page.items, ...(await allFunds(page.next))] : page.items;
}

async function watch(fund, rejected, trustees) {
  const path = fundPath(fund.id);
  let known = {};
  let due = 0;
  const soon = () => (due = 0);
  const members = memberSearch(fund);
  const running = runs(fund, soon);
  const entry = yearEntry(fund, soon);
  rejected.onRetry(soon);

  async function refresh() {
    if (!(await running.poll()) && Date.now() < due) return;
    due = Date.now() + STATUS_MILLIS;
    const status = await get(path + "/status");
    const changed = (...fields) => fields.some((name) => JSON.stringify(status[name]) !== JSON.stringify(known[name]));
    if (changed("revision")) {
      Object.assign(fund, { name: null }, await get(path));
      fill("title", fund.name ?? fund.id);
    }
    if (changed("revision", "historyVersion")) {
      const history = await get(path + "/history");
      heatMap(fund, history, status.missing, entry.edit);
      entry.use(history);
    }
    // A list can change while no count does.
    await Promise.all([members.show(status), rejected.load()]);
    // During a run, a report would have to read all the advice.
    if (changed("statuses", "lastRun", "revision") && status.lastRun?.state !== "running") trustees.load();
    if (changed("revision", "alert", "alarms", "paused", "pauseReason", "missing", "completeYears", "warnings")) fill("alerts", alerts(fund, status));
    running.setPaused(status.paused, status.pauseReason);
    fill("summary", summary(status));
    if (!status.paused && status.stale + status.unpublished > 0) due = Date.now() + STATUS_MILLIS / 5;
    known = status;
  }

  async function poll() {
    if (!$("sign-in").hidden) return;
    try {
      if (!document.hidden) await refresh();
      fill("connection");
    } catch (failure) {
      soon();
      if (!$("connection").firstChild) fill("connection", notice("error", "These figures may be out of date.", inWords(failure)));
    }
    setTimeout(poll, POLL_MILLIS);
  }
  await poll();
}

function summary(status) {
  const span = status.completeYears > 0 && `${status.firstYear} to ${status.latestYear}`;
  return facts([
    ["Members", count(status.members)],
    ["Awaiting advice", count(status.stale)],
    ["Complete years", count(status.completeYears), span],
    ["Open rejections", count(status.rejections), `of this fund, and ${count(status.rejectionsOfNoFund)} of no known fund`],
    ["Waiting for Kafka", count(status.unpublished), "records of all funds"],
  ]);
}

function alerts(fund, status) {
  const gaps = Object.entries(status.missing).reverse();
  const named = gaps.slice(0, MOST_GAPS).map(([year, lacks]) => `${year} lacks ${list(lacks.map(formatsOf(fund).name))}.`);
  const more = gaps.length > MOST_GAPS && ` The history below marks ${gaps.length - MOST_GAPS} more.`;
  return [
    status.alert && notice("error", "The service issues no advice.", status.alert),
    status.alarms.map(({ detail }) => notice("error", "The service needs attention.", detail)),
    status.paused && notice("warning", "Advice is paused.", status.pauseReason ?? "Inputs are stored, and are advised on when you resume."),
    status.completeYears < fund.minYears &&
      notice("warning", "Too little history.", `Advice needs ${fund.minYears} complete years.`),
    gaps.length > 0 && notice("warning", "Only complete years count.", named.join(" "), more),
    status.warnings.map(warning),
  ];
}
