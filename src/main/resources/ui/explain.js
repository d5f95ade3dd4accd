// The outlook: the fan of balances, what to hold, what can go wrong, other retirement years and other ways to invest.
import { drawChances, drawFan } from "./charts.js";
import { $, bar, el, fill, table } from "./dom.js";
import { badge, chance, chanceOf, formatsOf, own, percent } from "./format.js";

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
  alternatives(outlook, fund, formats);
}

function fan(outlook, formats) {
  const { about } = formats;
  const end = outlook.byYear.at(-1);
  const firstHit = outlook.recommendation.criterion === "first-hit";
  fill(
    "fan-words",
    `In 8 of 10 possible futures, you have between ${about(end.p10)} and ${about(end.p90)} in ${end.year}. One does worse, and one better.`,
    firstHit && outlook.recommendation.status !== "OUT_OF_REACH" && " Once the target is reached, the advice turns to the steadiest mix.",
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
    fund.guardrails && " Your fund limits how much is in growth assets, by the years that you have left.",
    fund.switchHurdle > 0 && " You are advised to switch only where the gain is worth it.",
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

/** What aiming at one chance leaves out, where this member stands. */
function flaw(status) {
  const aim = "This advice has one aim: the best chance of reaching your target. ";
  const alike = el("strong", "treats a narrow miss and a bad miss alike");
  const look = "They are not alike for you, so look at these figures before you decide.";
  if (status === "TARGET_REACHED") {
    return [aim, "Now that you are there, it only plays safe, and ", el("strong", "ignores the growth that you give up"), ". Compare the other ways to invest, below."];
  }
  return status === "OUT_OF_REACH"
    ? [aim, "With that out of reach, it does not look for the best ending, and it ", alike, ". ", look]
    : [aim, "So it ", el("strong", "takes more risk when you are behind"), ", and it ", alike, ". ", look, " When you are ahead, it gives up growth to protect your chance."];
}

function risks({ recommendation: advice, byYear, ifMissed, worstYear, ifReturnsLower }, { about }) {
  const tile = (title, figure, text) => el("div.tile", el("h3", title), el("p.figure", figure), el("p.note", text));
  const short = (balance) => percent(Math.max(0, 1 - balance / advice.target), 0);
  const lost = worstYear.return < 0;
  const end = byYear.at(-1);
  fill("flaw", flaw(advice.status));
  fill(
    "risks",
    ifMissed
      ? [
          tile("If you miss the target", about(ifMissed.median), `A typical miss ends here, ${short(ifMissed.median)} short.`),
          tile("If you miss badly", about(ifMissed.p10), `One miss in 10 ends here or lower, at least ${short(ifMissed.p10)} short.`),
        ]
      : tile(`A poor result in ${end.year}`, about(end.p10), "One future in 10 ends below this. One that is worse than the past could end far lower."),
    tile(
      `In a year like ${worstYear.year}`,
      (lost ? "" : "+") + percent(worstYear.return),
      `The advised mix's worst year${advice.basis === "real" ? ", after inflation" : ""}.` +
        (lost && advice.balance > 0 ? ` Another would cost you ${about(Math.round(-worstYear.return * advice.balance))}.` : ""),
    ),
    advice.status !== "TARGET_REACHED" &&
      tile("If returns are lower", chance(ifReturnsLower), "Your chance if every option earns one point less a year than is assumed here."),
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
  fill("threshold", `On track: ${percent(fund.onTrack, 2)}`);
  drawChances("years", byRetirementYear, planned, fund.onTrack);
  const row = ({ year, probability }) => [year === planned ? `${year} (your plan)` : String(year), chance(probability)];
  fill("years-table", table("Your chance by retirement year", ["Retiring in", "#Chance"], byRetirementYear.map(row)));
}

function alternatives({ recommendation: advice, byYear, alternatives }, fund, { short, mix }) {
  const end = byYear.at(-1);
  const row = (name, probability, { p10, p50 }, kind, odds = chance(probability)) => [name, [odds, bar(probability, kind)], short(p10), short(p50)];
  const other = (of) =>
    row(
      [
        PLAIN_NAMES.get(of.name) ?? of.label,
        !of.allowed && [" ", badge("Not allowed", "neutral", "⊘")],
        ["held", "best-fixed"].includes(of.name) && el("small", mix(of.allocation)),
      ],
      of.probability,
      of,
      "held",
    );
  fill(
    "alternatives-words",
    `The results are your savings in ${end.year}: 1 future in 10 ends below the poor one.`,
    alternatives.some(({ p50 }) => p50 > 1.02 * end.p50) && " The advice does not aim for the highest result.",
    alternatives.some(({ allowed }) => !allowed) &&
      " A way that is not allowed leaves your risk profile or your fund's limits in some year, and so may beat the advice.",
  );
  fill(
    "alternatives",
    table(
      "Chance and final savings of each way",
      ["Way", "#Chance", "#Poor result", "#Middle result"],
      [row(el("strong", "Follow the advice"), advice.probability, end, "advised", chanceOf(advice, fund)), ...alternatives.map(other)],
    ),
  );
}
