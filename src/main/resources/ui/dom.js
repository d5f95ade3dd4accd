// Builds elements. Strings only ever become text nodes or attribute values, never markup.

export const $ = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child != null && child !== false);

/** el("p.note", {title: "…", onclick}, "text", child). The attributes may be left out; so is a null or false child. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name.startsWith("--")) element.style.setProperty(name, value);
    else if (value != null) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export function fill(id, ...children) {
  $(id).replaceChildren(...present(children));
}

/** A table that scrolls by itself where it is too wide. A column whose heading starts with # holds numbers. */
export function table(label, headings, rows) {
  const kind = (column) => (headings[column].startsWith("#") ? ".number" : "");
  const cell = (content, column) =>
    column === 0 ? el("th", { scope: "row" }, content) : el("td" + kind(column), content);
  return scroller(
    label,
    el(
      "table",
      el("thead", el("tr", headings.map((text, i) => el("th" + kind(i), { scope: "col" }, text.replace(/^#/, ""))))),
      el("tbody", rows.map((row) => el("tr", row.map(cell)))),
    ),
  );
}

export const scroller = (label, content) =>
  el("div.scroll", { role: "region", "aria-label": label, tabindex: 0 }, content);

export const button = (label, onclick, attributes = {}) => el("button", { type: "button", onclick, ...attributes }, label);

/** A bar of this share of the full width. The figure always stands beside it as text. */
export const bar = (share, kind = "advised") =>
  el("span.bar", { "aria-hidden": true }, el(`span.${kind}`, { "--share": share }));

export const facts = (pairs) =>
  el("dl.facts", pairs.map(([name, value, note]) => el("div", el("dt", name), el("dd", value, note && el("small", note)))));

export const notice = (kind, title, ...text) => el(`p.notice.${kind}`, el("strong", title), " ", text);

/** Gives each call a check of whether it is still the newest, so that a slow answer never replaces a later one. */
export function newest() {
  let last = 0;
  return () => {
    const mine = ++last;
    return () => mine === last;
  };
}

export function debounce(action, millis = 200) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, millis);
  };
}

/** What went wrong, in words for the reader. One of the service's has its status, which is 0 if there was no answer. */
export class Failure extends Error {
  constructor(message, status, field) {
    super(message);
    Object.assign(this, { status, field });
  }
}

/** Any other error is in the browser's words, which are for its console. */
export function inWords(error) {
  if (error instanceof Failure) return error.message;
  console.error(error);
  return "Something went wrong on this page. Reload it, and tell your fund if that does not help.";
}
