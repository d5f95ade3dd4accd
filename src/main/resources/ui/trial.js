// Trying another plan, and keeping it. A trial redraws the whole page, under a bar that says that it is one.
/** @import {Account} from "./account.js" */
/** @import {Choices, Content, Explained, Fund, Outlook, Patch, SavedPlan} from "./shapes.js" */
import { button, debounce, el, Failure, inWords as failureInWords, fill } from "./dom.js";
import { Unclear } from "./fields.js";
import { chanceOf, day, formatsOf, statusName } from "./format.js";
import { levers } from "./levers.js";
import { keepingInPlace, part, showIf } from "./page.js";
import { changesFrom, inWords, planWith } from "./plan.js";
import { planForm } from "./plan-form.js";
import { drawView } from "./view.js";
import { worth } from "./words.js";

/**
 * @typedef {object} Visit what the page read when it was opened
 * @property {Account} account
 * @property {Fund} fund today's rules, which a trial is under
 * @property {number} statementYear of the statement that stands
 * @property {SavedPlan | null} saved
 * @property {boolean} stale whether the advice waits for an update
 * @property {() => Promise<boolean>} isOutdated whether the advice has been overtaken since, and so cannot be compared with
 * @property {(plan: Patch | null) => Promise<void>} replacePlan
 */

export class Trials {
  /** @type {AbortController | undefined} */
  #asking;

  /**
   * What a trial is compared with. It is asked for anew, since the advice may be an earlier engine's.
   * @type {Outlook | undefined}
   */
  #unchanged;

  #askSoon = debounce(() => this.#ask(), 200);

  /**
   * @param {Visit} visit
   * @param {Explained} advised
   * @param {Outlook} start where a what-if starts: for stale advice, at the latest statement and plan
   */
  constructor(visit, advised, start) {
    this.visit = visit;
    this.advised = advised;
    this.start = start;
    this.form = planForm(visit.fund, start, visit.saved);
    this.planned = { ...this.form.planned };
    this.form.set(this.planned);
    part("plan").oninput = () => this.#changed();
    part("plan").onsubmit = (event) => event.preventDefault();
    this.#introduce();
    this.#show(advised, this.planned);
    showIf("what-if", true);
  }

  /**
   * Puts those of these values that the form has a field for into it, and tries them.
   * @param {Patch} plan
   */
  load(plan) {
    const fitting = Object.entries(plan).filter(([name]) => this.form.has(name));
    const choices = Object.fromEntries(fitting.map(([name, value]) => [name, value ?? undefined]));
    this.planned = { ...this.form.planned };
    this.form.set({ ...this.planned, ...choices });
    this.#changed();
  }

  #introduce() {
    const { fund, saved, stale, statementYear } = this.visit;
    const { statement, recommendation: advice } = this.start;
    fill(
      "plan-words",
      `A change redraws the whole page as a trial, and counts from ${statement.asOfYear + 1}.`,
      ` Amounts are ${worth({ fund, advice, statementYear })}.`,
      stale &&
        advice.probability != null &&
        ` Trials start from your latest details, with which your chance is ${chanceOf(advice, fund)}.`,
      statement.contributions && " Your statement lists what is paid in year by year, so that stays as it is.",
    );
    const fields = saved && (advice.planSetAside ? saved.fields : planWith(saved, this.start, {}));
    fill(
      "saved-plan",
      saved &&
        fields && [
          `The plan that you saved on ${day(saved.savedAt)} has ${inWords(fund, fields) || "nothing in it"}. `,
          button("Remove my plan", () => this.#confirmRemoval(), { class: "link", id: "remove-plan" }),
        ],
    );
  }

  #changed() {
    this.#asking?.abort();
    // What is kept must be what was seen, so nothing can be kept until the answer is drawn.
    document.getElementById("keep")?.setAttribute("disabled", "");
    part("trial").setAttribute("aria-busy", "true");
    this.#askSoon();
  }

  /** One question at a time: one that the form has left behind is given up. */
  async #ask() {
    const { account, fund, saved, statementYear, isOutdated } = this.visit;
    this.#asking = new AbortController();
    const { signal } = this.#asking;
    try {
      const choices = this.form.value();
      const changes = changesFrom(this.planned, choices);
      if (Object.keys(changes).length === 0)
        return this.#show(this.advised, this.#follow(choices, changes, this.start));
      const { contribution, contributionRate, ...kept } = changes;
      const plan = Object.keys(kept).length > 0 ? planWith(saved, this.start, kept) : undefined;
      const outlook = await account.whatIf({ contribution, contributionRate, plan }, signal);
      this.#unchanged ??= await account.whatIf({}, signal);
      const outdated = await isOutdated();
      if (signal.aborted) return;
      if (outdated) return this.#refuse(["Your advice has changed since this page was opened. ", showLatest()]);
      const view = { fund, advice: outlook.recommendation, statementYear, outlook };
      const paysOtherwise = contribution !== undefined || contributionRate !== undefined;
      this.#show(
        view,
        this.#follow(choices, changes, outlook),
        this.#result(view, changes, paysOtherwise),
        this.#actions(plan, paysOtherwise),
      );
    } catch (failure) {
      if (!signal.aborted) this.#refuse(reasonOf(failure));
    }
  }

  /**
   * An income that the member has not chosen follows the rest, such as a partner's salary, and so must its box.
   * @param {Choices} choices
   * @param {Patch} changes
   * @param {Outlook} outlook
   */
  #follow(choices, changes, { recommendation: { income } }) {
    if (changes.income !== undefined || income === this.planned.income) return choices;
    this.planned.income = income;
    this.form.setOne("income", income);
    return { ...choices, income };
  }

  /**
   * @param {Explained} view
   * @param {Patch} changes
   * @param {boolean} paysOtherwise
   */
  #result({ fund, advice }, changes, paysOtherwise) {
    const { goal } = formatsOf(fund);
    const before = (this.#unchanged ?? this.start).recommendation;
    /** @param {Explained["advice"]} of */
    const odds = (of) =>
      (of.probability == null || of.status === "TARGET_REACHED"
        ? statusName(of.status).toLowerCase()
        : chanceOf(of, fund)) + (goal(advice) === goal(before) ? "" : ` for ${goal(of)}`);
    return [
      el("strong", `Trial, not saved: ${odds(advice)}, against ${odds(before)} now.`),
      ` What differs: ${inWords(fund, changes)}.`,
      paysOtherwise &&
        el("small", "A plan cannot keep what is paid in. To change that, ask your fund or your employer."),
    ];
  }

  /**
   * @param {Patch | undefined} plan
   * @param {boolean} paysOtherwise
   */
  #actions(plan, paysOtherwise) {
    const payAsNow = () => {
      this.form.setOne("contribution", this.planned.contribution);
      this.form.setOne("contributionRate", this.planned.contributionRate);
      this.#tryFromButton();
    };
    if (!plan) return null;
    return paysOtherwise
      ? button("Try it with what is paid in now", payAsNow, { id: "pay-as-now" })
      : button("Keep this plan", () => this.replacePlan(plan), { class: "primary", id: "keep" });
  }

  /** The button that was pressed will be drawn anew, so the keyboard's place moves to the bar. */
  #tryFromButton() {
    keepingInPlace("levers-card", () => showIf("trial", true));
    part("trial").focus({ preventScroll: true });
    this.#changed();
  }

  #confirmRemoval() {
    const remove = button("Remove it", () => this.replacePlan(null), { class: "primary", id: "confirm-removal" });
    this.#bar([el("strong", "Remove your plan?"), " Your advice will then rest on your fund's records alone."], remove);
    remove.focus({ preventScroll: true });
  }

  /** @param {Patch | null} plan */
  async replacePlan(plan) {
    part("plan").inert = true;
    this.#bar("Saving…", null, false);
    try {
      if (await this.visit.isOutdated()) throw new Failure("", 412);
      await this.visit.replacePlan(plan);
    } catch (failure) {
      const isOvertaken = statusOf(failure) === 412;
      const again = button("Try again", () => this.replacePlan(plan));
      this.#bar(
        isOvertaken
          ? [el("strong", "Nothing was saved."), " Your plan or your advice has changed since this page was opened."]
          : [el("strong", "The change could not be confirmed as saved."), " ", reasonOf(failure)],
        isOvertaken ? showLatest() : again,
      );
      part("plan").inert = false;
    }
  }

  /** @param {Content} reason */
  #refuse(reason) {
    this.#show(this.advised, {}, [
      el("strong", "This cannot be tried yet."),
      " ",
      reason,
      el("small", "The page shows your advice as it stands."),
    ]);
  }

  /**
   * @param {Explained} view
   * @param {Choices} choices
   * @param {Content} [words] of the bar, which is hidden without them
   * @param {Content} [actions]
   */
  #show(view, choices, words, actions) {
    keepingInPlace("plan", () => {
      drawView(view);
      // The levers of stale advice were found for figures that a what-if no longer starts from.
      const hasLevers = view.advice.allocation && !(view.issued && this.visit.stale);
      if (hasLevers) {
        levers(view, view.issued ? this.form.planned : choices, (name, value) => {
          if (view.issued) this.load({});
          this.form.setOne(name, value);
          this.#tryFromButton();
        });
      } else {
        showIf("levers-card", false);
      }
      this.#bar(words, actions);
    });
  }

  /**
   * @param {Content} words
   * @param {Content} actions
   */
  #bar(words, actions, mayGoBack = true) {
    const back = () => {
      this.load({});
      part("goal-title").focus({ preventScroll: true });
    };
    showIf("trial", words);
    part("trial").removeAttribute("aria-busy");
    fill("trial-words", words);
    fill("trial-actions", actions, mayGoBack && button("Back to my advice", back, { id: "reset" }));
  }
}

/** @param {unknown} failure */
const statusOf = (failure) => (failure instanceof Failure && "status" in failure ? Number(failure.status) : 0);

export const showLatest = () => button("Show the latest", () => location.reload(), { class: "link" });

/**
 * @param {unknown} failure
 * @returns {Content}
 */
function reasonOf(failure) {
  if (failure instanceof Unclear) return failure.message;
  const isRefusal = [400, 409, 422].includes(statusOf(failure));
  return isRefusal ? `Your fund cannot advise on it: ${failureInWords(failure)}` : failureInWords(failure);
}
