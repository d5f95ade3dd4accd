// The trustees' report: who is on track, what would move, and what to look at. In print it is a board paper.
import { fundPath, get, query } from "./api.js";
import { bar, el, facts, fill, inWords, newest, notice } from "./dom.js";
import { chance, count, day, formatsOf, percent, plural } from "./format.js";
import { control, part, showIf } from "./page.js";
import { BANDS_OF, bandName, foldingTable, hasBands, shown, shownChange, standing } from "./report-figures.js";
import { Scenarios } from "./scenario.js";
import { isDoubt, warning } from "./warnings.js";

/** @import {Band, Fund, Report} from "./shapes.js" */

const STATUSES = [
  ["On track", "accent"],
  ["At risk", "risk"],
  ["Out of reach", "error"],
];

/** @param {{id: string}} chosen */
export function report({ id }) {
  const path = fundPath(id);
  const begin = newest();

  /** Reads the fund anew each time, since someone may have redefined it. */
  async function load() {
    const current = begin();
    const by = control("by").value;
    try {
      const [fund, history, found] = await Promise.all([
        get(path),
        get(`${path}/history`),
        get(`${path}/report${query({ by })}`),
      ]);
      if (!current()) return;
      showIf("report", found.members > 0);
      fill("report-state", found.members === 0 && el("p.empty", "No member has been advised yet."));
      draw(fund, found, by);
      scenarios.use({ fund, history, report: found, by });
    } catch (failure) {
      if (current()) fill("report-state", notice("error", "The report could not be loaded.", inWords(failure)));
    }
  }

  const scenarios = new Scenarios(path, load);
  part("by").addEventListener("change", load);
  part("refresh-report").addEventListener("click", load);
  part("print-report").addEventListener("click", () => print());
  return { load };
}

/**
 * @param {Fund} fund
 * @param {Report} found
 * @param {string} by
 */
function draw(fund, found, by) {
  const today = new Date().toLocaleDateString("en-CA");
  const advised = found.year && `The advice is as at ${day(`${found.year}-${fund.yearEnd}`)}. `;
  fill("report-of", el("strong", fund.name ?? fund.id), ". ", advised, `This report was drawn up on ${day(today)}.`);
  fill("totals", facts(totals(fund, found)));
  fill("on-track-words", onTrackWords(fund, found));
  // An operator has these at the top of the screen already, but a paper must have them all.
  /** @param {{code: string}} each */
  const isAbove = (each) => !part("of-fund").hidden && (isDoubt(each) || each.code.startsWith("no-"));
  fill(
    "report-warnings",
    found.warnings.map((each) => el(isAbove(each) ? "div.on-paper" : "div", warning(each))),
  );
  bands(fund, found, by);
  flows(fund, found);
}

/**
 * @param {Fund} fund
 * @param {Report} found
 */
function totals(fund, found) {
  const { advised, onTrack, shares } = standing(found);
  const { asInvested: held, drawing } = found;
  const without = found.members - advised;
  const base = `of the ${count(advised)} with advice`;
  const about = held.margin > 0 ? "about " : "";
  const heldNote = held.onTrack != null && `${about}${count(Math.round(held.onTrack * advised))} ${base}`;
  return [
    ["Members", count(found.members), without > 0 && `${count(without)} have no advice: retired, or waiting for data`],
    ["Assets", shown("money", found.assets, fund)],
    ["On track, as advised", shown("share", shares[0], fund), `${count(onTrack)} ${base}`],
    ["On track, as invested", shown("share", held.onTrack, fund), heldNote],
    ["Would move", shown("money", found.moved, fund), `${percent(found.moved / (found.assets || 1))} of the assets`],
    ...(drawing ? [incomeFact(fund, drawing)] : []),
  ];
}

/**
 * @param {Fund} fund
 * @param {NonNullable<Report["drawing"]>} drawing
 */
function incomeFact(fund, { members, pensionShare, otherShare }) {
  const base = `of the income, before tax, of the ${count(members)} who draw`;
  return fund.retirement?.pension
    ? ["From the state pension", percent(pensionShare), base]
    : ["From pensions and other income", percent(otherShare), base];
}

/**
 * @param {Fund} fund
 * @param {Report} found
 */
function onTrackWords(fund, { asInvested: { sample, margin } }) {
  return [
    `A member is on track if their chance of reaching their goal is at least ${percent(fund.onTrack)}, and out of reach if it is under ${percent(fund.outOfReach)}. `,
    "“As advised” supposes that they follow the advice every year, and “as invested” that they keep today's mix for good. ",
    margin > 0 &&
      `The second share comes from a sample of ${plural(sample, "member")}, and may be ${(margin * 100).toFixed(1)} points higher or lower. `,
    el("strong", "This is not a forecast."),
    " The chances come from a model of the fund's past returns and of those that it expects, and real years can be worse than any in it.",
  ];
}

/**
 * @param {Fund} fund
 * @param {Report} found
 * @param {string} by
 */
function bands(fund, found, by) {
  const of = BANDS_OF.get(by) ?? by;
  fill("bands-title", `Members by ${of.toLowerCase()}`);
  if (!hasBands(found)) {
    const why = by === "age" ? "Fewer than ten members have a known age" : "The fund has fewer than ten members";
    return fill("bands", el("p.note", `${why}, so bands could give one of them away.`));
  }
  /** @param {Band} band */
  const row = (band) => {
    const { advised, shares } = standing(band);
    const parts = shares.map((share, i) => el("span", { "--share": share ?? 0, "--tone": `var(--${STATUSES[i][1]})` }));
    return [
      [bandName(band, by, fund), el("span.bar.stacked", { "aria-hidden": true }, parts)],
      count(band.members),
      shown("money", band.assets, fund),
      count(advised),
      ...shares.map((share) => (share === null ? "–" : percent(share, 0))),
      chance(band.meanProbability),
    ];
  };
  const headings = [
    of,
    "#Members",
    "#Assets",
    "#With advice",
    ...STATUSES.map(([label]) => `#${label}`),
    "#Mean chance",
  ];
  fill("bands", legend(STATUSES), foldingTable("Members by band", headings, found.bands.map(row)));
}

/**
 * @param {Fund} fund
 * @param {Report} found
 */
function flows(fund, found) {
  const options = Object.entries(found.flows);
  const most = Math.max(1, ...options.flatMap(([, { held, advised }]) => [held, advised]));
  const rows = options.map(([id, { held, advised }]) => [
    [formatsOf(fund).name(id), bar(held / most, "held"), bar(advised / most)],
    shown("money", held, fund),
    shown("money", advised, fund),
    shownChange("money", advised - held, fund),
  ]);
  const net = options.reduce((sum, [, { held, advised }]) => sum + Math.max(0, advised - held), 0);
  const [gross, between] = [found.moved, net].map((amount) => shown("money", amount, fund));
  fill(
    "flows",
    legend([
      ["Held", "held"],
      ["Advised", "accent"],
    ]),
    foldingTable("Assets by option", ["Option", "#Held", "#Advised", "#Net flow"], rows),
    gross !== between &&
      el(
        "p.note",
        `Members would switch ${gross} in all. Some would buy what others sell, so only ${between} would pass from one option to another.`,
      ),
  );
}

/** @param {string[][]} series each a label and its colour */
function legend(series) {
  return el(
    "ul.legend",
    { "aria-hidden": true },
    series.map(([label, tone]) => el("li.fill", { "--tone": `var(--${tone})` }, label)),
  );
}
