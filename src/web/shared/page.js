// Helpers for the scripts of both pages: finding elements, and sending requests to the server.

const TOO_MANY_REQUESTS = 429;
const MAX_TRIES = 6;

/**
 * The first element that matches, which must be of that type.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${selector}.`);
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T[]}
 */
export function findAll(selector, type, within = document) {
  return [...within.querySelectorAll(selector)].flatMap((found) => (found instanceof type ? [found] : []));
}

/**
 * Sends a GET if there is no body, and otherwise a POST. A file is sent unchanged, and any other
 * body as JSON. If the server refuses, its message is thrown. "Too many requests" is retried,
 * because a whole class may share one IP address.
 * @param {string} address
 * @param {object} [body]
 * @returns {Promise<Response>}
 */
export async function request(address, body) {
  for (let tries = 1; ; tries++) {
    const response = await fetch(address, fetchOptions(body)).catch(() => {
      throw new Error('Yardstick does not answer. Is it still running?');
    });
    if (response.ok) return response;
    if (response.status !== TOO_MANY_REQUESTS || tries === MAX_TRIES) {
      throw new Error((await response.text()) || response.statusText);
    }
    await new Promise((resolve) => setTimeout(resolve, 1000 + Math.random() * 1000));
  }
}

/**
 * @param {object} [body]
 * @returns {RequestInit}
 */
function fetchOptions(body) {
  if (body === undefined) return {};
  if (body instanceof Blob) return { method: 'POST', body };
  const headers = { 'Content-Type': 'application/json' };
  return { method: 'POST', headers, body: JSON.stringify(body) };
}

/**
 * Does what the user asked for. If it fails, the reason stays on the page until the next action.
 * @param {() => Promise<void> | void} action
 * @returns {Promise<void>}
 */
export async function attempt(action) {
  const problem = find('#problem', HTMLElement);
  problem.textContent = '';
  try {
    await action();
  } catch (error) {
    problem.textContent = error instanceof Error ? error.message : String(error);
  }
}
