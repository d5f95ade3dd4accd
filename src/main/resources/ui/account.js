// What the member's page asks of the service.
/** @import {Fund, Outlook, Patch, Recommendation, SavedPlan, Statement} from "./shapes.js" */
import { fundPath, get, post, segment, send, unless } from "./api.js";

/** Past this age too few are alive for a row or a line to tell anything. A member who is very old keeps ten years. */
const OLDEST_SHOWN = 100;
const FEWEST_YEARS = 10;

/** @param {Outlook} outlook */
function toOldAge(outlook) {
  const { recommendation, byYear, lasts, sources, retirement } = outlook;
  if (!lasts?.length || !retirement) return outlook;
  const years = Math.max(OLDEST_SHOWN - lasts[0].age, FEWEST_YEARS);
  return {
    ...outlook,
    byYear: byYear.slice(0, recommendation.yearsRemaining + years),
    lasts: lasts.slice(0, years + 1),
    sources: sources?.slice(0, years + 1),
    retirement: {
      ...retirement,
      withoutSavings: retirement.withoutSavings.filter(({ fromAge }) => fromAge <= retirement.age + years),
    },
  };
}

export class Account {
  /**
   * @param {string} fund
   * @param {string} member
   */
  constructor(fund, member) {
    this.fundPath = fundPath(fund);
    this.path = `${this.fundPath}/members/${segment(member)}`;
  }

  /**
   * @param {number} [revision] left out, today's
   * @returns {Promise<Fund>}
   */
  fund(revision) {
    return get(revision === undefined ? this.fundPath : `${this.fundPath}?revision=${revision}`);
  }

  /** @returns {Promise<Statement | null>} */
  statement() {
    return unless(404, get(this.path));
  }

  /** @returns {Promise<{advice: Recommendation, stale: boolean} | null>} */
  async standing() {
    const answer = await unless(404, send("GET", `${this.path}/recommendation`));
    return answer && { advice: answer.json, stale: answer.headers.get("Advisor-Stale") === "true" };
  }

  /** @returns {Promise<boolean>} */
  async wasEverAdvised() {
    return (await unless(404, get(`${this.path}/recommendations?limit=1`))) !== null;
  }

  /**
   * @param {number} version
   * @returns {Promise<{before: Recommendation, steps: {detail: string}[]} | null>}
   */
  async sinceLastYear(version) {
    const { from, steps } = await get(`${this.path}/recommendations/${version}/change?since=last-year`);
    return steps.length === 0 ? null : { before: await get(`${this.path}/recommendations/${from}`), steps };
  }

  /** @param {number} version */
  async outlook(version) {
    return toOldAge(await get(`${this.path}/outlook?from=advice&version=${version}`));
  }

  /**
   * @param {Patch & {plan?: Patch}} patch
   * @param {AbortSignal} [signal]
   */
  async whatIf(patch, signal) {
    return toOldAge(await post(`${this.path}/what-if?from=advice`, patch, { signal }));
  }

  /** @returns {Promise<SavedPlan | null>} */
  async plan() {
    const answer = await unless(404, send("GET", `${this.path}/plan`));
    if (!answer) return null;
    const { asOfYear, savedAt, revision, ...fields } = answer.json;
    return { fields, asOfYear, savedAt, etag: `"${revision}"` };
  }

  /**
   * The service refuses this if the plan has been changed elsewhere since the page read it.
   * @param {SavedPlan | null} before
   * @param {Patch | null} plan null removes it
   */
  async replacePlan(before, plan) {
    const options = { tries: 1, headers: before ? { "If-Match": before.etag } : { "If-None-Match": "*" } };
    await send(plan ? "PUT" : "DELETE", `${this.path}/plan`, plan ?? undefined, options);
  }
}
