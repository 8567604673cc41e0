// Starts the built binary on loopback, and opens its pages in headless Chromium.
//
// Set YARDSTICK to use a binary other than target/debug/yardstick, and CHROMIUM to use a browser
// other than the first on the PATH. If SCREENSHOTS names a folder, `checkLayout` saves pictures
// there.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { after } from 'node:test';
import { fileURLToPath } from 'node:url';

import { chromium } from 'playwright-core';

/** @typedef {import('node:test').TestContext} TestContext */
/** @typedef {import('playwright-core').Page} Page */

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 360, height: 740 };

const TARGET = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target');
const BINARY = process.env.YARDSTICK ?? path.join(TARGET, 'debug', 'yardstick');

/** @type {Promise<import('playwright-core').Browser> | undefined} */
let browser;
after(async () => (await browser)?.close());

/** @returns {string} */
function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  return process.env.CHROMIUM ?? found ?? assert.fail('install Chromium, or name it in CHROMIUM');
}

/**
 * Makes a temporary folder with these files. It is removed when the test ends.
 * @param {TestContext} t
 * @param {Record<string, string | Buffer>} [files]
 * @returns {string}
 */
export function scratch(t, files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'yardstick-'));
  t.after(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/**
 * Runs a command in the project's root, waits for it to finish, and returns its output.
 * @param {...string} args
 * @returns {string}
 */
export function run(...args) {
  return execFileSync(BINARY, args, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });
}

/**
 * Starts `serve` or `review` in the project's root, on a free port. It stops when the test ends.
 * @param {TestContext} t
 * @param {...string} args
 * @returns {Promise<{url: string, stop: (signal?: NodeJS.Signals) => Promise<unknown>}>}
 */
export async function start(t, ...args) {
  const child = spawn(BINARY, [...args, '--port', '0', '--no-open'], { cwd: ROOT });
  const ended = once(child, 'close');
  const stop = (signal = 'SIGKILL') => (child.kill(signal), ended);
  t.after(() => stop());
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const failed = ended.then(() => assert.fail(`no address was printed: ${errors}`));
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  return { url, stop };
}

/**
 * Opens a page in a new profile. The test fails if a script throws, if the page breaks its security
 * policy, or if it sends a request to another origin.
 * @param {TestContext} t
 * @param {string} url
 * @param {{width: number, height: number}} [viewport]
 * @param {import('playwright-core').BrowserContextOptions} [options]
 * @returns {Promise<Page>}
 */
export async function open(t, url, viewport = DESKTOP, options = {}) {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking'];
  browser ??= chromium.launch({ executablePath: findChromium(), args });
  const context = await (await browser).newContext({ viewport, ...options });
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    // An error response is not a failure here: the page should show it, and the test checks that.
    const isRefusal = message.text().startsWith('Failed to load resource');
    if (message.type() === 'error' && !isRefusal) errors.push(message.text());
  });
  await context.route(
    (address) => address.origin !== new URL(url).origin,
    (route) => (errors.push(`asked for ${route.request().url()}`), route.abort()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  return page;
}

/**
 * Asserts that the page is no wider than the screen, and takes a screenshot if SCREENSHOTS is set.
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<void>}
 */
export async function checkLayout(page, name) {
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  }
  const excess = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  assert.ok(excess <= 0, `${name} is ${excess} pixels too wide`);
}
