// The member's page. The stored advice is shown at once, and its outlook follows.
import { fundPath, segment, get, post, send } from "./api.js";
import { $, button, el, fill, notice, table } from "./dom.js";
import { explain } from "./explain.js";
import { causeName, chanceOf, day, formatsOf, moment, statusBadge } from "./format.js";
import { headline, noAdvice, notices } from "./headline.js";
import { toOldAge } from "./income.js";
import { pager } from "./pager.js";
import { askToSignIn, claims, place, start } from "./session.js";
import { whatIf } from "./what-if.js";

const POLL_MILLIS = 3000;

start(async () => {
  const fundId = place.get("fund") ?? [claims().funds].flat()[0];
  const member = place.get("member") ?? claims().member;
  if (!fundId || !member) return askToSignIn("Name the fund and the member to show.");
  const path = `${fundPath(fundId)}/members/${segment(member)}`;
  const [fund, statement, current] = await Promise.all([get(fundPath(fundId)), ifKnown(get(path)), ifKnown(standing(path))]);
  fill("whose", `${fund.name ?? fund.id} · ${member}`);
  $("content").hidden = false;

  if (!current || !statement) {
    noAdvice(statement);
    if (statement && !statement.closed) awaitNewer(path, null, () => location.reload());
    else if (await ifKnown(get(path + "/recommendations?limit=1"))) earlier(path, fund);
    return;
  }
  const { advice, stale } = current;
  headline(advice, fund);
  fill("notices", notices(advice, stale));
  earlier(path, fund);
  if (stale) {
    awaitNewer(path, advice.id, () =>
      fill("notices", notice("good", "Your advice has been reviewed.", button("Show the latest", () => location.reload(), { class: "link" }))),
    );
  }
  // The advice stands without its explanation, so a failure here is not shown.
  if (advice.allocation) why(path, advice, fund).catch(() => null);
  if (advice.allocation) outlook(path, current, fund, statement);
});

function ifKnown(answer) {
  return answer.catch((failure) => (failure.status === 404 ? null : Promise.reject(failure)));
}

async function standing(path) {
  const response = await send("GET", path + "/recommendation");
  return { advice: await response.json(), stale: response.headers.get("Advisor-Stale") === "true" };
}

function awaitNewer(path, shown, arrived) {
  setTimeout(async () => {
    if (!$("sign-in").hidden) return;
    const now = document.hidden ? null : await standing(path).catch(() => null);
    if (now && (now.advice.id !== shown || !now.stale)) arrived();
    else awaitNewer(path, shown, arrived);
  }, POLL_MILLIS);
}

async function why(path, advice, fund) {
  const { from, steps } = await get(`${path}/recommendations/${advice.version}/change`);
  if (steps.length === 0) return;
  const before = await get(`${path}/recommendations/${from}`);
  fill("change-words", `It was ${chanceOf(before, fund)} on ${day(before.issuedAt)}, and is ${chanceOf(advice, fund)} now.`);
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
    whatIf(path, found, fund, start, current.stale);
    fill("assumptions", found.assumptions.map((line) => el("li", line)));
    fill("outlook-state");
  } catch (failure) {
    const again = button("Try again", () => outlook(path, current, fund, statement), { class: "link" });
    const caution = "Without them you cannot see how much you could lose, so ask your fund before you act. ";
    const reason = el("small", "The reason: ", failure.message);
    fill("outlook-state", notice("warning", "The details of this advice cannot be shown.", caution, again, reason));
  }
}

function earlier(path, fund) {
  const { money, goal, mix } = formatsOf(fund);
  const row = (of) => [
    [causeName(of.cause), el("small", moment(of.issuedAt))],
    statusBadge(of.status),
    chanceOf(of, fund),
    money(of.balance),
    goal(of),
    of.allocation ? `For ${of.year + 1}: ${mix(of.allocation)}` : "–",
  ];
  $("earlier-card").hidden = false;
  pager("earlier", path + "/recommendations", () => ({ limit: 5 }), (items) =>
    table("Advice so far, newest first", ["Prompted by", "Status", "#Chance", "#Savings", "#Goal", "Advice"], items.map(row)),
  ).load();
}
