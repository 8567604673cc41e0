// Loads views from the server and sends it decisions. Requests go one at a time, in the order in
// which the keys were pressed.

import { attempt, find, findAll, request } from '../../shared/page.js';
import { advance, bookmark, currentRow, draw, panel, restore } from './panel.js';
import { showWork } from './work.js';

/**
 * The JSON form of `view::Screen`.
 * @typedef {object} Screen
 * @property {string} address
 * @property {string} section
 * @property {string} panel
 * @property {string | null} student
 * @property {number} open_cases
 * @property {boolean} can_undo
 * @property {string | null} status
 * @property {number | null} question
 */

const reason = find('#reason', HTMLInputElement);
const undo = find('#undo', HTMLButtonElement);

/** @type {Screen | undefined} */
let shown;
/** @type {{task: () => Promise<void>, isLeaving: boolean}[]} */
const waiting = [];
/** The questions whose decisions are still being sent. @type {Set<string | undefined>} */
const sent = new Set();

/**
 * Runs a task after those that are already waiting. If one fails, the rest are dropped, so that its
 * error message stays on the page.
 * @param {() => Promise<void>} task
 * @param {boolean} isLeaving Whether the task leads to another view.
 * @returns {Promise<void>}
 */
async function enqueue(task, isLeaving) {
  if (waiting.push({ task, isLeaving }) > 1) return;
  panel.ariaBusy = 'true';
  await attempt(async () => {
    for (; waiting.length > 0; waiting.shift()) await waiting[0].task();
  });
  waiting.length = 0;
  sent.clear();
  panel.ariaBusy = 'false';
}

/**
 * @param {Response} response
 * @param {'pushState' | 'replaceState'} historyMethod
 * @returns {Promise<void>}
 */
async function show(response, historyMethod) {
  /** @type {Screen} */
  const screen = await response.json();
  const isSame = screen.address === shown?.address;
  shown = screen;
  history[isSame ? 'replaceState' : historyMethod](null, '', `#${screen.address}`);
  if (!isSame) reason.value = '';
  for (const link of findAll('nav a', HTMLAnchorElement)) {
    link.ariaCurrent = link.hash === screen.section ? 'page' : null;
  }
  find('#open-cases', HTMLElement).textContent = String(screen.open_cases || '');
  if (screen.status) find('#status', HTMLElement).innerHTML = screen.status;
  undo.disabled = !screen.can_undo;
  showWork(screen.student);
  draw(screen.panel, isSame, screen.question);
  const written = panel.querySelector('#written');
  if (written) written.innerHTML = await (await request('results', {})).text();
}

/**
 * @param {string} hash
 * @param {'pushState' | 'replaceState'} historyMethod
 * @returns {void}
 */
function navigate(hash, historyMethod) {
  enqueue(async () => show(await request(`view?${hash.slice(1) || 'view=queue'}`), historyMethod), true);
}

/**
 * Sends the choice that a control carries. On a sheet, the focus moves to the next open row at
 * once, so the instructor can mark rows without waiting for the server. Otherwise further choices
 * are ignored until the next view is shown, so that no case is decided before it has been seen.
 * @param {HTMLElement} control
 * @returns {void}
 */
function decide(control) {
  if (!shown || waiting.some(({ isLeaving }) => isLeaving)) return;
  const choice = JSON.parse(control.dataset.choice ?? '');
  if (control instanceof HTMLInputElement) choice.value = control.value;
  const [address, body, place] = [shown.address, { choice, reason: reason.value }, bookmark()];
  const row = control.closest('.row.open');
  if (row instanceof HTMLElement) sent.add(row.dataset.question);
  const hasMoved = row !== null && advance(sent, control instanceof HTMLInputElement);
  enqueue(async () => {
    const response = await request(`decide?${address}`, body).catch((error) => {
      restore(place);
      throw error instanceof Error && !error.message.startsWith('Not saved')
        ? new Error(`Not saved: ${error.message}`)
        : error;
    });
    if (!hasMoved && control instanceof HTMLInputElement) restore({ ...bookmark(), field: undefined });
    await show(response, 'replaceState');
  }, !hasMoved);
}

/**
 * Shows the mark of what has been typed so far.
 * @param {HTMLInputElement} box
 * @returns {Promise<void>}
 */
async function preview(box) {
  const { question } = JSON.parse(box.dataset.choice ?? '');
  const { value } = box;
  const typed = { student: shown?.student, question, value };
  const mark = value.trim() ? await (await request('mark', typed)).text() : '';
  const row = box.closest('.row');
  if (box.value === value && row === currentRow()) find('output', HTMLElement, row ?? panel).innerHTML = mark;
}

document.addEventListener('click', (event) => {
  const target = event.target instanceof Element ? event.target.closest('a[href^="#"], button[data-choice]') : null;
  // Ignore the second click of a double click, which would decide the next case.
  if (target instanceof HTMLButtonElement && event.detail < 2) decide(target);
  if (target instanceof HTMLAnchorElement && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    navigate(target.hash, 'pushState');
  }
});
panel.addEventListener('keydown', ({ target, key, isComposing, repeat }) => {
  const isFilled = target instanceof HTMLInputElement && target.dataset.choice && target.value.trim();
  if (isFilled && key === 'Enter' && !isComposing && !repeat) decide(target);
});
panel.addEventListener('input', ({ target }) => {
  // Errors are ignored here. Any trouble with the server is reported when the answer is saved.
  if (target instanceof HTMLInputElement && target.name === 'answer') preview(target).catch(() => {});
});
undo.addEventListener('click', () => enqueue(async () => show(await request('undo', {}), 'replaceState'), true));
window.addEventListener('popstate', () => navigate(location.hash, 'replaceState'));
navigate(location.hash, 'replaceState');
