// The table of a trace: moving through it by keyboard, and showing its marks.

import { find, findAll } from '../shared/page.js';

/** @typedef {{position: number, word: string}} StepMark */

/**
 * @param {HTMLFormElement} slot
 * @returns {HTMLInputElement[][]}
 */
export function cellsOf(slot) {
  return findAll('tbody tr', HTMLElement, slot).map((row) => findAll('input', HTMLInputElement, row));
}

/**
 * @param {HTMLFormElement} slot
 * @param {StepMark[]} steps
 * @returns {void}
 */
export function markSteps(slot, steps) {
  for (const [at, row] of findAll('tbody tr', HTMLElement, slot).entries()) {
    const word = steps.find((step) => step.position === at + 1)?.word ?? '';
    row.dataset.step = word;
    find('.step', HTMLElement, row).textContent = word;
  }
}

/**
 * Most rows are the one above with a small change, so new ground starts as a copy of that.
 * @param {HTMLFormElement} slot
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function move(slot, event) {
  const rows = cellsOf(slot);
  const [cells, width] = [rows.flat(), rows[0].length];
  const stride = { Enter: 1, ArrowDown: width, ArrowUp: -width }[event.key];
  if (stride === undefined || event.isComposing) return;
  event.preventDefault();
  const to = cells.findIndex((cell) => cell === event.target) + stride;
  const next = cells[Math.max(to, 0)] ?? find('.answer', HTMLInputElement, slot);
  const isNewGround = to >= width && to < cells.length && cells.slice(to).every((cell) => !cell.value);
  if (event.key === 'Enter' && isNewGround) {
    next.value = cells[to - width].value;
    next.dispatchEvent(new Event('input'));
  }
  next.focus();
  next.setSelectionRange(next.value.length, next.value.length);
}

for (const slot of findAll('form.slot', HTMLFormElement)) {
  slot.querySelector('table')?.addEventListener('keydown', (event) => move(slot, event));
}
