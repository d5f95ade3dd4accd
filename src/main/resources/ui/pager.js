import { get, query } from "./api.js";
import { $, button, el, fill, inWords, newest, notice } from "./dom.js";

/**
 * Shows one of the API's lists in an element, a page at a time.
 * `parameters` gives the list's filter and limit, and `render` draws a page's items. `trail` holds the cursors
 * of the pages up to the one shown, and `turned` is told of each new one.
 */
export function pager(id, path, parameters, render, { trail = [], turned } = {}) {
  const begin = newest();
  let cursors = trail;
  let shown;

  async function load() {
    const current = begin();
    try {
      const page = await get(path + query({ ...parameters(), cursor: cursors.at(-1) }));
      if (!current()) return;
      if (page.items.length === 0 && cursors.length > 0) return await turn(cursors.slice(0, -1));
      // Drawing the same again would only take the keyboard's place away.
      if (shown === (shown = JSON.stringify([parameters(), page]))) return;
      const back = cursors.length > 0 && button("Previous", () => turn(cursors.slice(0, -1), "Previous"));
      const on = page.next && button("Next", () => turn([...cursors, page.next], "Next"));
      fill(id, render(page.items), (back || on) && el("div.actions.pages", back, on));
    } catch (failure) {
      shown = null;
      if (current()) fill(id, notice("error", "This list could not be loaded.", inWords(failure)));
    }
  }

  async function turn(to, pressed) {
    cursors = to;
    turned?.(cursors);
    await load();
    const buttons = [...$(id).querySelectorAll(".pages button")];
    if (pressed) (buttons.find(({ textContent }) => textContent === pressed) ?? buttons[0])?.focus();
  }

  return { load, restart: () => turn([]) };
}
