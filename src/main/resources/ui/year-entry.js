// Enters, completes or restates a year. What is stored is always the very figures whose dry run is on the screen.
import { fundPath, get, post } from "./api.js";
import { $, Failure, button, el, fill, inWords, newest, notice } from "./dom.js";
import { effects } from "./effects.js";
import { percent } from "./format.js";
import { columnsOf, figureOf, isNeeded } from "./heat-map.js";
import { decimal } from "./typed.js";
import { warning } from "./warnings.js";

const OVERTAKEN = "Someone else has just changed this fund's figures. Show the dry run again.";

export function yearEntry(fund, stored) {
  const path = fundPath(fund.id);
  const begin = newest();
  let history;
  let fields = [];
  /** The boxes that hold the operator's own text. */
  const typed = new Set();

  const year = () => (/^\s*\d{4}\s*$/.test($("year").value) ? Number($("year").value) : NaN);
  const onRecord = (column, of = year()) => figureOf(history.years.find((row) => row.year === of), column);

  function discard() {
    begin();
    fill("dry-run");
  }

  /** Shows the figures on record for the year, but leaves what has been typed. */
  function load() {
    if (JSON.stringify(fields.map(({ column }) => column)) !== JSON.stringify(columnsOf(fund))) {
      const mark = (event) => typed.add(event.target);
      const box = ({ id }) => fields.find(({ column }) => column.id === id)?.input ?? el("input", { autocomplete: "off", oninput: mark, onchange: mark });
      fields = columnsOf(fund).map((column) => ({ column, input: box(column) }));
      fill("figures", fields.map(({ column, input }) => el("label", `${column.name}, %`, input)));
    }
    for (const { column, input } of fields) {
      const { value } = onRecord(column);
      if (!typed.has(input)) input.value = value === null ? "" : String(Number((value * 100).toPrecision(15)));
      input.placeholder = Number.isNaN(year()) || isNeeded(fund, column, year()) ? "" : "optional";
    }
  }

  /** The typed figures that differ from those on record. */
  function changes() {
    if (!(year() >= 1500)) throw new Failure("Year must have four digits, such as 2025.");
    const changed = fields
      .filter(({ input }) => typed.has(input))
      .map(({ column, input }) => ({ column, known: onRecord(column), value: fraction(input.value, column.name, fund) }))
      .filter(({ known, value }) => value !== known.value);
    if (changed.length === 0) throw new Failure("No figure differs from what is on record.");
    return changed;
  }

  /** A figure under 1% is likely a fraction, if a hundred times it is like the option's other years. */
  function slips(changed) {
    return changed
      .filter(({ column, value }) => {
        const past = history.years.map((row) => figureOf(row, column).value).filter((figure) => figure !== null);
        const slack = 0.25 * Math.max(...past.map(Math.abs));
        const [least, most] = past.length > 2 ? [Math.min(0, ...past) - slack, Math.max(0, ...past) + slack] : [-1, 1];
        return value && Math.abs(value) < 0.01 && 100 * value >= least && 100 * value <= most;
      })
      .map(({ column, value }) =>
        notice("warning", `${column.name} is only ${percent(value, 6)}.`, `This form takes percent. If you mean ${percent(100 * value, 4)}, type ${Number((1e4 * value).toPrecision(12))}.`),
      );
  }

  async function preview() {
    const current = begin();
    try {
      fill("dry-run", el("p.note", "Working out what would change…"));
      history = await get(path + "/history");
      load();
      const [of, changed, seen] = [year(), changes(), history.version];
      const difference = await post(path + "/performance?dryRun=true", eventOf(of, changed));
      if (!current()) return;
      const doubts = [...slips(changed), ...difference.warnings.map(warning)];
      const store = button(doubts.length > 0 ? `Store ${of} despite the warnings` : `Confirm and store ${of}`, () => confirm(of, changed, seen), { id: "confirm", class: "primary" });
      fill(
        "dry-run",
        el("h3", `Dry run for ${of}: nothing is stored yet`),
        el("ul", changed.map(describe)),
        doubts,
        difference.note && el("p", difference.note),
        effects(fund, difference),
        el("div.actions", button("Cancel", discard), store),
      );
    } catch (failure) {
      if (current()) fill("dry-run", notice("error", "Nothing was stored.", refusal(failure)));
    }
  }

  async function confirm(of, changed, seen) {
    $("confirm").disabled = true;
    let receipt;
    try {
      if ((await get(path + "/history")).version !== seen) throw new Failure(OVERTAKEN, 409);
      // A first figure is no restatement, so it goes apart. It goes last, since it may complete the year.
      const parts = [changed.filter(({ known }) => known.revision !== null), changed.filter(({ known }) => known.revision === null)];
      for (const part of parts.filter(({ length }) => length > 0)) {
        const latest = await post(path + "/performance", eventOf(of, part));
        receipt = { ...latest, run: latest.run ?? receipt?.run };
      }
      history = await get(path + "/history");
      if (changed.some(({ column, value }) => onRecord(column, of).value !== value)) throw new Failure(OVERTAKEN, 409);
      typed.clear();
      load();
      fill("dry-run", notice("good", `${of} is stored.`, receipt.run ? "A run has started." : receipt.note), receipt.warnings.map(warning));
    } catch (failure) {
      const refused = !receipt && failure.status >= 400 && failure.status < 500;
      fill("dry-run", notice("error", refused ? "Nothing was stored." : "It may not all have been stored.", refusal(failure)));
    }
    $("preview").focus();
    stored();
  }

  $("year").addEventListener("input", load);
  $("entry").addEventListener("input", discard);
  $("entry").addEventListener("submit", (event) => {
    event.preventDefault();
    preview();
  });

  return {
    use(latest) {
      const last = latest.years.findLast((row) => Object.keys(row.returns).length > 0);
      if (!history) $("year").value = last ? last.year + (last.complete ? 1 : 0) : new Date().getUTCFullYear() - 1;
      if (latest.version > history?.version && $("confirm")?.disabled === false) fill("dry-run", notice("warning", OVERTAKEN));
      history = latest;
      load();
    },
    edit(of) {
      $("year").value = of;
      typed.clear();
      discard();
      load();
      (fields.find(({ input }) => !input.value) ?? fields[0]).input.focus();
    },
  };
}

/** The service would word its limits in fractions, so the form checks them itself. */
function fraction(text, name, { maxReturn }) {
  if (text.trim() === "") return null;
  const value = decimal(text, -2);
  if (Number.isNaN(value)) throw new Failure(`${name} must be a number of percent, such as 7.5 or -12.`);
  if (value > -1 && value <= maxReturn) return value;
  const limit = value > 0 ? `above the limit of ${percent(maxReturn)}` : "a loss of everything, or more";
  throw new Failure(`${name} is ${percent(value, 6)}, ${limit}. Check its decimal point.`);
}

function refusal(failure) {
  return failure.status === 409 ? OVERTAKEN : inWords(failure).replace(/^year /, "Year ");
}

/** Restating or withdrawing a figure takes a revision above the one on record. */
function eventOf(year, changed) {
  const returns = changed.filter(({ column }) => column.id !== null).map(({ column, value }) => [column.id, value]);
  return {
    year,
    returns: Object.fromEntries(returns),
    inflation: changed.find(({ column }) => column.id === null)?.value,
    revision: Math.max(...changed.map(({ known }) => (known.revision ?? -1) + 1)),
  };
}

function describe({ column, known, value }) {
  const shown = (figure) => percent(figure, 6);
  if (value === null) return el("li", `${column.name}: ${shown(known.value)} is withdrawn`);
  return el("li", `${column.name}: ${shown(value)}`, known.value !== null && `, restated from ${shown(known.value)}`);
}
