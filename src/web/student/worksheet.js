// The worksheet: stores what is typed, sends it to be checked, and saves it as a file.

import { attempt, find, findAll } from '../shared/page.js';
import { STUDENT, store, post, loadStored } from './session.js';
import { cellsOf, markSteps } from './table.js';

/** @typedef {{verdict: string, html: string, steps: import('./table.js').StepMark[]}} AnswerMark */
/** @typedef {{expression: string, text: string, rows: string[][]}} Typed */

const slots = findAll('form.slot', HTMLFormElement);
/** The storage key of each box. It includes the expression, since the instructor may change a question. */
const keys = /** @type {Map<HTMLInputElement, string>} */ (new Map());

/**
 * @param {HTMLFormElement} slot
 * @returns {HTMLInputElement}
 */
function boxOf(slot) {
  return find('.answer', HTMLInputElement, slot);
}

/**
 * @param {HTMLFormElement} slot
 * @returns {Typed}
 */
function typedIn(slot) {
  const rows = cellsOf(slot).map((row) => row.map((cell) => cell.value));
  return { expression: slot.dataset.expression ?? '', text: boxOf(slot).value, rows };
}

/**
 * @param {HTMLFormElement} slot
 * @returns {boolean}
 */
function isStarted(slot) {
  return findAll('input', HTMLInputElement, slot).some((box) => box.value.trim());
}

/** @returns {{student: string, name: string, answers: Typed[]}} */
function sheet() {
  return { student: STUDENT, name: find('#name', HTMLInputElement).value, answers: slots.map(typedIn) };
}

/**
 * @param {string} [text] If this is left out, the number of answered questions is shown.
 * @returns {void}
 */
function showStatus(text) {
  const status = find('#status', HTMLElement);
  const next = text ?? `${slots.filter(isStarted).length} of ${slots.length} answered`;
  // Change the text only if it differs, or a screen reader would repeat it at every key press.
  if (status.textContent !== next) status.textContent = next;
}

/**
 * @param {HTMLFormElement} slot
 * @param {AnswerMark} [mark] If this is left out, the old mark is removed.
 * @returns {void}
 */
function showMark(slot, mark) {
  slot.dataset.verdict = mark?.verdict ?? '';
  find('.feedback', HTMLElement, slot).innerHTML = mark?.html ?? '';
  markSteps(slot, mark?.steps ?? []);
}

/**
 * @param {HTMLFormElement[]} chosen
 * @returns {Promise<string>} The score of the whole sheet.
 */
async function check(chosen) {
  const sent = sheet();
  /** @type {{score: string, marks: AnswerMark[]}} */
  const { score, marks } = await (await post('check', sent)).json();
  for (const [index, slot] of slots.entries()) {
    const isUnchanged = JSON.stringify(typedIn(slot)) === JSON.stringify(sent.answers[index]);
    if (chosen.includes(slot) && isUnchanged) showMark(slot, marks[index]);
  }
  return score;
}

/**
 * Checks one answer. If it is right, the focus moves to the next question that is not yet correct.
 * @param {HTMLFormElement} slot
 * @returns {Promise<void>}
 */
async function checkOne(slot) {
  if (!isStarted(slot)) {
    showMark(slot, { verdict: '', html: '<p class="aside">Type an answer first.</p>', steps: [] });
    return boxOf(slot).focus();
  }
  await check([slot]);
  find('.feedback', HTMLElement, slot).scrollIntoView({ block: 'nearest' });
  if (slot.dataset.verdict !== 'correct' || document.activeElement !== boxOf(slot)) return;
  const later = slots.slice(slots.indexOf(slot) + 1).find((other) => other.dataset.verdict !== 'correct');
  (later?.querySelector('input') ?? find('#check-all', HTMLElement)).focus();
}

/** @returns {Promise<void>} */
async function checkAll() {
  if (!slots.some(isStarted)) return showStatus('Type an answer first.');
  showStatus(await check(slots));
  const firstWrong = slots.find((slot) => isStarted(slot) && slot.dataset.verdict !== 'correct');
  firstWrong?.scrollIntoView({ block: 'center' });
}

/** @returns {Promise<void>} */
async function save() {
  const typed = sheet();
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await post('save', typed)).blob());
  // In a plain folder of submissions, a file's name is its student's id.
  link.download = `${STUDENT || typed.name.trim() || 'answers'}.txt`;
  link.click();
  showStatus(`Saved as ${link.download}. Hand in that file.`);
}

/**
 * Stores a box's new text. The old hint stays visible, but dimmed, while the student fixes the
 * answer.
 * @param {HTMLInputElement} box
 * @returns {void}
 */
function changed(box) {
  if (box.form) box.form.dataset.verdict = 'stale';
  const isStored = store(keys.get(box) ?? '', box.value);
  showStatus(isStored ? undefined : 'This browser keeps nothing: save before you leave.');
}

/**
 * @param {HTMLInputElement} box
 * @param {string} text
 * @returns {void}
 */
function setText(box, text) {
  box.value = text;
  changed(box);
}

/**
 * Copies the work from a file into the boxes. It asks first if that would replace anything typed.
 * @param {{text: string | null, rows: Record<number, string[]>}[]} work One for each question.
 * @returns {boolean} Whether the work was copied.
 */
export function importWork(work) {
  const changes = slots.flatMap((slot, index) => {
    const { text, rows } = work[index];
    const table = Object.keys(rows).length > 0 ? cellsOf(slot) : [];
    const cells = table.flatMap((row, rowIndex) => row.map((box, column) => ({ box, text: rows[rowIndex + 1]?.[column] ?? '' })));
    return text === null ? cells : [{ box: boxOf(slot), text }, ...cells];
  });
  const replaces = changes.some(({ box, text }) => box.value && box.value !== text);
  if (replaces && !confirm('Replace the answers that you have typed?')) return false;
  for (const { box, text } of changes) setText(box, text);
  return true;
}

/** @returns {void} */
function clear() {
  if (!confirm('Remove your name and all your answers from this browser?')) return;
  for (const box of keys.keys()) setText(box, '');
  for (const slot of slots) showMark(slot);
}

/** @returns {void} */
function start() {
  keys.set(find('#name', HTMLInputElement), 'name');
  for (const slot of slots) {
    const boxes = [boxOf(slot), ...cellsOf(slot).flat()];
    boxes.forEach((box, index) => keys.set(box, JSON.stringify([slot.dataset.id, slot.dataset.expression, index])));
    slot.addEventListener('submit', (event) => {
      event.preventDefault();
      attempt(() => checkOne(slot));
    });
  }
  for (const [box, key] of keys) {
    box.value = loadStored(key);
    box.addEventListener('input', () => changed(box));
  }
  for (const [id, action] of Object.entries({ 'check-all': checkAll, save, clear })) {
    find(`#${id}`, HTMLElement).addEventListener('click', () => attempt(action));
  }
  showStatus();
}

// A student who has not given their id has no worksheet yet.
if (slots.length > 0) start();
