// The pane with the student's work: marked lines, and pictures that zoom, turn and move.

import { find, findAll, request } from '../../shared/page.js';

const ZOOM_STEP = 1.3;
const [LEAST_ZOOM, MOST_ZOOM] = [0.3, 8];
/** The share of the pane that one press of an arrow moves. */
const PAN_STEP = 0.2;

const pane = find('#work', HTMLElement);
const files = find('#files', HTMLElement);

/** @type {string | null} */
let student = null;
/** Each as `document:line`. @type {string[]} */
let marked = [];
let zoom = 1;

/**
 * The pane is emptied at once, so that no case stands beside another student's work.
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
 * Marks those lines, and brings the first into view. Says whether there is one.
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
 * Says whether there is any work to move.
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
  const [own, view] = [element.getBoundingClientRect(), files.getBoundingClientRect()];
  return Math.min(own.bottom, view.bottom) - Math.max(own.top, view.top);
}

/**
 * @param {string} selector
 * @returns {HTMLElement | undefined}
 */
function mostVisible(selector) {
  return findAll(selector, HTMLElement, files).sort((one, other) => visibleHeight(other) - visibleHeight(one))[0];
}

/**
 * What is in the middle of the pane stays there.
 * @param {number} factor
 * @returns {void}
 */
function zoomBy(factor) {
  const across = (files.scrollLeft + files.clientWidth / 2) / files.scrollWidth;
  const down = (files.scrollTop + files.clientHeight / 2) / files.scrollHeight;
  zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, zoom * factor));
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
 * In a PDF, the picture to go to is the marked line's page.
 * @returns {void}
 */
function swap() {
  const [line] = findAll('.marked', HTMLElement, files);
  const page = line?.closest('article')?.querySelector(`figure[data-page="${line.dataset.page}"]`);
  if (mostVisible('figure, .text')?.matches('.text')) (page ?? files.querySelector('figure'))?.scrollIntoView();
  else if (!markLines(marked)) files.querySelector('.text')?.scrollIntoView();
}

/**
 * Its frame takes a picture's shape, or gives way to a notice.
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
