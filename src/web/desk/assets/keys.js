// A key presses the control that names it in `aria-keyshortcuts`: the current row's, or the page's.

import { find, findAll } from '../../shared/page.js';
import { currentRow, leaveField, step } from './panel.js';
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
function control(key) {
  const name = ALIASES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const named = findAll(`[aria-keyshortcuts="${CSS.escape(name)}"]`, HTMLElement);
  const isAtHand = (/** @type {HTMLElement} */ own) => [null, currentRow()].includes(own.closest('.row'));
  // Without a box to search in, `/` leads to the list of students, which has one.
  return named.find((own) => isAtHand(own) && own.offsetParent) ?? (key === '/' ? control('S') : undefined);
}

/**
 * Says whether the key has been dealt with.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function press({ key, shiftKey, repeat, target }) {
  if (target instanceof HTMLInputElement) {
    const isLeaving = key === 'Escape' || (key === 'Enter' && target.id === 'reason');
    if (isLeaving) leaveField();
    return isLeaving || (key === 'ArrowUp' && step(-1)) || (key === 'ArrowDown' && step(1));
  }
  const [arrow, page] = [ARROWS[key], PAGES[key]];
  if (page) return pan(0, page);
  if (arrow && (shiftKey || (target instanceof Element && target.id === 'files'))) return pan(...arrow);
  if (arrow?.[1]) return step(arrow[1]) || pan(...arrow);
  const found = control(key);
  // A key that is held down must not decide one case after another.
  if (repeat && found?.matches('[data-choice], #undo')) return true;
  if (found instanceof HTMLInputElement) found.focus();
  else found?.click();
  return found !== undefined;
}

document.addEventListener('keydown', (event) => {
  const isForOthers = event.ctrlKey || event.metaKey || event.altKey || event.isComposing || help.open;
  if (!isForOthers && press(event)) event.preventDefault();
});
find('#help', HTMLButtonElement).addEventListener('click', () => help.showModal());
