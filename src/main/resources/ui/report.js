// The trustees' report: who is on track, what would move, and what to look at.
import { fundPath, get, query } from "./api.js";
import { drawBars } from "./charts.js";
import { $, el, facts, fill, inWords, newest, notice, table } from "./dom.js";
import { chance, count, formatsOf, percent } from "./format.js";
import { scenario } from "./scenario.js";
import { isDoubt, warning } from "./warnings.js";

const GROUPS = [
  ["On track", "accent", ["ON_TRACK", "TARGET_REACHED"]],
  ["At risk", "risk", ["AT_RISK"]],
  ["Out of reach", "error", ["OUT_OF_REACH"]],
  ["No advice", "held", ["RETIRED", "NEEDS_DATA"]],
];

/** Of a report or one of its bands. */
const shareOf = ({ byStatus, members }, statuses) => statuses.reduce((sum, status) => sum + (byStatus[status] ?? 0), 0) / (members || 1);
const bandName = ({ from, to }) => (from == null ? "Not known" : `${from}–${to}`);
const legend = (series) => series.map(([label, tone]) => el("li.fill", { "--tone": `var(--${tone})` }, label));

/** The figures that sum a report up, each with its name and a note. */
function totals(report, { short }) {
  const { asInvested: held } = report;
  return [
    ["Members", count(report.members), report.year && `advised at the end of ${report.year}`],
    ["Assets", short(report.assets)],
    ["On track", percent(shareOf(report, GROUPS[0][2])), "if they follow the advice"],
    ["On track as invested", held.onTrack == null ? "–" : percent(held.onTrack), "if they keep what they hold" + (held.margin > 0 ? `; ±${percent(held.margin, 0)}` : "")],
    ["Would move", short(report.moved), `${percent(report.moved / (report.assets || 1))} of the assets`],
  ];
}

export function report(fund) {
  const begin = newest();
  const formats = formatsOf(fund);
  const offerScenarios = scenario(fund, (of) => totals(of, formats));

  async function load() {
    const current = begin();
    try {
      const [found] = await Promise.all([get(fundPath(fund.id) + "/report" + query({ by: $("by").value })), offerScenarios()]);
      if (!current()) return;
      $("report").hidden = found.members === 0;
      fill("report-state", found.members === 0 && el("p.empty", "No member has been advised yet."));
      fill("totals", facts(totals(found, formats)));
      // An operator has the others at the top of the page already.
      const own = (each) => $("of-fund").hidden || !(isDoubt(each) || each.code.startsWith("no-"));
      fill("report-warnings", found.warnings.filter(own).map(warning));
      bands(found, formats);
      flows(found, formats);
    } catch (failure) {
      if (current()) fill("report-state", notice("error", "The report could not be loaded.", inWords(failure)));
    }
  }

  $("by").addEventListener("change", load);
  $("refresh-report").addEventListener("click", load);
  return { load };
}

function bands({ bands }, { money }) {
  const by = $("by").selectedOptions[0].text;
  const series = GROUPS.map(([label, tone, statuses]) => [label, tone, bands.map((band) => shareOf(band, statuses))]);
  const shown = series.filter(([, , shares]) => shares.some(Boolean));
  fill("bands-title", `Members' status, by ${by.toLowerCase()}`);
  fill("bands-legend", legend(shown));
  drawBars("bands", bands.map(bandName), shown);
  const row = (band, i) => [bandName(band), count(band.members), money(band.assets), ...shown.map(([, , shares]) => percent(shares[i], 0)), chance(band.meanProbability)];
  fill("bands-table", table("Members by band", [by, "#Members", "#Assets", ...shown.map(([label]) => "#" + label), "#Mean chance"], bands.map(row)));
}

function flows({ flows }, { name, money, short }) {
  const options = Object.entries(flows);
  const series = [["Held", "held", options.map(([, { held }]) => held)], ["Advised", "accent", options.map(([, { advised }]) => advised)]];
  fill("flows-legend", legend(series));
  drawBars("flows", options.map(([id]) => name(id)), series, short);
  const row = ([id, { held, advised }]) => [name(id), money(held), money(advised), (advised > held ? "+" : "") + money(advised - held)];
  fill("flows-table", table("Assets by option", ["Option", "#Held", "#Advised", "#Flow"], options.map(row)));
}
