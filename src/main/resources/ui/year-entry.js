// Enters, completes or restates a year. What is stored is always the very event whose dry run is on the screen.
import { fundPath, post } from "./api.js";
import { $, button, el, facts, fill, newest, notice, table } from "./dom.js";
import { chanceOf, count, formatsOf, percent, plural, statusName } from "./format.js";
import { columnsOf, figureOf, isNeeded } from "./heat-map.js";

export function yearEntry(fund, stored) {
  const path = fundPath(fund.id) + "/performance";
  const begin = newest();
  let history;
  let fields = [];
  let touched = false;

  function discard() {
    begin();
    fill("dry-run");
  }

  /** Shows the figures on record for the year. */
  function load() {
    const year = $("year").valueAsNumber;
    const row = history.years.find((known) => known.year === year);
    fields = columnsOf(fund).map((column) => {
      const known = figureOf(row, column);
      const shown = known.value === null ? "" : String(Number((known.value * 100).toPrecision(15)));
      const placeholder = Number.isNaN(year) || isNeeded(fund, column, year) ? null : "optional";
      return { column, known, shown, input: el("input", { value: shown, placeholder, autocomplete: "off" }) };
    });
    fill("figures", fields.map(({ column, input }) => el("label", `${column.name}, %`, input)));
    touched = false;
  }

  /** The figures that differ from those on record. */
  function changes() {
    return fields
      .filter(({ input, shown }) => input.value !== shown)
      .map(({ column, known, input }) => ({ column, known, value: fraction(input.value, column.name) }))
      .filter(({ known, value }) => value !== known.value);
  }

  async function preview() {
    const current = begin();
    try {
      const changed = changes();
      if (changed.length === 0) throw new Error("No figure differs from what is on record.");
      const event = eventOf($("year").valueAsNumber, changed);
      fill("dry-run", el("p.note", "Working out what would change…"));
      const difference = await post(path + "?dryRun=true", event);
      if (!current()) return;
      fill(
        "dry-run",
        el("h3", `Dry run for ${event.year}: nothing is stored yet`),
        el("ul", changed.map(describe)),
        effects(fund, difference),
        el("div.actions", button("Cancel", discard), button(`Confirm and store ${event.year}`, () => confirm(event), { id: "confirm", class: "primary" })),
      );
    } catch (failure) {
      if (current()) fill("dry-run", notice("error", "Nothing was stored.", failure.message));
    }
  }

  async function confirm(event) {
    $("confirm").disabled = true;
    try {
      const receipt = await post(path, event);
      touched = false;
      fill("dry-run", notice("good", `${event.year} is stored.`, receipt.run ? "A run has started." : "It started no run."));
    } catch (failure) {
      const refused = failure.status >= 400 && failure.status < 500;
      fill("dry-run", notice("error", refused ? "Nothing was stored." : "It may not have been stored.", failure.message));
    }
    $("preview").focus();
    stored();
  }

  $("year").addEventListener("input", () => {
    // Figures that were typed stay when the year is corrected, unless they restate one year's or would hide another's.
    const onRecord = history.years.some(({ year }) => year === $("year").valueAsNumber);
    if (!touched || onRecord || fields.some(({ known }) => known.revision !== null)) load();
  });
  $("figures").addEventListener("input", () => (touched = true));
  $("entry").addEventListener("input", discard);
  $("entry").addEventListener("submit", (event) => {
    event.preventDefault();
    preview();
  });

  return {
    use(latest) {
      const last = latest.years.at(-1);
      if (!history) $("year").value = last ? last.year + (last.complete ? 1 : 0) : new Date().getUTCFullYear() - 1;
      history = latest;
      if (!touched) load();
      if ($("confirm")?.disabled === false) {
        fill("dry-run", notice("warning", "The fund or its history has just changed.", "Show the dry run again."));
      }
    },
    edit(year) {
      $("year").value = year;
      discard();
      load();
      (fields.find(({ input }) => !input.value) ?? fields[0]).input.focus();
    },
  };
}

/** Moves the decimal point in the text: dividing by 100 would turn 4.22 into 0.042199999999999994. */
function fraction(text, name) {
  const digits = text.replace(/\s|%/g, "").replace("−", "-").replace(",", ".");
  if (digits === "") return null;
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(digits)) throw new Error(`${name} must be a number of percent, such as 7.5 or -12.`);
  return Number(digits + "e-2");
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

function effects(fund, difference) {
  if (difference.members === 0) return el("p", "The fund has no members, so no advice would change.");
  const { mix } = formatsOf(fund);
  const advice = (of) => [`${statusName(of.status)}, ${chanceOf(of, fund)}`, el("small", mix(of.allocation))];
  const moves = Object.entries(difference.transitions).map(([move, members]) => [
    move.split(" -> ").map(statusName).join(" → "),
    count(members),
  ]);
  const compared = difference.sampled
    ? `In a sample of ${count(difference.members)} of the ${plural(difference.fundMembers, "member")}:`
    : `Of ${plural(difference.members, "member")}:`;
  return [
    el("p", compared),
    facts([
      ["New status", count(difference.statusChanged)],
      ["New allocation", count(difference.allocationChanged)],
      ["Chance rises", count(difference.chanceRose)],
      ["Chance falls", count(difference.chanceFell)],
    ]),
    moves.length > 0 && table("Changes of status", ["Change of status", "#Members"], moves),
    difference.examples.length > 0 &&
      el(
        "details",
        el("summary", "The members it would affect most"),
        table(
          "The members it would affect most",
          ["Member", "Before", "After"],
          difference.examples.map(({ member, before, after }) => [member, advice(before), advice(after)]),
        ),
      ),
  ];
}
