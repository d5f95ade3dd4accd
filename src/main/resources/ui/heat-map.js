// The history matrix, newest year first. It is a table, so every figure can be read without its colour.
import { $, button, el, fill, scroller } from "./dom.js";
import { own, percent } from "./format.js";

/** The return at which the colour is at its deepest. */
const DEEPEST = 0.35;

/** The matrix's columns. Inflation's has no id. */
export const columnsOf = (fund) => [
  ...fund.options.map((option) => ({ ...option, name: option.name ?? option.id })),
  { id: null, name: "Inflation" },
];

/** What is on record for one cell. A withdrawn figure has a revision and no value. */
export const figureOf = (row, { id }) =>
  id === null
    ? { value: row?.inflation ?? null, revision: row?.inflationRevision ?? null }
    : { value: own(row?.returns, id) ?? null, revision: own(row?.revisions, id) ?? null };

export const isNeeded = (fund, column, year) =>
  column.id === null ? fund.basis === "real" : year >= (column.firstYear ?? year) && year <= (column.lastYear ?? year);

export function heatMap(fund, history, missing, edit) {
  const rows = new Map(Object.keys(missing).map((year) => [Number(year), { year: Number(year), complete: false }]));
  // A year whose figures were all withdrawn is as if it had never been sent.
  history.years.filter((row) => Object.keys(row.returns).length > 0 || row.inflation != null || rows.has(row.year)).forEach((row) => rows.set(row.year, row));
  if (rows.size === 0) return fill("history", el("p.empty", "No returns yet. Enter a year, or run advisor import returns."));
  const columns = columnsOf(fund);
  const line = (row) =>
    el(
      "tr",
      el(
        "th",
        { scope: "row" },
        button(String(row.year), () => edit(row.year), { class: "link", "aria-label": `Edit ${row.year}`, tabindex: -1, onkeydown: step }),
        !row.complete && el("small", "incomplete"),
      ),
      columns.map((column) => cell(figureOf(row, column), column, isNeeded(fund, column, row.year))),
    );
  const scrolled = $("history").firstChild?.scrollTop ?? 0;
  fill(
    "history",
    scroller(
      "Returns by year and option",
      el(
        "table.heat",
        el("thead", el("tr", el("th", { scope: "col" }, "Year"), columns.map(({ name }) => el("th.number", { scope: "col" }, name)))),
        el("tbody", [...rows.values()].sort((a, b) => b.year - a.year).map(line)),
      ),
    ),
  );
  $("history").firstChild.scrollTop = scrolled;
  $("history").querySelector("button").tabIndex = 0;
}

/** The years are one stop for the Tab key. */
function step(event) {
  const row = event.target.closest("tr");
  const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[event.key];
  if (!next) return;
  event.preventDefault();
  next.querySelector("button").focus();
}

function cell({ value, revision }, column, needed) {
  if (value === null) {
    return needed
      ? el("td.number.missing", revision === null ? "missing" : "withdrawn")
      : el("td.number.note", { title: "Not needed in this year" }, "–");
  }
  const tone = column.id === null ? "" : value < 0 ? ".loss" : ".gain";
  return el(
    "td.number" + tone,
    { "--depth": Math.min(1, Math.abs(value) / DEEPEST) },
    revision > 0 && el("abbr.restated", { title: `Restated: revision ${revision}` }, "R"),
    percent(value, 2, 2),
  );
}
