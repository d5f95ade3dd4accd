// A scenario beside the report.
import { el } from "./dom.js";
import { count, formatsOf, plural } from "./format.js";
import { BANDS_OF, bandName, foldingTable, hasBands, shown, shownChange, standing } from "./report-figures.js";
import { warning } from "./warnings.js";

/** @import {Figure} from "./report-figures.js" */
/** @import {Fund, Report, Scenario} from "./shapes.js" */

/**
 * @typedef {object} Basis the report that is on the page, and what it was asked with
 * @property {Fund} fund
 * @property {{years: {year: number, complete: boolean}[]}} history
 * @property {Report} report
 * @property {string} by
 */

/**
 * @param {Basis} basis
 * @param {Scenario} scenario
 */
export function comparison(basis, scenario) {
  const { fund, report, by } = basis;
  const { before, after } = scenario;
  const bandsOf = BANDS_OF.get(by) ?? by;
  return [
    el("h3", "A scenario"),
    el(
      "ul",
      scenario.changes.map((change) => el("li", change)),
    ),
    el("p.note", method(report, scenario)),
    compared(basis, scenario, "The whole fund", (side) => totals(side, fund)),
    hasBands(before) &&
      compared(basis, scenario, `On track, by ${bandsOf.toLowerCase()}`, ({ bands }) =>
        bands.map((band) => ({
          label: bandName(band, by, fund),
          value: standing(band).shares[0],
          kind: "share",
          rank: band.from ?? Number.MAX_VALUE,
        })),
      ),
    hasBands(before) &&
      el(
        "p.note",
        "A new year or a new rule can move members to another band, so a row may compare different people. A dash marks a band that only one side has.",
      ),
    compared(basis, scenario, "Net flow into each option", ({ flows }) =>
      Object.entries(flows).map(([id, { held, advised }]) => ({
        label: formatsOf(fund).name(id),
        value: advised - held,
        kind: "money",
      })),
    ),
    after.warnings.filter(({ code }) => before.warnings.every((old) => old.code !== code)).map(warning),
  ];
}

/**
 * @param {Report} report
 * @param {Scenario} scenario
 */
function method(report, { before, sampled, sample, margin, fundMembers, failed }) {
  const isAsIssued = before.assets === report.assets && standing(before).onTrack === standing(report).onTrack;
  return [
    sampled
      ? `The change is estimated from a sample of ${count(sample)} of the fund's ${plural(fundMembers, "member")}, and added to the report's own figure. The sample gives the fund's share on track to within ${(margin * 100).toFixed(1)} points, and a band's less closely.`
      : `It is worked out for all ${plural(fundMembers, "member")}.`,
    !sampled &&
      !isAsIssued &&
      " “Now” is worked out afresh too, and differs from the report above, whose advice is not up to date.",
    failed > 0 && ` It leaves out ${plural(failed, "member")} whose advice could not be worked out.`,
  ];
}

/**
 * @param {Report} report
 * @param {Fund} fund
 * @returns {Figure[]}
 */
function totals(report, fund) {
  const { advised, shares } = standing(report);
  /** @type {Figure[]} */
  const figures = [
    { label: "Members with advice", value: advised, kind: "count" },
    { label: "Assets", value: report.assets, kind: "money" },
    { label: "On track, as advised", value: shares[0], kind: "share" },
    { label: "On track, as invested", value: report.asInvested.onTrack, kind: "share" },
    { label: "Would move", value: report.moved, kind: "money" },
  ];
  if (report.drawing && fund.retirement?.pension) {
    figures.push({ label: "Income from the state pension", value: report.drawing.pensionShare, kind: "share" });
  }
  return figures;
}

/**
 * A row that only one side has, as when bands are joined otherwise, has no change.
 * @param {Basis} basis
 * @param {Scenario} scenario
 * @param {string} title
 * @param {(side: Report) => Figure[]} figuresOf
 */
function compared({ fund, report }, { before, after, sampled }, title, figuresOf) {
  const sides = [sampled ? report : before, before, after].map(figuresOf);
  const labels = new Map([...sides[0], ...sides[2]].map((figure) => [figure.label, figure]));
  const rows = [...labels.values()]
    .sort((one, other) => (one.rank ?? 0) - (other.rank ?? 0))
    .map(({ label, kind }) => {
      const [now, from, to] = sides.map((side) => side.find((figure) => figure.label === label)?.value ?? null);
      const change = from === null || to === null ? null : to - from;
      const then = now === null || change === null ? to : now + change;
      const bounded = then !== null && kind === "share" ? Math.min(1, Math.max(0, then)) : then;
      return [label, shown(kind, now, fund), shown(kind, bounded, fund), shownChange(kind, change, fund)];
    });
  return foldingTable(title, [title, "#Now", "#Scenario", "#Change"], rows);
}
