// An income goal by age: where the income comes from, how long it lasts, and what is left to live on then.
/** @import {Explained, Retirement, Source} from "./shapes.js" */
import { colour, dashed, draw, drawLasts } from "./charts.js";
import { el, fill, table } from "./dom.js";
import { chance, formatsOf, list, percent } from "./format.js";
import { showIf } from "./page.js";
import { goalOf, incomeInWords, isCouple } from "./words.js";

/** @type {{name: Exclude<keyof Source, "age">, label: string, tone: string, sign: number}[]} */
const SOURCES = [
  { name: "pension", label: "State pension", tone: "gain", sign: 1 },
  { name: "other", label: "Other income", tone: "risk", sign: 1 },
  { name: "draw", label: "Savings", tone: "accent", sign: 1 },
  { name: "tax", label: "Tax", tone: "held", sign: -1 },
];

/** @param {Source} source */
const toLiveOn = ({ draw, pension, other, tax }) => draw + pension + other - tax;

/** @param {Explained} view */
export function incomeByAge(view) {
  const { sources, retirement, lasts } = view.outlook;
  showIf("sources-card", sources?.length);
  showIf("lasts-card", lasts?.length && view.advice.status !== "TARGET_REACHED");
  if (!sources?.length || !lasts?.length || !retirement) return;
  fill("sources-words", sourcesInWords(view, sources));
  chartOfSources(view, sources);
  const oldest = lasts[lasts.length - 1].age;
  fill("lasts-words", lastsInWords(view, retirement, oldest), " ", shortfallInWords(view, retirement, oldest));
  chartOfLasts(view, retirement, lasts);
}

/**
 * @param {Explained} view
 * @param {Source[]} sources
 */
function sourcesInWords(view, sources) {
  const { fund, advice, outlook } = view;
  const { about } = formatsOf(fund);
  const goal = goalOf(advice);
  /** @param {Source} at */
  function split(at) {
    const parts = [
      at.draw >= 0.5 && `${about(at.draw)} from savings`,
      at.pension >= 0.5 && `${about(at.pension)} of state pension`,
      at.other >= 0.5 && `${about(at.other)} of other income`,
    ].filter(Boolean);
    return `${parts.length ? list(parts) : "no income"}${at.tax >= 0.5 ? `, less ${about(at.tax)} of tax` : ""}`;
  }
  const [first] = sources;
  const joined = sources.find(
    (at) => (at.pension >= 0.5 && first.pension < 0.5) || (at.other >= 0.5 && first.other < 0.5),
  );
  const short = sources.find((at) => toLiveOn(at) <= goal - 1);
  const later = joined && ` At ${joined.age} you have ${split(joined)}.`;
  const runsOut = short && ` In that future your savings run out at ${short.age}.`;
  const floor = outlook.retirement?.withoutSavings.find(({ income }) => income >= goal + 1);
  return [
    `In the middle one of all possible futures, at ${first.age} you have ${split(first)}.`,
    joined && short && short.age <= joined.age ? [runsOut, later] : [later, runsOut],
    floor &&
      ` At ${floor.fromAge} you would have ${about(floor.income)} a year even with no savings, which is more than your goal.`,
    sources.some((at) => at.draw >= 0.5 && toLiveOn(at) >= goal + 1) &&
      " At some ages the minimum that must be drawn takes you above your goal.",
    isCouple(view) && " The ages are yours, and the amounts are for you both while you both live.",
    Boolean(outlook.statement.partner?.salary) &&
      first.other >= 0.5 &&
      " Other income includes a part of your partner's salary, if they still work.",
  ];
}

/**
 * @param {Explained} view
 * @param {Source[]} sources
 */
function chartOfSources({ fund, advice }, sources) {
  const { about, short, money } = formatsOf(fund);
  const shown = SOURCES.filter(({ name }) => sources.some((at) => at[name] >= 0.5));
  const bars = shown.map(({ name, label, tone, sign }) => ({
    label,
    data: sources.map((at) => sign * at[name]),
    backgroundColor: colour(tone),
    categoryPercentage: 1,
    maxBarThickness: 44,
  }));
  draw(
    "sources",
    [{ type: "line", label: "Your goal", stack: "goal", data: sources.map(() => goalOf(advice)), ...dashed }, ...bars],
    { type: "category", labels: sources.map(({ age }) => String(age)), stacked: true, ticks: {} },
    { stacked: true, ticks: { callback: (/** @type {number} */ amount) => short(amount), padding: 8 } },
    (/** @type {{dataset: {label: string}, raw: number}} */ item) => `${item.dataset.label}: ${about(item.raw)}`,
    "bar",
  );
  fill(
    "sources-legend",
    shown.map(({ label, tone }) => el("li.fill", { "--tone": `var(--${tone})` }, label)),
    el("li.target", `Your goal, ${money(goalOf(advice))}`),
  );
  fill(
    "sources-table",
    table(
      "Your income by age",
      ["Age", ...shown.map(({ label }) => `#${label}`), "#To live on"],
      sources.map((at) => [
        String(at.age),
        ...shown.map(({ name, sign }) => about(sign * at[name] || 0)),
        about(toLiveOn(at)),
      ]),
    ),
  );
}

/**
 * @param {Explained} view
 * @param {Retirement} retirement
 * @param {number} oldest the last age that the chart shows
 */
function lastsInWords(view, retirement, oldest) {
  const { fund, advice, outlook } = view;
  const { onTrack = null, even = null } = outlook.lastsUntil ?? {};
  const goal = `${formatsOf(fund).money(goalOf(advice))} a year`;
  /** @param {number} age */
  const until = (age) =>
    age + 1 === retirement.untilAge
      ? `right to age ${age + 1}`
      : age > oldest
        ? `beyond age ${oldest}`
        : `through age ${age}`;
  const bar = `a chance of ${percent(fund.onTrack, 2)} or more`;
  if (onTrack === null && even === null) {
    const isCertain = outlook.lasts?.[0].funded === 0;
    return `Your savings ${isCertain ? "cannot" : "are unlikely to"} pay ${goal} even for the first year.`;
  }
  const likely = onTrack !== null && `${until(onTrack)} with ${bar}`;
  const evens =
    even !== null &&
    even > (onTrack ?? -1) &&
    until(even) !== (onTrack && until(onTrack)) &&
    `${until(even)} with an even chance or better`;
  return `If you ${isCouple(view) ? "both " : ""}live that long, ${goal} is paid in full ${[likely, evens].filter(Boolean).join(", and ")}.`;
}

/**
 * @param {Explained} view
 * @param {Retirement} retirement
 * @param {number} oldest
 */
function shortfallInWords(view, retirement, oldest) {
  const { fund, advice, outlook } = view;
  if (!outlook.shortfall) return "In none of the futures worked out does it fall short.";
  const { p10, median } = outlook.shortfall.age;
  const typically = median > oldest ? `past age ${oldest}` : `at ${median}`;
  const alive = retirement.untilAge ? "" : ` while ${isCouple(view) ? "either of you lives" : "you live"}`;
  const when =
    outlook.lasts?.find(({ age }) => age === median)?.funded === 0 && p10 === median
      ? `In every future, your savings run out at ${median}.`
      : `${(advice.probability ?? 1) < 0.5 ? `Your savings will probably run out${alive},` : `If your savings run out${alive}, that is`} typically ${typically}${p10 < Math.min(median, oldest) ? `, and in 1 such future in 10 by ${p10}` : ""}.`;
  const hasIncome =
    outlook.shortfall.income > 0 ||
    retirement.withoutSavings.some(({ fromAge, income }) => fromAge > median && income > 0);
  const left = hasIncome
    ? `You would then have ${incomeInWords(fund, 0, retirement, median)}${isCouple(view) ? ", while you both live" : ""}.`
    : "You would then have no income that your fund knows of.";
  return [when, " ", el("strong", left)];
}

/**
 * @param {Explained} view
 * @param {Retirement} retirement
 * @param {{age: number, alive: number, funded: number}[]} lasts
 */
function chartOfLasts(view, retirement, lasts) {
  const isForLife = retirement.untilAge == null;
  const alive = isCouple(view) ? "One or both of you are alive" : "You are alive";
  showIf("alive-line", isForLife);
  fill("alive-line", alive);
  drawLasts("lasts", lasts, isForLife);
  const rows = lasts.filter(({ age }, row) => (row > 0 && age % 5 === 0) || row === lasts.length - 1);
  fill(
    "lasts-table",
    table(
      "How long your money lasts",
      ["Age", "#Still paid in full", ...(isForLife ? [`#${alive}`] : [])],
      rows.map((at) => [String(at.age), chance(at.funded), ...(isForLife ? [chance(at.alive)] : [])]),
    ),
  );
}
