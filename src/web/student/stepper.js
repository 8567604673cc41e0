// Steps forwards and back through the frames of a solution, and highlights the tree to match.

import { find, findAll } from '../shared/page.js';

/**
 * @param {HTMLElement} stepper
 * @param {number} wanted
 * @returns {void}
 */
function show(stepper, wanted) {
  const frames = findAll('.frame', HTMLElement, stepper);
  const step = Math.max(0, Math.min(wanted, frames.length - 1));
  frames.forEach((frame, index) => frame.classList.toggle('is-shown', index === step));
  for (const node of findAll('g', SVGElement, stepper)) {
    node.classList.toggle('is-current', Number(node.dataset.read) === step);
    node.classList.toggle('is-read', Number(node.dataset.read) <= step);
    node.classList.toggle('is-done', Number(node.dataset.done) <= step);
  }
  const slider = find('input', HTMLInputElement, stepper);
  slider.valueAsNumber = step;
  slider.ariaValueText = find('.action', HTMLElement, frames[step]).textContent;
  find('.back', HTMLElement, stepper).ariaDisabled = String(step === 0);
  find('.forward', HTMLElement, stepper).ariaDisabled = String(step === frames.length - 1);
}

/**
 * @param {HTMLElement} stepper
 * @param {number} steps
 * @returns {void}
 */
export function stepBy(stepper, steps) {
  show(stepper, find('input', HTMLInputElement, stepper).valueAsNumber + steps);
}

/**
 * @param {HTMLElement} stepper
 * @returns {void}
 */
export function startStepper(stepper) {
  find('input', HTMLElement, stepper).addEventListener('input', () => stepBy(stepper, 0));
  find('.back', HTMLElement, stepper).addEventListener('click', () => stepBy(stepper, -1));
  find('.forward', HTMLElement, stepper).addEventListener('click', () => stepBy(stepper, 1));
  show(stepper, 0);
}
