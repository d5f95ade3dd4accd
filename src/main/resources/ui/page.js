// Finds and shows the parts of a page.

/** @param {string} id */
export function part(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element ${id}.`);
  return element;
}

/** @param {string} id of a box or a list to choose from */
export const control = (id) => /** @type {HTMLInputElement | HTMLSelectElement} */ (part(id));

/**
 * @param {string} id
 * @param {unknown} condition
 */
export function showIf(id, condition) {
  part(id).hidden = !condition;
}

/**
 * Changes the page while this part stays where it is on the screen, so that a box does not move under the reader's hand.
 * @param {string} id
 * @param {() => void} change
 */
export function keepingInPlace(id, change) {
  const { top, bottom } = part(id).getBoundingClientRect();
  change();
  if (top < innerHeight && bottom > 0) scrollBy(0, part(id).getBoundingClientRect().top - top);
}
