// The panel's current row, which the keys act on, and the focus within it.

import { find, findAll } from '../../shared/page.js';
import { markLines } from './work.js';

/**
 * Where the instructor is, in terms that outlast a redrawing.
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
 * Says whether there are rows to go through.
 * @param {number} by
 * @returns {boolean}
 */
export function step(by) {
  const all = rows();
  const next = all[all.findIndex((row) => row === currentRow()) + by];
  if (next) focusRow(next);
  return all.length > 1;
}

/**
 * Goes to the next open row that is not among those `sent`, and says whether there is one.
 * @param {Set<string | undefined>} sent
 * @param {boolean} isTyping
 * @returns {boolean}
 */
export function advance(sent, isTyping) {
  const all = rows();
  const at = all.findIndex((row) => row === currentRow());
  const onward = [...all.slice(at + 1), ...all.slice(0, at)];
  const next = onward.find((row) => row.matches('.open') && !sent.has(row.dataset.question));
  if (!next) return false;
  focusRow(next);
  if (isTyping) find('[name=answer]', HTMLInputElement, next).focus();
  return true;
}

/** @returns {Bookmark} */
export function bookmark() {
  const row = rows().findIndex((own) => own === currentRow());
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
 * @param {string} markup The server's, with all that students wrote escaped.
 * @param {boolean} isSame Whether it is the view that is shown already.
 * @param {number | null} question The one to go to.
 * @returns {void}
 */
export function draw(markup, isSame, question) {
  const [place, top] = [bookmark(), panel.scrollTop];
  const isElsewhere = document.activeElement?.id === 'reason';
  panel.innerHTML = markup;
  panel.scrollTop = isSame ? top : 0;
  const all = rows();
  const asked = all.find((row) => row.dataset.question === String(question));
  if (isSame && !asked) {
    if (isElsewhere) makeCurrent(all[place.row]);
    else restore(place);
    return;
  }
  focusRow(asked ?? all.find((row) => row.matches('.open')) ?? all[0]);
  findAll('[data-first]', HTMLInputElement, panel)[0]?.focus();
}

/**
 * In lower case, without accents.
 * @param {string} text
 * @returns {string}
 */
function plain(text) {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/**
 * @param {string} search
 * @returns {void}
 */
function filter(search) {
  const words = plain(search).split(/\s+/);
  for (const item of findAll('.findable', HTMLElement, panel)) {
    const text = plain(item.textContent ?? '');
    item.hidden = !words.every((word) => text.includes(word));
  }
  makeCurrent(rows()[0]);
}

// A row opens when it becomes current, which must not move a button from under a pressed pointer.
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
