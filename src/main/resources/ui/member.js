// The member's page. The stored advice is shown at once, and its outlook follows.
import { fundPath, get, post, segment, send, unless } from "./api.js";
import { $, button, el, fill, inWords, notice, table } from "./dom.js";
import { explain } from "./explain.js";
import { causeName, chanceOf, day, formatsOf, moment, statusBadge } from "./format.js";
import { headline, noAdvice, notices } from "./headline.js";
import { toOldAge } from "./income.js";
import { pager } from "./pager.js";
import { askToSignIn, claims, place, start } from "./session.js";
import { whatIf } from "./what-if.js";

/** While new advice is on its way, and otherwise. */
const SOON_MILLIS = 3000;
const POLL_MILLIS = 60_000;

start(async () => {
  const fundId = place.get("fund") ?? [claims().funds].flat()[0];
  const member = place.get("member") ?? claims().member;
  if (!fundId || !member) {
    // A token that is no good is turned away here, with its own reason.
    await get("funds?limit=1");
    return askToSignIn("Name the fund and the member to show.");
  }
  const path = `${fundPath(fundId)}/members/${segment(member)}`;
  const [fund, statement, current] = await Promise.all([get(fundPath(fundId)), ifKnown(get(path)), ifKnown(standing(path))]);
  fill("whose", `${fund.name ?? fund.id} · ${member}`);
  $("content").hidden = false;
  $("print").onclick = () => print();

  if (!current || !statement) {
    noAdvice(statement);
    if (statement && !statement.closed) watch(async () => (await ifKnown(standing(path))) && location.reload(), SOON_MILLIS);
    else if (await ifKnown(get(path + "/recommendations?limit=1"))) earlier(path, fund);
    return;
  }
  const { advice, stale } = current;
  headline(advice, fund);
  fill("notices", notices(advice, stale));
  earlier(path, fund);
  /** The page never mixes two pieces of advice: once this one is overtaken, it says so. */
  async function isOutdated() {
    const now = await ifKnown(standing(path));
    if (now?.advice.id === advice.id && now.stale === stale) return false;
    const latest = button("Show the latest", () => location.reload(), { class: "link" });
    if (!$("notices").querySelector("button")) fill("notices", notice("warning", "The advice below is no longer your latest.", latest));
    return true;
  }
  watch(isOutdated, stale ? SOON_MILLIS : POLL_MILLIS);
  // The advice stands without its explanation, so a failure here is not shown.
  if (advice.allocation) why(path, advice, fund).catch(() => null);
  if (advice.allocation) outlook(path, { ...current, isOutdated }, fund, statement);
});

function ifKnown(answer) {
  return unless(404, answer);
}

async function standing(path) {
  const { json, headers } = await send("GET", path + "/recommendation");
  return { advice: json, stale: headers.get("Advisor-Stale") === "true" };
}

/** Looks now and then while the page is in view, and whenever it comes back into view. */
function watch(look, millis) {
  const ifShown = () => document.hidden || !$("sign-in").hidden || look().catch(() => null);
  setInterval(ifShown, millis);
  document.addEventListener("visibilitychange", ifShown);
}

async function why(path, advice, fund) {
  const { from, steps } = await get(`${path}/recommendations/${advice.version}/change`);
  if (steps.length === 0) return;
  const before = await get(`${path}/recommendations/${from}`);
  const [then, now] = [before, advice].map((of) => chanceOf(of, fund));
  fill("change-words", `It was ${then} on ${day(before.issuedAt)}, and ${then === now ? "still is" : `is ${now} now`}.`);
  fill("change", steps.map(({ detail }) => el("li", detail)));
  $("change-card").hidden = false;
}

async function outlook(path, current, fund, statement) {
  fill("outlook-state", el("p.empty", "Working out your outlook…"));
  try {
    const found = toOldAge(await get(`${path}/outlook?from=advice&version=${current.advice.version}`));
    headline(current.advice, fund, found);
    $("outlook").hidden = $("assumptions-card").hidden = false;
    explain(found, fund, statement);
    // The sliders start where a what-if does: for stale advice, at the latest statement.
    const start = current.stale ? await post(`${path}/what-if?from=advice`, {}) : found;
    $("print").hidden = false;
    whatIf(path, found, fund, start, current.stale, current.isOutdated);
    fill("assumptions", found.assumptions.map((line) => el("li", line)));
    fill("outlook-state");
  } catch (failure) {
    const again = button("Try again", () => outlook(path, current, fund, statement), { class: "link" });
    const caution = "Without them you cannot see how much you could lose, so ask your fund before you act. ";
    const reason = el("small", failure.status >= 400 && failure.status < 429 ? "They cannot be worked out for this advice." : inWords(failure));
    fill("outlook-state", notice("warning", "The details of this advice cannot be shown.", caution, again, reason));
  }
}

/** With no amounts: each version's are in the money of its own year. */
function earlier(path, fund) {
  const { mix } = formatsOf(fund);
  const row = (of) => [
    [of.allocation ? `For ${of.year + 1}: ${mix(of.allocation)}` : `At the end of ${of.year}`, el("small", causeName(of.cause), " · ", moment(of.issuedAt))],
    [el("div", chanceOf(of, fund)), statusBadge(of.status)],
  ];
  $("earlier-card").hidden = false;
  pager("earlier", path + "/recommendations", () => ({ limit: 5 }), (items) =>
    table("Advice so far, newest first", ["Advice", "#Chance"], items.map(row)),
  ).load();
}
