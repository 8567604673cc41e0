// Shows the panel that is named after the `#` in the URL, so that reloading and the Back button
// work.

import { find, findAll } from '../shared/page.js';

const panels = findAll('[data-panel]', HTMLElement);
/** @type {Map<string, () => void>} */
const listeners = new Map();

/** @returns {string} */
function current() {
  const name = location.hash.slice(1);
  return panels.some((panel) => panel.dataset.panel === name) ? name : 'worksheet';
}

/** @returns {void} */
function show() {
  for (const panel of panels) panel.hidden = panel.dataset.panel !== current();
  for (const link of findAll('.tabs a', HTMLAnchorElement)) {
    link.ariaCurrent = link.hash === `#${current()}` ? 'page' : null;
  }
}

/**
 * @param {string} name
 * @returns {void}
 */
export function openPanel(name) {
  location.hash = name;
  show();
}

/**
 * @param {string} name
 * @param {() => void} listener
 * @returns {void}
 */
export function whenShown(name, listener) {
  listeners.set(name, listener);
  if (current() === name) listener();
}

addEventListener('hashchange', () => {
  show();
  listeners.get(current())?.();
});
find('.tabs', HTMLElement).addEventListener('click', () => find('#problem', HTMLElement).replaceChildren());
show();
