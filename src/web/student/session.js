// Who is asking, and what this browser keeps for them. The server keeps nothing.

import { find, request } from '../shared/page.js';

export const STUDENT = find('main', HTMLElement).dataset.student ?? '';

/** Tells this tab from the others of a class that shares one address. */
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
export function recall(key) {
  try {
    return localStorage.getItem(PREFIX + key) ?? '';
  } catch {
    return '';
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {boolean} Whether it is kept: a browser's storage may be full or turned off.
 */
export function keep(key, text) {
  try {
    if (text) localStorage.setItem(PREFIX + key, text);
    else localStorage.removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}
