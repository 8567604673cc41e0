// The pane with the student's work: highlighted lines, and pictures that can be zoomed, turned and
// moved.

import { find, findAll, request } from '../../shared/page.js';

const ZOOM_STEP = 1.3;
const [MIN_ZOOM, MAX_ZOOM] = [0.3, 8];
/** How far one press of an arrow key scrolls, as a fraction of the pane's size. */
const PAN_STEP = 0.2;

const pane = find('#work', HTMLElement);
const files = find('#files', HTMLElement);

/** @type {string | null} */
let student = null;
/** The highlighted lines, each as `document:line`. @type {string[]} */
let marked = [];
let zoom = 1;

/**
 * Shows a student's work. The pane is emptied at once, so that a case is never shown next to
 * another student's work.
 * @param {string | null} id
 * @returns {Promise<void>}
 */
export async function showWork(id) {
  if (id === student) return;
  [student, zoom, pane.hidden] = [id, 1, id === null];
  files.replaceChildren();
  files.style.setProperty('--zoom', '1');
  if (id === null) return;
  files.ariaBusy = 'true';
  try {
    const markup = await (await request(`work?${new URLSearchParams({ student: id })}`)).text();
    if (id !== student) return;
    files.innerHTML = markup;
    files.scrollTo(0, 0);
    if (!markLines(marked)) files.querySelector('figure')?.scrollIntoView({ block: 'nearest' });
  } catch (error) {
    if (id === student) [files.textContent, student] = [error instanceof Error ? error.message : '', ''];
  }
  files.ariaBusy = 'false';
}

/**
 * Highlights these lines, and scrolls to the first. Returns whether any of them was found.
 * @param {string[]} lines
 * @returns {boolean}
 */
export function markLines(lines) {
  marked = lines;
  for (const line of findAll('.marked', HTMLElement, files)) line.classList.remove('marked');
  const found = lines.flatMap((line) => findAll(`[data-line="${line}"]`, HTMLElement, files));
  for (const line of found) line.classList.add('marked');
  if (found.length > 0 && visibleHeight(found[0]) < found[0].offsetHeight - 1) {
    found[0].scrollIntoView({ block: 'center' });
  }
  return found.length > 0;
}

/**
 * Scrolls the work by a number of steps in each direction. Returns whether any work is shown.
 * @param {number} across
 * @param {number} down
 * @returns {boolean}
 */
export function pan(across, down) {
  files.scrollBy(across * PAN_STEP * files.clientWidth, down * PAN_STEP * files.clientHeight);
  return !pane.hidden;
}

/**
 * @param {Element} element
 * @returns {number}
 */
function visibleHeight(element) {
  const [bounds, view] = [element.getBoundingClientRect(), files.getBoundingClientRect()];
  return Math.min(bounds.bottom, view.bottom) - Math.max(bounds.top, view.top);
}

/**
 * @param {string} selector
 * @returns {HTMLElement | undefined}
 */
function mostVisible(selector) {
  return findAll(selector, HTMLElement, files).sort((first, second) => visibleHeight(second) - visibleHeight(first))[0];
}

/**
 * Zooms around the middle of the pane.
 * @param {number} factor
 * @returns {void}
 */
function zoomBy(factor) {
  const across = (files.scrollLeft + files.clientWidth / 2) / files.scrollWidth;
  const down = (files.scrollTop + files.clientHeight / 2) / files.scrollHeight;
  zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, zoom * factor));
  files.style.setProperty('--zoom', String(zoom));
  files.scrollTo(across * files.scrollWidth - files.clientWidth / 2, down * files.scrollHeight - files.clientHeight / 2);
}

/** @returns {void} */
function turn() {
  const frame = mostVisible('.frame');
  if (!frame) return;
  const turns = (Number(frame.style.getPropertyValue('--turns')) + 1) % 4;
  frame.style.setProperty('--turns', String(turns));
  frame.classList.toggle('sideways', turns % 2 === 1);
  frame.scrollIntoView({ block: 'nearest' });
}

/**
 * Switches between the text and the pictures. In a PDF, it goes to the page of the highlighted
 * line.
 * @returns {void}
 */
function swap() {
  const [line] = findAll('.marked', HTMLElement, files);
  const page = line?.closest('article')?.querySelector(`figure[data-page="${line.dataset.page}"]`);
  if (mostVisible('figure, .text')?.matches('.text')) (page ?? files.querySelector('figure'))?.scrollIntoView();
  else if (!markLines(marked)) files.querySelector('.text')?.scrollIntoView();
}

/**
 * When a picture loads, gives its frame the same shape. If it fails to load, shows a notice
 * instead.
 * @param {Event} event
 * @returns {void}
 */
function frameLoaded({ target, type }) {
  if (!(target instanceof HTMLImageElement && target.parentElement)) return;
  const frame = target.parentElement;
  frame.hidden = type === 'error';
  find('.notice', HTMLElement, frame.parentElement ?? frame).hidden = !frame.hidden;
  frame.style.setProperty('--shape', String(target.naturalWidth / target.naturalHeight));
  frame.style.setProperty('--pixels', `${Math.max(target.naturalWidth, target.naturalHeight)}px`);
}

files.addEventListener('load', frameLoaded, true);
files.addEventListener('error', frameLoaded, true);
files.addEventListener('pointermove', ({ target, buttons, pointerType, movementX, movementY }) => {
  const isDragged = target instanceof HTMLImageElement && buttons === 1 && pointerType === 'mouse';
  if (isDragged) files.scrollBy(-movementX, -movementY);
});
find('#zoom-in', HTMLButtonElement).addEventListener('click', () => zoomBy(ZOOM_STEP));
find('#zoom-out', HTMLButtonElement).addEventListener('click', () => zoomBy(1 / ZOOM_STEP));
find('#turn', HTMLButtonElement).addEventListener('click', turn);
find('#swap', HTMLButtonElement).addEventListener('click', swap);
