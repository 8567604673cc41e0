// Identifies the student and the tab, and stores their work in this browser. The server stores
// nothing.

import { find, request } from '../shared/page.js';

export const STUDENT = find('main', HTMLElement).dataset.student ?? '';

/** Lets the server tell this tab from others when a whole class shares one IP address. */
const TAB = String(randomNumber());
const PREFIX = JSON.stringify([document.title, STUDENT]);

/** @returns {number} */
export function randomNumber() {
  return crypto.getRandomValues(new Uint32Array(1))[0];
}

/**
 * @param {string} path
 * @param {object} body
 * @param {Record<string, string>} [query]
 * @returns {Promise<Response>}
 */
export function post(path, body, query = {}) {
  return request(`${path}?${new URLSearchParams({ ...query, tab: TAB })}`, body);
}

/**
 * @param {string} key
 * @returns {string}
 */
export function loadStored(key) {
  try {
    return localStorage.getItem(PREFIX + key) ?? '';
  } catch {
    return '';
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {boolean} Whether it was stored. A browser's storage may be full or turned off.
 */
export function store(key, text) {
  try {
    if (text) localStorage.setItem(PREFIX + key, text);
    else localStorage.removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}
