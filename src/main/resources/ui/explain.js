// The outlook: the fan of balances, what to hold, what can go wrong, other retirement years and other ways to invest.
import { drawChances, drawFan } from "./charts.js";
import { $, bar, el, fill, table } from "./dom.js";
import { chance, formatsOf, own, percent } from "./format.js";

const PLAIN_NAMES = new Map([
  ["held", "Keep what you hold"],
  ["best-fixed", "The best mix that never changes"],
  ["glide-path", "Start bold, get steadier each year"],
]);

export function explain(outlook, fund, statement) {
  const formats = formatsOf(fund);
  fan(outlook, formats);
  holdings(outlook, fund, statement, formats);
  risks(outlook, formats);
  policy(outlook, formats);
  retirementYears(outlook, fund);
  alternatives(outlook, formats);
}

function fan(outlook, formats) {
  const { about } = formats;
  const end = outlook.byYear.at(-1);
  const firstHit = outlook.recommendation.criterion === "first-hit";
  fill(
    "fan-words",
    `In 8 of 10 futures you have between ${about(end.p10)} and ${about(end.p90)} in ${end.year}. One does worse, and one better.`,
    firstHit && " Once the target is reached, the advice turns to the steadiest mix.",
  );
  drawFan("fan", outlook, formats);
  fill(
    "fan-table",
    table(
      "Your balance by year",
      ["Year", "#1 in 10 below", "#Middle", "#1 in 10 above", ...(firstHit ? ["#Target reached by then"] : [])],
      outlook.byYear.map((at) => [String(at.year), ...[at.p10, at.p50, at.p90].map(about), ...(firstHit ? [chance(at.reached)] : [])]),
    ),
  );
}

function holdings(outlook, fund, statement, { name }) {
  const held = outlook.alternatives.find((alternative) => alternative.name === "held").allocation;
  const options = fund.options
    .map(({ id }) => ({ id, now: own(held, id) ?? 0, advised: own(outlook.recommendation.allocation, id) ?? 0 }))
    .filter(({ now, advised }) => now > 0 || advised > 0);
  const moved = options.reduce((sum, { now, advised }) => sum + Math.max(0, advised - now), 0);
  const share = (label, weight, kind) => el("div.share", el("span.note", label), bar(weight, kind), el("span.number", percent(weight)));
  const change = (by) => (Math.abs(by) < 0.0005 ? "No change" : by > 0 ? "↑ More" : "↓ Less");
  fill(
    "mix-words",
    moved < 0.0005 ? "You already hold the advised mix." : `Following the advice means moving ${percent(moved)} of your savings.`,
    !statement.allocation && " Your statement does not say what you hold, so the fund's usual mix is assumed.",
    statement.riskProfile && ` The advice keeps within your risk profile, “${statement.riskProfile}”.`,
  );
  fill(
    "mix",
    options.map(({ id, now, advised }) =>
      el(
        "div.holding",
        el("div.heading", el("strong", name(id)), el("span.note", change(advised - now))),
        share("Held", now, "held"),
        share("Advised", advised, "advised"),
      ),
    ),
  );
}

function risks({ recommendation: advice, ifMissed, worstYear }, { about }) {
  const tile = (title, figure, text) => el("div.tile", el("h3", title), el("p.figure", figure), el("p.note", text));
  const short = (balance) => percent(Math.max(0, 1 - balance / advice.target), 0);
  const lost = worstYear.return < 0;
  fill(
    "risks",
    ifMissed
      ? [
          tile("If you miss the target", about(ifMissed.median), `is what you would typically end with: ${short(ifMissed.median)} short.`),
          tile("If you miss it badly", about(ifMissed.p10), `or less is what 1 miss in 10 ends with: ${short(ifMissed.p10)} short, or more.`),
        ]
      : tile("Missing the target", "Not foreseen", "No future made of past years misses it. A future worse than the past still could."),
    tile(
      `In a year like ${worstYear.year}`,
      (lost ? "" : "+") + percent(worstYear.return),
      `is the worst that the advised mix has done${advice.basis === "real" ? ", after inflation" : ""}` +
        (lost && advice.balance > 0 ? `: a loss of ${about(Math.ceil(-worstYear.return * advice.balance))} on your savings.` : "."),
    ),
  );
}

function policy({ policy }, { about, mix }) {
  $("policy-details").hidden = policy.years.length === 0;
  if (policy.years.length === 0) return;
  function show() {
    const { year, choices } = policy.years[$("policy-year").selectedIndex];
    const starts = [...choices.keys()].filter((row) => row === 0 || choices[row] !== choices[row - 1]);
    const rows = starts.map((first, i) => [
      [...new Set([first, (starts[i + 1] ?? choices.length) - 1])].map((row) => about(policy.balances[row])).join(" to "),
      choices[first] === null ? "Out of reach: keep what you hold" : mix(policy.allocations[choices[first]]),
    ]);
    fill("policy", table("Advice by balance", [`If you start ${year} with`, "You would be advised"], rows));
  }
  fill("policy-year", policy.years.map(({ year }) => el("option", String(year))));
  $("policy-year").onchange = show;
  show();
}

function retirementYears({ recommendation: advice, byRetirementYear, levers }, fund) {
  const planned = advice.year + advice.yearsRemaining;
  fill(
    "years-words",
    "Your chance of reaching the same target. ",
    levers.retirementYear ? `The earliest year that is on track is ${levers.retirementYear}.` : "No retirement year alone puts you on track.",
  );
  fill("threshold", `On track: ${percent(fund.onTrack)}`);
  drawChances("years", byRetirementYear, planned, fund.onTrack);
  const row = ({ year, probability }) => [year === planned ? `${year} (your plan)` : String(year), chance(probability)];
  fill("years-table", table("Your chance by retirement year", ["Retiring in", "#Chance"], byRetirementYear.map(row)));
}

function alternatives({ recommendation: advice, byYear, alternatives }, { about, mix }) {
  const end = byYear.at(-1);
  const row = (name, probability, { p10, p50 }, kind) => [name, [chance(probability), bar(probability, kind)], about(p10), about(p50)];
  const other = (of) =>
    row(
      [PLAIN_NAMES.get(of.name) ?? of.label, ["held", "best-fixed"].includes(of.name) && el("small", mix(of.allocation))],
      of.probability,
      of,
      "held",
    );
  fill(
    "alternatives-words",
    `Your savings in ${end.year}. One future in 10 ends below the poor result.`,
    alternatives.some(({ p50 }) => p50 > 1.02 * end.p50) && " Some ways typically end higher than the advice, which gives up growth for a better chance.",
    alternatives.some(({ probability }) => probability > advice.probability + 0.005) && " Those with a higher chance are not among the mixes allowed to you.",
  );
  fill(
    "alternatives",
    table(
      "Other ways to invest",
      ["Way", "#Chance", "#Poor result", "#Middle result"],
      [row(el("strong", "Follow the advice"), advice.probability, end, "advised"), ...alternatives.map(other)],
    ),
  );
}
