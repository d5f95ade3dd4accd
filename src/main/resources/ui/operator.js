// The operators' console: chooses the fund, and keeps its parts up to date.
import { fundPath, get, query } from "./api.js";
import { $, el, facts, fill, notice } from "./dom.js";
import { count, list } from "./format.js";
import { heatMap } from "./heat-map.js";
import { memberSearch } from "./members.js";
import { rejections } from "./rejections.js";
import { runs } from "./runs.js";
import { place, remember, start } from "./session.js";
import { yearEntry } from "./year-entry.js";

const POLL_MILLIS = 1000;
/** The status counts every member, so it is read far less often than the runs. */
const STATUS_MILLIS = 15_000;
const MOST_GAPS = 4;

start(async () => {
  const funds = await allFunds();
  const fund = funds.find(({ id }) => id === place.get("fund")) ?? funds[0];
  const rejected = rejections(fund?.id);
  await rejected.load();
  $("content").hidden = false;
  if (!fund) {
    $("of-fund").hidden = $("scope").parentElement.hidden = true;
    fill("title", "No fund is defined yet");
    fill("alerts", notice("neutral", "Define one", "with ", el("code", "PUT /v1/funds/{fund}"), ", then reload this page."));
    return;
  }
  fill("fund", funds.map(({ id }) => el("option", { value: id }, id)));
  $("fund").value = fund.id;
  $("fund-choice").hidden = funds.length < 2;
  $("fund").addEventListener("change", () => {
    place.set("fund", $("fund").value);
    remember();
    location.reload();
  });
  fill("title", fund.name ?? fund.id);
  document.title = `${fund.name ?? fund.id} · Operators' console`;
  await watch(fund, rejected);
});

async function allFunds(cursor) {
  const page = await get("funds" + query({ limit: 1000, cursor }));
  return page.next ? [...page.items, ...(await allFunds(page.next))] : page.items;
}

async function watch(fund, rejected) {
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
    if (changed("revision")) Object.assign(fund, await get(path));
    if (changed("revision", "historyVersion")) {
      const history = await get(path + "/history");
      heatMap(fund, history, status.missing, entry.edit);
      entry.use(history);
    }
    if (changed("statuses", "stale", "lastRun")) await members.show(status.statuses);
    if (changed("rejections") && "rejections" in known) await rejected.load();
    if (changed("alert", "paused", "missing", "completeYears", "warnings")) fill("alerts", alerts(fund, status));
    running.setPaused(status.paused);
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
      if (!$("connection").firstChild) fill("connection", notice("error", "These figures may be out of date.", failure.message));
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
    ["Open rejections", count(status.rejections), "of this fund"],
    ["Waiting for Kafka", count(status.unpublished), "records of all funds"],
  ]);
}

function alerts(fund, status) {
  const gaps = Object.entries(status.missing).reverse();
  const named = gaps.slice(0, MOST_GAPS).map(([year, lacks]) => `${year} lacks ${list(lacks)}.`);
  const more = gaps.length > MOST_GAPS && ` The history below marks ${gaps.length - MOST_GAPS} more.`;
  return [
    status.alert && notice("error", "The service issues no advice.", status.alert),
    status.paused && notice("warning", "Advice is paused.", "Inputs are stored, and are advised on when you resume."),
    status.completeYears < fund.minYears &&
      notice("warning", "Too little history.", `Advice needs ${fund.minYears} complete years.`),
    gaps.length > 0 && notice("warning", "Only complete years count.", named.join(" "), more),
    status.warnings.map(({ detail }) => notice("neutral", "Check the definition.", detail)),
  ];
}
