// The worksheet: keeps what is typed, has it checked, and saves it as a file.

import { attempt, find, findAll } from '../shared/page.js';
import { STUDENT, keep, post, recall } from './session.js';
import { cellsOf, markSteps } from './table.js';

/** @typedef {{verdict: string, html: string, steps: import('./table.js').StepMark[]}} Mark */
/** @typedef {{expression: string, text: string, rows: string[][]}} Typed */

const slots = findAll('form.slot', HTMLFormElement);
/** The key of each box in the browser's storage. It names the question, which may be changed. */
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
function isBegun(slot) {
  return findAll('input', HTMLInputElement, slot).some((box) => box.value.trim());
}

/** @returns {{student: string, name: string, answers: Typed[]}} */
function sheet() {
  return { student: STUDENT, name: find('#name', HTMLInputElement).value, answers: slots.map(typedIn) };
}

/**
 * @param {string} [text] Without one, how far the work has come.
 * @returns {void}
 */
function say(text) {
  const status = find('#status', HTMLElement);
  const next = text ?? `${slots.filter(isBegun).length} of ${slots.length} answered`;
  // A screen reader would say it again at every key.
  if (status.textContent !== next) status.textContent = next;
}

/**
 * @param {HTMLFormElement} slot
 * @param {Mark} [mark] Without one, the old mark goes.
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
  /** @type {{score: string, marks: Mark[]}} */
  const { score, marks } = await (await post('check', sent)).json();
  for (const [at, slot] of slots.entries()) {
    const isUnchanged = JSON.stringify(typedIn(slot)) === JSON.stringify(sent.answers[at]);
    if (chosen.includes(slot) && isUnchanged) showMark(slot, marks[at]);
  }
  return score;
}

/**
 * After a right answer, the next question is ready to be typed.
 * @param {HTMLFormElement} slot
 * @returns {Promise<void>}
 */
async function checkOne(slot) {
  if (!isBegun(slot)) {
    showMark(slot, { verdict: '', html: '<p class="aside">Type an answer first.</p>', steps: [] });
    return boxOf(slot).focus();
  }
  await check([slot]);
  find('.feedback', HTMLElement, slot).scrollIntoView({ block: 'nearest' });
  if (slot.dataset.verdict !== 'correct' || document.activeElement !== boxOf(slot)) return;
  const later = slots.slice(slots.indexOf(slot) + 1).find((own) => own.dataset.verdict !== 'correct');
  (later?.querySelector('input') ?? find('#check-all', HTMLElement)).focus();
}

/** @returns {Promise<void>} */
async function checkAll() {
  if (!slots.some(isBegun)) return say('Type an answer first.');
  say(await check(slots));
  const faulty = slots.find((slot) => isBegun(slot) && slot.dataset.verdict !== 'correct');
  faulty?.scrollIntoView({ block: 'center' });
}

/** @returns {Promise<void>} */
async function save() {
  const typed = sheet();
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await post('save', typed)).blob());
  // In a plain folder of submissions, a file's name is its student's id.
  link.download = `${STUDENT || typed.name.trim() || 'answers'}.txt`;
  link.click();
  say(`Saved as ${link.download}. Hand in that file.`);
}

/**
 * A hint stays, dimmed, while its answer is being mended.
 * @param {HTMLInputElement} box
 * @returns {void}
 */
function changed(box) {
  if (box.form) box.form.dataset.verdict = 'stale';
  const isKept = keep(keys.get(box) ?? '', box.value);
  say(isKept ? undefined : 'This browser keeps nothing: save before you leave.');
}

/**
 * @param {HTMLInputElement} box
 * @param {string} text
 * @returns {void}
 */
function put(box, text) {
  box.value = text;
  changed(box);
}

/**
 * Puts work from a file in the boxes, and asks before it replaces any.
 * @param {{text: string | null, rows: Record<number, string[]>}[]} work One for each question.
 * @returns {boolean} Whether it did.
 */
export function takeWork(work) {
  const changes = slots.flatMap((slot, at) => {
    const { text, rows } = work[at];
    const table = Object.keys(rows).length > 0 ? cellsOf(slot) : [];
    const cells = table.flatMap((row, above) => row.map((box, column) => ({ box, text: rows[above + 1]?.[column] ?? '' })));
    return text === null ? cells : [{ box: boxOf(slot), text }, ...cells];
  });
  const replaces = changes.some(({ box, text }) => box.value && box.value !== text);
  if (replaces && !confirm('Replace the answers that you have typed?')) return false;
  for (const { box, text } of changes) put(box, text);
  return true;
}

/** @returns {void} */
function clear() {
  if (!confirm('Remove your name and all your answers from this browser?')) return;
  for (const box of keys.keys()) put(box, '');
  for (const slot of slots) showMark(slot);
}

/** @returns {void} */
function start() {
  keys.set(find('#name', HTMLInputElement), 'name');
  for (const slot of slots) {
    const boxes = [boxOf(slot), ...cellsOf(slot).flat()];
    boxes.forEach((box, at) => keys.set(box, JSON.stringify([slot.dataset.id, slot.dataset.expression, at])));
    slot.addEventListener('submit', (event) => {
      event.preventDefault();
      attempt(() => checkOne(slot));
    });
  }
  for (const [box, key] of keys) {
    box.value = recall(key);
    box.addEventListener('input', () => changed(box));
  }
  for (const [id, action] of Object.entries({ 'check-all': checkAll, save, clear })) {
    find(`#${id}`, HTMLElement).addEventListener('click', () => attempt(action));
  }
  say();
}

// A student who has not given their id has no worksheet yet.
if (slots.length > 0) start();
