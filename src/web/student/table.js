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
  for (const [index, row] of findAll('tbody tr', HTMLElement, slot).entries()) {
    const word = steps.find((step) => step.position === index + 1)?.word ?? '';
    row.dataset.step = word;
    find('.step', HTMLElement, row).textContent = word;
  }
}

/**
 * Moves between cells with Enter and the up and down arrows. Most rows differ little from the row
 * above, so when Enter reaches a cell where nothing is filled in yet, that cell starts as a copy of
 * the one above it.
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
  const nextIndex = cells.findIndex((cell) => cell === event.target) + stride;
  const next = cells[Math.max(nextIndex, 0)] ?? find('.answer', HTMLInputElement, slot);
  const isRestEmpty = nextIndex >= width && nextIndex < cells.length && cells.slice(nextIndex).every((cell) => !cell.value);
  if (event.key === 'Enter' && isRestEmpty) {
    next.value = cells[nextIndex - width].value;
    next.dispatchEvent(new Event('input'));
  }
  next.focus();
  next.setSelectionRange(next.value.length, next.value.length);
}

for (const slot of findAll('form.slot', HTMLFormElement)) {
  slot.querySelector('table')?.addEventListener('keydown', (event) => move(slot, event));
}
