// Sends a file that is chosen, or dropped anywhere on the page, and shows how it was read.

import { attempt, find, findAll } from '../shared/page.js';
import { STUDENT, post } from './session.js';
import { openPanel } from './tabs.js';
import { importWork } from './worksheet.js';

const MEGABYTE = 1024 * 1024;

/** @type {File | undefined} */
let latest;

/**
 * @param {File} file
 * @returns {Promise<void>}
 */
async function read(file) {
  const reading = find('#reading', HTMLElement);
  const maxBytes = Number(find('#chosen', HTMLElement).dataset.mostBytes);
  latest = file;
  reading.textContent = '';
  if (file.size > maxBytes) {
    throw new Error(`${file.name} is more than ${maxBytes / MEGABYTE} MB, the most that can be sent here.`);
  }
  reading.textContent = `Reading ${file.name}…`;
  let html = '';
  try {
    html = await (await post('read', await contentOf(file), { name: file.name, student: STUDENT })).text();
  } finally {
    if (latest === file) reading.innerHTML = html;
  }
  reading.querySelector('h2')?.focus();
}

/**
 * @param {File} file
 * @returns {Promise<Blob>}
 */
async function contentOf(file) {
  try {
    return new Blob([await file.arrayBuffer()]);
  } catch {
    throw new Error(`${file.name} cannot be opened. If it is a folder, zip it first.`);
  }
}

/** @returns {void} */
function copyToWorksheet() {
  const work = findAll('#reading .task', HTMLElement).map((task) => JSON.parse(task.dataset.work ?? ''));
  if (!importWork(work)) return;
  openPanel('worksheet');
  find('#check-all', HTMLElement).focus();
}

/**
 * @param {HTMLInputElement} chooser
 * @returns {void}
 */
function start(chooser) {
  chooser.addEventListener('change', () => {
    const [file] = chooser.files ?? [];
    // Clear the input, so that the student can choose the same file again after fixing it.
    chooser.value = '';
    if (file) attempt(() => read(file));
  });
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('is-dropping');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('is-dropping'));
  document.addEventListener('drop', (event) => {
    const [file, another] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    document.body.classList.remove('is-dropping');
    openPanel('file');
    attempt(() => {
      if (another) throw new Error('Drop one file at a time, or a zip of them all.');
      return read(file);
    });
  });
  find('#reading', HTMLElement).addEventListener('click', ({ target }) => {
    if (!(target instanceof Element)) return;
    if (target.id === 'take') copyToWorksheet();
    if (target.id === 'to-lines') {
      find('#lines', HTMLElement).scrollIntoView();
      find('#lines h2', HTMLElement).focus();
    }
  });
}

findAll('#chosen', HTMLInputElement).forEach(start);
