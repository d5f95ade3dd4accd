// The report as it would be after another year, or under other rules.
import { fundPath, get, post } from "./api.js";
import { $, Failure, el, fill, inWords, newest, notice, table } from "./dom.js";
import { count, formatsOf, percent, plural } from "./format.js";
import { decimal } from "./typed.js";
import { warning } from "./warnings.js";

/** `totals` sums a report up. Returns what brings the form up to date with the fund's history. */
export function scenario(fund, totals) {
  const path = fundPath(fund.id);
  const { name } = formatsOf(fund);
  const begin = newest();
  let years = [];
  const box = (id) => el("input", { id, inputmode: "decimal", autocomplete: "off" });
  fill(
    "scenario-fields",
    el("label", "Next year is like", el("select", { id: "like" })),
    fund.options.every(({ expectedReturn }) => expectedReturn != null) && el("label", "Expected returns lower by, %", box("lower")),
    fund.retirement && el("label", `Retirement age, now ${fund.retirement.age}`, box("age")),
    el("label", "A new fee for", el("select", { id: "charged" }, fund.options.map(({ id }) => el("option", { value: id }, name(id))))),
    el("label", "That fee, % a year", box("fee")),
  );

  /** Null for a box that is empty, or that this fund does not have. */
  function read(id, least, most, form) {
    if (!$(id)?.value.trim()) return null;
    const value = decimal($(id).value);
    if (value >= least && value <= most && (id !== "age" || Number.isInteger(value))) return value;
    throw new Failure(`“${$(id).parentElement.firstChild.data}” must be ${form} from ${least} to ${most}.`);
  }

  /** The request, and the same in words. */
  function asked() {
    const like = years.find(({ year }) => String(year) === $("like").value);
    const [lower, age, fee] = [read("lower", -10, 10, "a percentage"), read("age", 18, 100, "a whole age"), read("fee", 0, 10, "a percentage")];
    const share = (value) => Number(value.toFixed(8));
    const change = (option) => ({
      ...option,
      ...(lower !== null && { expectedReturn: share(option.expectedReturn - lower / 100) }),
      ...(fee !== null && option.id === $("charged").value && { fee: share(fee / 100), earlierFees: feesUntilNow(option, years.at(-1)?.year) }),
    });
    const words = [
      like && `Next year is like ${like.year}.`,
      lower !== null && `Expected returns are ${count(lower)} points lower.`,
      age !== null && `Members retire at ${age}.`,
      fee !== null && `${name($("charged").value)} charges ${percent(fee / 100, 4)} from now on.`,
    ].filter(Boolean);
    if (words.length === 0) throw new Failure("Fill in at least one change.");
    const definition = { options: fund.options.map(change), ...(age !== null && { retirement: { age } }) };
    return [{ definition, nextYear: like && { returns: returnsOf(fund, like), inflation: like.inflation ?? undefined } }, words.join(" ")];
  }

  async function compare() {
    const current = begin();
    try {
      const [request, words] = asked();
      fill("compared", el("p.note", "Working out the scenario…"));
      const { before, after, sampled, fundMembers } = await post(path + "/scenario", request);
      if (!current()) return;
      const rows = totals(before).map(([label, figure], i) => [label, figure, totals(after)[i][1]]);
      fill(
        "compared",
        el("p", words, sampled && ` Both sides are from one sample, scaled to the fund's ${plural(fundMembers, "member")}.`),
        table("The fund now, and in the scenario", ["Figure", "#Now", "#In the scenario"], rows),
        after.warnings.filter(({ code }) => before.warnings.every((old) => old.code !== code)).map(warning),
      );
    } catch (failure) {
      if (current()) fill("compared", notice("error", "This scenario cannot be tried.", inWords(failure)));
    }
  }

  $("scenario").addEventListener("submit", (event) => {
    event.preventDefault();
    compare();
  });

  return async () => {
    years = (await get(path + "/history")).years.filter(({ complete }) => complete);
    const chosen = $("like").value;
    fill("like", el("option", { value: "" }, "No new year"), years.map(({ year }) => el("option", String(year))).reverse());
    $("like").value = chosen;
  };
}

/** A new fee must not reach back into the years that balances are rolled through. */
function feesUntilNow({ fee, earlierFees = [] }, latest) {
  return latest == null || earlierFees.some(({ until }) => until >= latest) ? earlierFees : [...earlierFees, { until: latest, fee }];
}

/** An option that did not exist in that year has its proxy's return. */
function returnsOf(fund, { year, returns }) {
  const isOpen = (option) => year >= (option.firstYear ?? year) && year <= (option.lastYear ?? year);
  const standIn = (option) => (isOpen(option) ? option : standIn(fund.options.find(({ id }) => id === option.proxy)));
  return Object.fromEntries(fund.options.map((option) => [option.id, returns[standIn(option).id]]));
}
