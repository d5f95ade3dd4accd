// The outlook: the fan of balances, what to hold, what can go wrong, other retirement years and other ways to invest.
import { drawChances, drawFan, drawLasts } from "./charts.js";
import { $, bar, el, fill, table } from "./dom.js";
import { badge, chance, chanceOf, formatsOf, own, percent, plural } from "./format.js";

const PLAIN_NAMES = new Map([
  ["held", "Keep what you hold"],
  ["best-fixed", "The best mix that never changes"],
  ["glide-path", "Start bold, get steadier each year"],
]);

const wayName = ({ name, label }) => PLAIN_NAMES.get(name) ?? label;

export function explain(outlook, fund, statement) {
  const formats = formatsOf(fund);
  fan(outlook, formats);
  holdings(outlook, fund, statement, formats);
  risks(outlook, formats);
  policy(outlook, formats);
  lasts(outlook);
  retirementYears(outlook, fund);
  alternatives(outlook, fund, formats);
}

/** The year whose savings are compared: retirement, or ten years on for a member who draws. */
export const lastSaved = ({ recommendation: advice, byYear }) => byYear.slice(0, advice.yearsRemaining || 10).at(-1);

function fan(outlook, formats) {
  const { about } = formats;
  const end = lastSaved(outlook);
  $("target-line").hidden = outlook.recommendation.phase != null;
  const firstHit = outlook.recommendation.criterion === "first-hit";
  fill(
    "fan-words",
    end.p90 === 0
      ? `In at least 9 of 10 possible futures, nothing is left by ${end.year}.`
      : `In 8 of 10 possible futures, you have between ${about(end.p10)} and ${about(end.p90)} in ${end.year}. One does worse, and one better.`,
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
    fund.guardrails && guardrails(outlook.recommendation, fund),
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

/** This year's limits, and whether the advice stands at one of them. */
function guardrails({ allocation, yearsRemaining: left }, fund) {
  const rows = [...fund.guardrails].sort((a, b) => a.yearsLeft - b.yearsLeft);
  const below = rows.findLast(({ yearsLeft }) => yearsLeft <= left) ?? rows[0];
  const above = rows.find(({ yearsLeft }) => yearsLeft >= left) ?? below;
  const along = (left - below.yearsLeft) / (above.yearsLeft - below.yearsLeft || Infinity);
  const [min, max] = ["min", "max"].map((bound) => below[bound] + along * (above[bound] - below[bound]));
  const growth = fund.options.reduce((sum, { id, growthShare }) => sum + (own(allocation, id) ?? 0) * growthShare, 0);
  // Mixes come in steps, so the last one inside a limit may fall short of it.
  const near = (fund.step ?? 0.1) - 1e-6;
  const held =
    growth < min - 1e-6 || growth > max + 1e-6
      ? "as near to them as you can get"
      : max < 1 && max - growth < near
        ? "at the upper limit"
        : min > 0 && growth - min < near
          ? "at the lower limit"
          : "within them";
  const when = left > 0 ? `With ${plural(left, "year")} to go` : "In retirement";
  return ` ${when}, your fund's limits are ${percent(min, 0)} to ${percent(max, 0)} in growth assets. The advice has ${percent(growth, 0)}, ${held}.`;
}

/** What aiming at one chance leaves out, where this member stands. */
function flaw({ status, phase }) {
  const aim = `This advice has one aim: the best chance of ${phase ? "paying your goal in full" : "reaching your target"}. `;
  if (phase && status === "TARGET_REACHED") return [aim, "That needs none of your savings, so it leaves them as near as it can to how they are."];
  const alike = el("strong", "treats a narrow miss and a bad miss alike");
  const look = "They are not alike for you, so look at these figures before you decide.";
  if (status === "TARGET_REACHED") {
    return [aim, "Now that you are there, it only plays safe, and ", el("strong", "ignores the growth that you give up"), ". Compare the other ways to invest, below."];
  }
  return status === "OUT_OF_REACH"
    ? [aim, "With that out of reach, it does not look for the best ending, and it ", alike, ". ", look]
    : [aim, "So it ", el("strong", "takes more risk when you are behind"), ", and it ", alike, ". ", look, " When you are ahead, it gives up growth to protect your chance."];
}

function risks(outlook, { about }) {
  const { recommendation: advice, ifMissed, worstYear, ifReturnsLower, income } = outlook;
  const tile = (title, figure, text) => el("div.tile", el("h3", title), el("p.figure", figure), el("p.note", text));
  const short = (balance) => percent(Math.max(0, 1 - balance / advice.target), 0);
  const lost = worstYear.return < 0;
  const end = lastSaved(outlook);
  const richest = outlook.alternatives.reduce((best, way) => (way.p50 > best.p50 ? way : best));
  fill("flaw", flaw(advice));
  fill(
    "risks",
    ifMissed
      ? [
          tile("If you miss the target", about(ifMissed.median), `A typical miss ends here, ${short(ifMissed.median)} short.`),
          tile("If you miss badly", about(ifMissed.p10), `One miss in 10 ends here or lower, at least ${short(ifMissed.p10)} short.`),
        ]
      : income
        ? tile("If saving goes badly", `${about(income.p10)} a year`, `In 1 future in 10, less than this is on track when you retire. In the middle one it is ${about(income.p50)}.`)
        : tile(`A poor result in ${end.year}`, about(end.p10), end.p10 === 0 ? "In at least one future in 10, your savings have run out by then." : "One future in 10 ends below this. One that is worse than the past could end far lower."),
    tile(
      `In a year like ${worstYear.year}`,
      (lost ? "" : "+") + percent(worstYear.return),
      `The advised mix's worst year${advice.basis === "real" ? ", after inflation" : ""}.` +
        (lost && advice.balance > 0 ? ` Another would cost you ${about(Math.round(-worstYear.return * advice.balance))}.` : ""),
    ),
    advice.status !== "TARGET_REACHED" &&
      tile("If returns are lower", chance(ifReturnsLower), "Your chance if every option earns one point less a year than is assumed here."),
    richest.p50 > 1.02 * end.p50
      ? tile("What the advice costs", about(richest.p50 - end.p50), `In the middle future, “${wayName(richest)}” has that much more in ${end.year}. Its chance is ${chance(richest.probability)}.`)
      : tile("What the advice costs", "Little or nothing", `In the middle future, no simple way of investing has clearly more in ${end.year}.`),
  );
}

function policy({ policy, recommendation: advice }, { about, mix }) {
  $("policy-details").hidden = !policy?.years.length;
  if (!policy?.years.length) return;
  function show() {
    const { year, choices } = policy.years[$("policy-year").selectedIndex];
    const starts = [...choices.keys()].filter((row) => row === 0 || choices[row] !== choices[row - 1]);
    // Each row runs up to the next, so that no balance falls between two.
    const last = policy.balances.at(-1);
    const mine = starts.findLast((first) => policy.balances[first] <= advice.balance + 0.01);
    const rows = starts.map((first, i) => [
      [[...new Set([policy.balances[first], policy.balances[starts[i + 1]] ?? last])].map(about).join(" to "), first === mine && el("small", "What you have now")],
      choices[first] === null ? "Out of reach: keep what you hold" : mix(policy.allocations[choices[first]]),
    ]);
    fill("policy", table("Advice by balance", [`If you start ${year} with`, "You would be advised"], rows));
  }
  fill("policy-year", policy.years.map(({ year }) => el("option", String(year))));
  $("policy-year").onchange = show;
  show();
}

function lasts({ recommendation: advice, lasts: ages, retirement }) {
  $("lasts-card").hidden = !ages?.length || advice.status === "TARGET_REACHED";
  if ($("lasts-card").hidden) return;
  const late = ages.findLast(({ alive }) => alive >= 0.25);
  fill(
    "lasts-words",
    !retirement.untilAge && late.alive < 1 && `Of people like you who are ${ages[0].age}, ${chance(late.alive)} live to ${late.age}. `,
    `If you draw your goal every year, the chance that it is still paid in full at ${late.age} is ${chance(late.funded)}.`,
  );
  $("alive-line").hidden = retirement.untilAge != null;
  drawLasts("lasts", ages, !retirement.untilAge);
  const rows = ages.filter(({ age }, row) => (row > 0 && age % 5 === 0) || row === ages.length - 1);
  fill(
    "lasts-table",
    table(
      "How long your money lasts",
      ["Age", "#Still paid in full", ...(retirement.untilAge ? [] : ["#Alive"])],
      rows.map(({ age, funded, alive }) => [String(age), chance(funded), ...(retirement.untilAge ? [] : [chance(alive)])]),
    ),
  );
}

function retirementYears({ recommendation: advice, byRetirementYear, levers }, fund) {
  $("years-card").hidden = byRetirementYear.length === 0;
  if (byRetirementYear.length === 0) return;
  const by = byRetirementYear[0].age == null ? "year" : "age";
  const chances = byRetirementYear.map((at) => ({ when: at[by], probability: at.probability }));
  const planned = byRetirementYear.find(({ year }) => year === advice.year + advice.yearsRemaining)?.[by];
  const earliest = by === "age" ? levers.retirementAge : levers.retirementYear;
  fill(
    "years-words",
    advice.phase ? "The chance that your goal is paid in full. " : "Your chance of reaching the same target. ",
    earliest ? `The earliest ${by} that is on track is ${earliest}.` : `No retirement ${by} alone puts you on track.`,
    advice.criterion === "first-hit" && ` Each is a plan of its own, invested for that ${by}. So it differs from “Target reached by then” above, which follows the plan that you have.`,
  );
  fill("threshold", `On track: ${percent(fund.onTrack, 2)}`);
  drawChances("years", chances, planned, fund.onTrack);
  const row = ({ when, probability }) => [when === planned ? `${when} (your plan)` : String(when), chance(probability)];
  fill("years-table", table(`Your chance by retirement ${by}`, [by === "age" ? "Retiring at" : "Retiring in", "#Chance"], chances.map(row)));
}

function alternatives(outlook, fund, { short, mix }) {
  const { recommendation: advice, alternatives } = outlook;
  const end = lastSaved(outlook);
  const row = (name, probability, { p10, p50 }, kind, odds = chance(probability)) => [name, [odds, bar(probability, kind)], short(p10), short(p50)];
  const other = (of) =>
    row(
      [
        wayName(of),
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
