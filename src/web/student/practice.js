// Practice. The server renders each card, and this browser stores the student's progress.

import { attempt, find, findAll } from '../shared/page.js';
import { store, post, randomNumber, loadStored } from './session.js';
import { startStepper, stepBy } from './stepper.js';
import { whenShown } from './tabs.js';

/** @typedef {{is_missed: boolean}} Progress */
/** @typedef {{seed: number, turn: number, kind: string, exercise: string, leaning: string[]}} Draw */
/** @typedef {{draw: Draw, progress?: Progress, mistakes: string[], asked: number, right: number}} PracticeState */
/** @typedef {{html: string, progress: Progress, is_over: boolean, is_retry: boolean, mistake: string | null}} Card */

const MAX_MISTAKES = 8;

const card = find('#card', HTMLElement);
const kind = find('#kind', HTMLSelectElement);
const stepwise = find('#stepwise', HTMLInputElement);

/** @type {PracticeState} */
let state = JSON.parse(loadStored('practice') || 'null') ?? { draw: newDraw(0, []), mistakes: [], asked: 0, right: 0 };
/** Counts the requests, so that only the reply to the latest one is shown. */
let requests = 0;

/**
 * @param {number} turn
 * @param {string[]} leaning
 * @returns {Draw}
 */
function newDraw(turn, leaning) {
  return { seed: randomNumber(), turn, leaning, kind: kind.value, exercise: stepwise.checked ? 'trace' : 'answer' };
}

/**
 * @param {'show' | 'skip' | {try: string}} action
 * @param {PracticeState} [from]
 * @returns {Promise<void>}
 */
async function advance(action, from = state) {
  const number = ++requests;
  /** @type {Card} */
  const reply = await (await post('practice', { ...from.draw, progress: from.progress, action })).json();
  if (number !== requests) return;
  const justEnded = reply.is_over && action !== 'show';
  state = {
    draw: from.draw,
    progress: reply.progress,
    mistakes: from.mistakes.concat(reply.mistake ?? []).slice(-MAX_MISTAKES),
    asked: from.asked + Number(justEnded),
    right: from.right + Number(justEnded && !reply.progress.is_missed),
  };
  store('practice', JSON.stringify(state));
  show(reply.html, reply.is_retry ? find('#try', HTMLInputElement).value : '');
}

/**
 * @param {string} html
 * @param {string} typed The text to put in the answer box.
 * @returns {void}
 */
function show(html, typed) {
  // Arrow keys change the selected kind, so the focus must stay there while the student is
  // choosing.
  const isChoosing = find('#choices', HTMLElement).contains(document.activeElement);
  card.innerHTML = html;
  findAll('.stepper', HTMLElement, card).forEach(startStepper);
  for (const box of findAll('#try', HTMLInputElement)) box.value = typed;
  if (!isChoosing) find('#try, #next', HTMLElement).focus();
  const { asked, right } = state;
  find('#tally', HTMLElement).textContent = asked ? `${right} of ${asked} right at the first try` : '';
  const announced = findAll(':scope > :is(.feedback, .aside, .question), .solution', HTMLElement, card);
  find('#said', HTMLElement).textContent = announced.map((part) => part.innerText).join(' ');
}

/**
 * @param {number} turn
 * @returns {Promise<void>}
 */
function begin(turn) {
  return advance('show', { ...state, draw: newDraw(turn, state.mistakes), progress: undefined });
}

/**
 * Enables the checkbox for tracing the stack only for kinds that are solved with a single stack.
 * @returns {void}
 */
function updateTraceOption() {
  stepwise.disabled = kind.value !== '' && !('hasTrace' in kind.selectedOptions[0].dataset);
  stepwise.checked &&= !stepwise.disabled;
}

find('#choices', HTMLElement).addEventListener('change', () => {
  updateTraceOption();
  attempt(() => begin(0));
});
card.addEventListener('submit', (event) => {
  event.preventDefault();
  attempt(() => advance({ try: find('#try', HTMLInputElement).value }));
});
card.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return;
  if (target.id === 'skip') attempt(() => advance('skip'));
  if (target.id === 'next') attempt(() => begin(state.draw.turn + 1));
});
card.addEventListener('keydown', (event) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const [stepper] = findAll('.stepper', HTMLElement, card);
  if (!steps || !stepper || event.altKey || event.metaKey) return;
  event.preventDefault();
  stepBy(stepper, steps);
});

kind.value = state.draw.kind;
stepwise.checked = state.draw.exercise === 'trace';
updateTraceOption();
whenShown('practice', () => card.hasChildNodes() || attempt(() => advance('show')));
