// Keyboard shortcuts. A key activates the control that names it in `aria-keyshortcuts`. The control
// must be in the current row, or outside all rows.

import { find, findAll } from '../../shared/page.js';
import { currentRow, leaveField, moveRow } from './panel.js';
import { pan } from './work.js';

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number | undefined>} */
const PAGES = { PageUp: -4, PageDown: 4 };
/** `+` needs Shift on many keyboards. @type {Record<string, string | undefined>} */
const ALIASES = { '=': '+' };

const help = find('#keys', HTMLDialogElement);

/**
 * @param {string} key
 * @returns {HTMLElement | undefined}
 */
function controlFor(key) {
  const name = ALIASES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const named = findAll(`[aria-keyshortcuts="${CSS.escape(name)}"]`, HTMLElement);
  const isInScope = (/** @type {HTMLElement} */ element) => [null, currentRow()].includes(element.closest('.row'));
  // If this view has no search box, `/` opens the list of students, which has one.
  return named.find((element) => isInScope(element) && element.offsetParent) ?? (key === '/' ? controlFor('S') : undefined);
}

/**
 * Handles a key press, and returns whether the key was used.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function handleKey({ key, shiftKey, repeat, target }) {
  if (target instanceof HTMLInputElement) {
    const isLeaving = key === 'Escape' || (key === 'Enter' && target.id === 'reason');
    if (isLeaving) leaveField();
    return isLeaving || (key === 'ArrowUp' && moveRow(-1)) || (key === 'ArrowDown' && moveRow(1));
  }
  const [arrow, page] = [ARROWS[key], PAGES[key]];
  if (page) return pan(0, page);
  if (arrow && (shiftKey || (target instanceof Element && target.id === 'files'))) return pan(...arrow);
  if (arrow?.[1]) return moveRow(arrow[1]) || pan(...arrow);
  const found = controlFor(key);
  // A key that is held down must not decide one case after another.
  if (repeat && found?.matches('[data-choice], #undo')) return true;
  if (found instanceof HTMLInputElement) found.focus();
  else found?.click();
  return found !== undefined;
}

document.addEventListener('keydown', (event) => {
  const isForBrowser = event.ctrlKey || event.metaKey || event.altKey || event.isComposing || help.open;
  if (!isForBrowser && handleKey(event)) event.preventDefault();
});
find('#help', HTMLButtonElement).addEventListener('click', () => help.showModal());
