// Form fields that hold typed values, and ways to join them. A field that is left alone gives back exactly what it was given.
import { button, el } from "./dom.js";
import { count } from "./format.js";
import { amount, decimal } from "./typed.js";

/**
 * @template T
 * @typedef {object} Field
 * @property {HTMLElement} element
 * @property {(value: T | undefined) => void} set
 * @property {() => T | undefined} value throws Unclear where it cannot be read
 */

/**
 * @typedef {object} Kind how a number is typed
 * @property {(text: string) => number} read
 * @property {(value: number) => string} write
 * @property {number} min
 * @property {number} max
 * @property {string} form what it must be, in words
 */

/**
 * @template T
 * @typedef {{[Name in keyof T]?: Field<NonNullable<T[Name]>> | false}} Parts
 */

/** @typedef {{id?: string, hint?: string | false, required?: boolean}} Settings */

/** What was typed cannot be read for sure. The message names the field. */
export class Unclear extends Error {}

/** @type {Kind} */
export const MONEY = {
  read: amount,
  write: (value) => count(value < 1000 ? value : Math.round(value)),
  min: 0,
  max: 1e12,
  form: "an amount, such as 50,000 or 1.7m",
};

/** @type {Kind} */
export const PERCENTAGE = {
  read: (text) => decimal(text, -2),
  write: (share) => count(100 * share),
  min: 0,
  max: 1,
  form: "a percentage from 0 to 100",
};

/** @type {(noun: string, min: number, max: number) => Kind} */
export const wholeNumber = (noun, min, max) => ({
  read: (text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN),
  write: String,
  min,
  max,
  form: `${noun} from ${min} to ${max}`,
});

/** @type {(label: string, hint: Settings["hint"], input: HTMLElement) => HTMLElement} */
const labelled = (label, hint, input) => el("label.field", el("span", label, hint && el("small", hint)), input);

/** @type {(input: HTMLElement, label: string, form: string) => Unclear} */
function unclear(input, label, form) {
  input.setAttribute("aria-invalid", "true");
  return new Unclear(`“${label}” must be ${form}.`);
}

/**
 * A text box, since a box of type number would take 1.7m for 1.7 and say nothing.
 * @param {string} label
 * @param {Kind} kind
 * @param {Settings} [settings]
 * @returns {Field<number>}
 */
export function box(label, kind, { id, hint, required } = {}) {
  /** @type {HTMLInputElement} */
  const input = el("input", { id, inputmode: "decimal", autocomplete: "off" });
  /** @type {number | undefined} */
  let given;
  return {
    element: labelled(label, hint, input),
    set(value) {
      given = value;
      input.value = value === undefined ? "" : kind.write(value);
    },
    value() {
      input.removeAttribute("aria-invalid");
      if (given !== undefined && input.value === kind.write(given)) return given;
      if (!required && input.value.trim() === "") return undefined;
      const value = kind.read(input.value);
      if (value >= kind.min && value <= kind.max) return value;
      throw unclear(input, label, kind.form);
    },
  };
}

/**
 * A box for the exact value, with a slider under it.
 * @param {string} label
 * @param {Kind} kind
 * @param {Settings} settings
 * @param {{min: number, max: number, step: number}} range
 * @returns {Field<number>}
 */
export function slider(label, kind, settings, range) {
  const exact = box(label, kind, { ...settings, required: true });
  /** @type {HTMLInputElement} */
  const input = el("input", { id: `${settings.id}-slider`, type: "range", "aria-label": label, ...range });
  /** @param {number} value */
  function slide(value) {
    if (Number.isNaN(value)) return;
    input.value = String(value);
    input.setAttribute("aria-valuetext", kind.write(input.valueAsNumber));
  }
  /** @param {number | undefined} value */
  function set(value) {
    exact.set(value);
    slide(value ?? Number.NaN);
  }
  input.addEventListener("input", () => set(input.valueAsNumber));
  exact.element.addEventListener("input", ({ target }) =>
    slide(kind.read(/** @type {HTMLInputElement} */ (target).value)),
  );
  return { element: el("div.slider", exact.element, input), set, value: exact.value };
}

/**
 * @param {string} label
 * @param {Settings} settings
 * @returns {Field<string>}
 */
export function birthDate(label, { id }) {
  /** @type {HTMLInputElement} */
  const input = el("input", { id, type: "date", min: "1900-01-01", max: new Date().toISOString().slice(0, 10) });
  return {
    element: labelled(label, false, input),
    set(value) {
      input.value = value ?? "";
    },
    value() {
      input.removeAttribute("aria-invalid");
      if (input.value && input.validity.valid) return input.value;
      throw unclear(input, label, "a whole date in the past");
    },
  };
}

/**
 * @template T
 * @param {string} label
 * @param {[T | undefined, string][]} options each value with its words. The first stands for any other
 * @param {Settings} [settings]
 * @returns {Field<T>}
 */
export function choice(label, options, { id, hint } = {}) {
  /** @type {HTMLSelectElement} */
  const select = el(
    "select",
    { id },
    options.map(([, words]) => el("option", words)),
  );
  return {
    element: labelled(label, hint, select),
    set(value) {
      select.selectedIndex = Math.max(
        0,
        options.findIndex(([option]) => option === value),
      );
    },
    value: () => options[select.selectedIndex][0],
  };
}

/**
 * An object with a field for some of its parts. Parts with no field pass through as they were given.
 * @template {object} T
 * @param {NoInfer<Parts<T>>} parts
 * @returns {Field<T>}
 */
export function group(parts) {
  const fields = /** @type {[keyof T, Field<T[keyof T]>][]} */ (Object.entries(parts).filter(([, field]) => field));
  /** @type {T | undefined} */
  let given;
  return {
    element: el(
      "div.fields",
      fields.map(([, field]) => field.element),
    ),
    set(value) {
      given = value;
      for (const [name, field] of fields) field.set(value?.[name]);
    },
    value: () =>
      /** @type {T} */ ({ ...given, ...Object.fromEntries(fields.map(([name, field]) => [name, field.value()])) }),
  };
}

/**
 * A field that counts only while its box is ticked.
 * @template T
 * @param {string} label
 * @param {Field<T>} field
 * @param {Settings} settings
 * @returns {Field<T>}
 */
export function ticked(label, field, { id }) {
  /** @type {HTMLInputElement} */
  const tick = el("input", { id, type: "checkbox" });
  const reveal = () => field.element.toggleAttribute("hidden", !tick.checked);
  tick.addEventListener("input", reveal);
  return {
    element: el("div.ticked", el("label.tick", tick, label), field.element),
    set(value) {
      tick.checked = value !== undefined;
      field.set(value);
      reveal();
    },
    value: () => (tick.checked ? field.value() : undefined),
  };
}

/**
 * A list that the reader can add to and take from.
 * @template T
 * @param {string} legend
 * @param {() => Field<T>} newRow
 * @param {Settings & {adding: string, none: T[] | undefined}} settings `none` is the value once the last row is removed
 * @returns {Field<T[]>}
 */
export function rows(legend, newRow, { id, hint, adding, none }) {
  /** @type {Set<Field<T>>} */
  const fields = new Set();
  /** @type {HTMLElement} */
  const list = el("div.rows");
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));
  let empty = none;
  /** @param {T} [value] */
  function add(value) {
    const field = newRow();
    const row = el("div.row", field.element, button("Remove", remove, { class: "link" }));
    function remove() {
      fields.delete(field);
      row.remove();
      more.focus();
      changed();
    }
    field.set(value);
    fields.add(field);
    list.append(row);
    return field;
  }
  /** @type {HTMLElement} */
  const more = button(adding, () => add().element.querySelector("input")?.focus(), { class: "link" });
  return {
    element: el("fieldset", { id }, el("legend", legend, hint && el("small", hint)), list, more),
    set(values) {
      empty = values?.length === 0 ? values : none;
      fields.clear();
      list.replaceChildren();
      for (const value of values ?? []) add(value);
    },
    value: () => (fields.size === 0 ? empty : [...fields].flatMap((field) => field.value() ?? [])),
  };
}
