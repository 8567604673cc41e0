// Practice. The server draws the card of a sitting, and this browser keeps the sitting.

import { attempt, find, findAll } from '../shared/page.js';
import { keep, post, randomNumber, recall } from './session.js';
import { startStepper, stepBy } from './stepper.js';
import { whenShown } from './tabs.js';

/** @typedef {{is_missed: boolean}} Progress */
/** @typedef {{seed: number, turn: number, kind: string, exercise: string, leaning: string[]}} Draw */
/** @typedef {{draw: Draw, progress?: Progress, mistakes: string[], asked: number, right: number}} Sitting */
/** @typedef {{html: string, progress: Progress, is_over: boolean, is_retry: boolean, mistake: string | null}} Card */

const MISTAKES_KEPT = 8;

const card = find('#card', HTMLElement);
const kind = find('#kind', HTMLSelectElement);
const stepwise = find('#stepwise', HTMLInputElement);

/** @type {Sitting} */
let sitting = JSON.parse(recall('practice') || 'null') ?? { draw: drawAt(0, []), mistakes: [], asked: 0, right: 0 };
/** Counts the requests, since only the reply to the latest is shown. */
let requests = 0;

/**
 * @param {number} turn
 * @param {string[]} leaning
 * @returns {Draw}
 */
function drawAt(turn, leaning) {
  return { seed: randomNumber(), turn, leaning, kind: kind.value, exercise: stepwise.checked ? 'trace' : 'answer' };
}

/**
 * @param {'show' | 'skip' | {try: string}} action
 * @param {Sitting} [from]
 * @returns {Promise<void>}
 */
async function advance(action, from = sitting) {
  const number = ++requests;
  /** @type {Card} */
  const reply = await (await post('practice', { ...from.draw, progress: from.progress, action })).json();
  if (number !== requests) return;
  const ends = reply.is_over && action !== 'show';
  sitting = {
    draw: from.draw,
    progress: reply.progress,
    mistakes: from.mistakes.concat(reply.mistake ?? []).slice(-MISTAKES_KEPT),
    asked: from.asked + Number(ends),
    right: from.right + Number(ends && !reply.progress.is_missed),
  };
  keep('practice', JSON.stringify(sitting));
  show(reply.html, reply.is_retry ? find('#try', HTMLInputElement).value : '');
}

/**
 * @param {string} html
 * @param {string} typed What the box starts with.
 * @returns {void}
 */
function show(html, typed) {
  // An arrow key changes the choice of kind, and must be able to go on doing so.
  const isChoosing = find('#choices', HTMLElement).contains(document.activeElement);
  card.innerHTML = html;
  findAll('.stepper', HTMLElement, card).forEach(startStepper);
  for (const box of findAll('#try', HTMLInputElement)) box.value = typed;
  if (!isChoosing) find('#try, #next', HTMLElement).focus();
  const { asked, right } = sitting;
  find('#tally', HTMLElement).textContent = asked ? `${right} of ${asked} right at the first try` : '';
  const told = findAll(':scope > :is(.feedback, .aside, .question), .solution', HTMLElement, card);
  find('#said', HTMLElement).textContent = told.map((part) => part.innerText).join(' ');
}

/**
 * @param {number} turn
 * @returns {Promise<void>}
 */
function begin(turn) {
  return advance('show', { ...sitting, draw: drawAt(turn, sitting.mistakes), progress: undefined });
}

/**
 * Only some kinds are solved with one stack.
 * @returns {void}
 */
function offerTrace() {
  stepwise.disabled = kind.value !== '' && !('hasTrace' in kind.selectedOptions[0].dataset);
  stepwise.checked &&= !stepwise.disabled;
}

find('#choices', HTMLElement).addEventListener('change', () => {
  offerTrace();
  attempt(() => begin(0));
});
card.addEventListener('submit', (event) => {
  event.preventDefault();
  attempt(() => advance({ try: find('#try', HTMLInputElement).value }));
});
card.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return;
  if (target.id === 'skip') attempt(() => advance('skip'));
  if (target.id === 'next') attempt(() => begin(sitting.draw.turn + 1));
});
card.addEventListener('keydown', (event) => {
  const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  const [stepper] = findAll('.stepper', HTMLElement, card);
  if (!steps || !stepper || event.altKey || event.metaKey) return;
  event.preventDefault();
  stepBy(stepper, steps);
});

kind.value = sitting.draw.kind;
stepwise.checked = sitting.draw.exercise === 'trace';
offerTrace();
whenShown('practice', () => card.hasChildNodes() || attempt(() => advance('show')));
