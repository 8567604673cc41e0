// What the scripts of both pages share: finding elements, and asking the server.

const TOO_MANY_REQUESTS = 429;
const MOST_TRIES = 6;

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
 * Posts a file as it is and any other body as JSON; without a body, gets. A refusal is thrown,
 * in the server's words. A class may share one address, so "too many requests" is tried again.
 * @param {string} address
 * @param {object} [body]
 * @returns {Promise<Response>}
 */
export async function request(address, body) {
  for (let tries = 1; ; tries++) {
    const response = await fetch(address, posting(body)).catch(() => {
      throw new Error('Yardstick does not answer. Is it still running?');
    });
    if (response.ok) return response;
    if (response.status !== TOO_MANY_REQUESTS || tries === MOST_TRIES) {
      throw new Error((await response.text()) || response.statusText);
    }
    await new Promise((resume) => setTimeout(resume, 1000 + Math.random() * 1000));
  }
}

/**
 * @param {object} [body]
 * @returns {RequestInit}
 */
function posting(body) {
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
