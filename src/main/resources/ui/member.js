// The member's page. The stored advice is shown at once, and its outlook follows.
/** @import {Explained, Patch, Recommendation, View} from "./shapes.js" */
/** @import {Visit} from "./trial.js" */
import { Account } from "./account.js";
import { get } from "./api.js";
import { button, el, fill, inWords, notice } from "./dom.js";
import { day } from "./format.js";
import { part, showIf } from "./page.js";
import { earlierAdvice, whyItChanged } from "./past-advice.js";
import { isOld, planWith } from "./plan.js";
import { askToSignIn, claims, place, start } from "./session.js";
import { showLatest, Trials } from "./trial.js";
import { hasExpired, noAdvice } from "./verdict.js";
import { drawView } from "./view.js";

/** How often the page looks for new advice: while some is on its way, and otherwise. */
const SOON_MILLIS = 3000;
const POLL_MILLIS = 60_000;

/** A saved plan is advised on in a moment, unless the fund is paused or busy. The page waits this long for that. */
const SAVE_LOOKS = 20;
const SAVE_LOOK_MILLIS = 400;

/** Carries the confirmation of a save across the reload that follows it. */
const CONFIRMATION = "advisor.confirmation";

start(async () => {
  const fundId = place.get("fund") ?? [claims().funds].flat()[0];
  const member = place.get("member") ?? claims().member;
  if (!fundId || !member) {
    // A token that is no good is turned away here, with its own reason.
    await get("funds?limit=1");
    return askToSignIn("Name the fund and the member to show.");
  }
  const account = new Account(fundId, member);
  const [fund, statement, standing, saved] = await Promise.all([
    account.fund(),
    account.statement(),
    account.standing(),
    account.plan(),
  ]);
  fill("whose", `${fund.name ?? fund.id} · ${member}`);
  fill("disclosure", fund.disclosure);
  showIf("disclosure-card", fund.disclosure);
  showIf("content", true);
  if (!standing || !statement) {
    noAdvice(statement);
    if (statement && !statement.closed) watch(async () => (await account.standing()) && location.reload(), SOON_MILLIS);
    else if (await account.wasEverAdvised()) earlierAdvice(account, fund);
    return;
  }

  const { advice, stale } = standing;
  const { fundRevision, statementYear } = advice.inputs;
  const view = {
    fund: fundRevision === fund.revision ? fund : await account.fund(fundRevision),
    advice,
    issued: advice,
    statementYear,
  };
  drawView(view);
  notices(view, stale);
  earlierAdvice(account, fund);
  part("print").onclick = () => print();
  showIf("print", true);

  /** The page never mixes two pieces of advice: once this one is overtaken, it says so. */
  async function isOutdated() {
    const now = await account.standing();
    if (now?.advice.id === advice.id && now.stale === stale) return false;
    if (!document.getElementById("outdated")) {
      part("notices").prepend(
        el("div", { id: "outdated" }, notice("warning", "The advice below is no longer your latest.", showLatest())),
      );
      document.getElementById("stale")?.remove();
    }
    return true;
  }
  watch(isOutdated, stale ? SOON_MILLIS : POLL_MILLIS);

  /** @param {Patch | null} plan */
  async function replacePlan(plan) {
    await account.replacePlan(saved, plan);
    sessionStorage.setItem(CONFIRMATION, plan ? "Your plan is saved." : "Your plan is removed.");
    for (let look = 0; look < SAVE_LOOKS && (await account.standing().catch(() => null))?.stale; look++) {
      await new Promise((resume) => setTimeout(resume, SAVE_LOOK_MILLIS));
    }
    history.scrollRestoration = "manual";
    location.reload();
  }

  // The advice stands without its explanation, so a failure here is not shown.
  if (advice.allocation) whyItChanged(account, view.fund, advice).catch(() => null);
  if (advice.status !== "NEEDS_DATA")
    explain({ account, fund, statementYear: statement.asOfYear, saved, stale, isOutdated, replacePlan }, view);
});

/**
 * Looks now and then while the page is in view, and whenever it comes back into view.
 * @param {() => Promise<unknown>} look
 * @param {number} millis
 */
function watch(look, millis) {
  const ifShown = () => document.hidden || !part("sign-in").hidden || look().catch(() => null);
  setInterval(ifShown, millis);
  document.addEventListener("visibilitychange", ifShown);
}

/**
 * @param {View} view
 * @param {boolean} stale
 */
function notices(view, stale) {
  const confirmation = sessionStorage.getItem(CONFIRMATION);
  sessionStorage.removeItem(CONFIRMATION);
  const waiting =
    "Your details, your plan or your fund's figures have changed since. Wait for the new advice before you act.";
  fill(
    "notices",
    confirmation && notice("good", confirmation),
    stale && el("div", { id: "stale" }, notice("warning", "This advice is waiting for an update.", waiting)),
    hasExpired(view) &&
      notice(
        "neutral",
        `This advice expired on ${day(view.advice.validUntil)}.`,
        "None has been issued for a later year, so ask your fund before you act on it.",
      ),
  );
}

/**
 * @param {Visit} visit
 * @param {View & {issued: Recommendation}} view
 */
async function explain(visit, view) {
  fill("outlook-state", el("p.empty", "Working out your outlook…"));
  try {
    const outlook = await visit.account.outlook(view.issued.version);
    drawView({ ...view, outlook });
    const start = visit.stale ? await visit.account.whatIf({}) : outlook;
    if (start.recommendation.status !== "NEEDS_DATA") planNotice(new Trials(visit, { ...view, outlook }, start));
    fill("outlook-state");
  } catch (failure) {
    const again = button("Try again", () => explain(visit, view), { class: "link" });
    const caution = "Without them you cannot see how much you could lose, so ask your fund before you act. ";
    fill(
      "outlook-state",
      notice("warning", "Some details of this advice cannot be shown.", caution, again, el("small", inWords(failure))),
    );
  }
}

/**
 * Asks the member to look at a plan that no longer fits, or is old.
 * @param {Trials} trials
 */
function planNotice(trials) {
  const {
    start,
    visit: { saved },
  } = trials;
  const { planSetAside, year } = start.recommendation;
  if (!saved) return;
  if (planSetAside) {
    const review = () => {
      trials.load(saved.fields);
      part("goal-title").focus();
    };
    part("notices").append(
      notice(
        "warning",
        "Your saved plan is not being used.",
        "It no longer fits your statement or your fund's rules. ",
        button("Review it", review, { class: "link", id: "review-plan" }),
        el("small", planSetAside),
      ),
    );
  } else if (isOld(saved, year)) {
    part("notices").append(
      notice(
        "warning",
        "Your plan is over two years old. Is it still right?",
        "Any savings in it have only been raised by inflation, whatever you have earned or spent since. ",
        button("Review it", () => part("goal-title").focus(), { class: "link" }),
        " ",
        button("It is still right", () => trials.replacePlan(planWith(saved, start, {})), {
          class: "link",
          id: "confirm-plan",
        }),
      ),
    );
  }
}
