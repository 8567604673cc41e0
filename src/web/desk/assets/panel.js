// Tracks the panel's current row, which the keys act on, and the focus within it.

import { find, findAll } from '../../shared/page.js';
import { markLines } from './work.js';

/**
 * The current row and text box, recorded so that they can be restored after the panel is redrawn.
 * @typedef {object} Bookmark
 * @property {number} row
 * @property {{name: string, value: string, caret: number | null}} [field]
 */

export const panel = find('#panel', HTMLElement);

/** @returns {HTMLElement[]} */
function rows() {
  return findAll('.row:not([hidden])', HTMLElement, panel);
}

/** @returns {HTMLElement | null} */
export function currentRow() {
  return panel.querySelector('.row.current');
}

/**
 * @param {HTMLElement | undefined} row
 * @returns {void}
 */
function makeCurrent(row) {
  if (row && row === currentRow()) return;
  currentRow()?.classList.remove('current');
  row?.classList.add('current');
  markLines(row?.dataset.lines?.split(' ') ?? []);
}

/**
 * @param {HTMLElement | undefined} row
 * @returns {void}
 */
function focusRow(row) {
  makeCurrent(row);
  (row ?? panel).focus({ preventScroll: true });
  if (row?.matches('li')) row.scrollIntoView({ block: 'nearest' });
}

/** @returns {void} */
export function leaveField() {
  focusRow(currentRow() ?? undefined);
}

/**
 * Moves down by `offset` rows, or up if it is negative. Returns whether the panel has several rows.
 * @param {number} offset
 * @returns {boolean}
 */
export function moveRow(offset) {
  const all = rows();
  const next = all[all.findIndex((row) => row === currentRow()) + offset];
  if (next) focusRow(next);
  return all.length > 1;
}

/**
 * Moves to the next open row whose question is not in `sent`. Returns whether there is one.
 * @param {Set<string | undefined>} sent
 * @param {boolean} isTyping
 * @returns {boolean}
 */
export function advance(sent, isTyping) {
  const all = rows();
  const index = all.findIndex((row) => row === currentRow());
  const following = [...all.slice(index + 1), ...all.slice(0, index)];
  const next = following.find((row) => row.matches('.open') && !sent.has(row.dataset.question));
  if (!next) return false;
  focusRow(next);
  if (isTyping) find('[name=answer]', HTMLInputElement, next).focus();
  return true;
}

/** @returns {Bookmark} */
export function bookmark() {
  const row = rows().findIndex((candidate) => candidate === currentRow());
  const box = document.activeElement;
  if (!(box instanceof HTMLInputElement && panel.contains(box))) return { row };
  return { row, field: { name: box.name, value: box.value, caret: box.selectionStart } };
}

/**
 * @param {Bookmark} place
 * @returns {void}
 */
export function restore({ row, field }) {
  const all = rows();
  focusRow(all[Math.min(row, all.length - 1)]);
  if (!field) return;
  const selector = `input[name=${field.name}]`;
  const box = currentRow()?.querySelector(selector) ?? panel.querySelector(selector);
  if (!(box instanceof HTMLInputElement)) return;
  box.value = field.value;
  box.focus();
  box.setSelectionRange(field.caret, field.caret);
  box.dispatchEvent(new Event('input', { bubbles: true }));
}

/**
 * @param {string} markup HTML from the server, in which students' text is already escaped.
 * @param {boolean} isSame Whether this view is already shown.
 * @param {number | null} question The index of the question that should get the focus.
 * @returns {void}
 */
export function draw(markup, isSame, question) {
  const [place, top] = [bookmark(), panel.scrollTop];
  const isTypingReason = document.activeElement?.id === 'reason';
  panel.innerHTML = markup;
  panel.scrollTop = isSame ? top : 0;
  const all = rows();
  const asked = all.find((row) => row.dataset.question === String(question));
  if (isSame && !asked) {
    if (isTypingReason) makeCurrent(all[place.row]);
    else restore(place);
    return;
  }
  focusRow(asked ?? all.find((row) => row.matches('.open')) ?? all[0]);
  findAll('[data-first]', HTMLInputElement, panel)[0]?.focus();
}

/**
 * The text in lower case and without accents, for searching.
 * @param {string} text
 * @returns {string}
 */
function searchForm(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/**
 * @param {string} search
 * @returns {void}
 */
function filter(search) {
  const words = searchForm(search).split(/\s+/);
  for (const item of findAll('.findable', HTMLElement, panel)) {
    const text = searchForm(item.textContent ?? '');
    item.hidden = !words.every((word) => text.includes(word));
  }
  makeCurrent(rows()[0]);
}

// A row expands when it becomes current. With a pointer we wait for the whole click, so that a
// button does not move away while it is being pressed.
panel.addEventListener('click', ({ target }) => {
  const row = target instanceof Element ? target.closest('.row') : null;
  if (row instanceof HTMLElement) makeCurrent(row);
});
panel.addEventListener('focusin', ({ target }) => {
  const row = target instanceof Element && target.matches(':focus-visible') ? target.closest('.row') : null;
  if (row instanceof HTMLElement) makeCurrent(row);
});
panel.addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement && target.name === 'find') filter(target.value);
});
panel.addEventListener('keydown', (event) => {
  const { target, key } = event;
  if (!(target instanceof HTMLInputElement && target.name === 'find' && key === 'Enter')) return;
  event.preventDefault();
  if (currentRow()) leaveField();
  else if (target.value.trim()) findAll('.findable:not([hidden]) > :is(a, button)', HTMLElement, panel)[0]?.click();
});
