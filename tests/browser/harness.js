// Starts the built binary on loopback, and opens its pages in headless Chromium.
//
// YARDSTICK names another binary than target/debug/yardstick, and CHROMIUM another browser than
// the first on the PATH. With SCREENSHOTS set to a folder, `look` leaves pictures there.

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
 * A folder that holds these files until the test ends.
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
 * Runs a command to its end in the project's root, and gives what it prints.
 * @param {...string} words
 * @returns {string}
 */
export function run(...words) {
  return execFileSync(BINARY, words, { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });
}

/**
 * Starts `serve` or `review` in the project's root, on a free port, until the test ends.
 * @param {TestContext} t
 * @param {...string} words
 * @returns {Promise<{url: string, stop: (signal?: NodeJS.Signals) => Promise<unknown>}>}
 */
export async function start(t, ...words) {
  const child = spawn(BINARY, [...words, '--port', '0', '--no-open'], { cwd: ROOT });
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
 * Opens a page in a new profile. The test fails if a script throws, if the page breaks its
 * security policy, or if it asks anything of another address.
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
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    // A refusal by the server is the page's to show, and the test's to look for.
    const isRefusal = message.text().startsWith('Failed to load resource');
    if (message.type() === 'error' && !isRefusal) faults.push(message.text());
  });
  await context.route(
    (address) => address.origin !== new URL(url).origin,
    (route) => (faults.push(`asked for ${route.request().url()}`), route.abort()),
  );
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  return page;
}

/**
 * Asserts that the page is no wider than the screen, and takes its picture if that is asked for.
 * @param {Page} page
 * @param {string} name
 * @returns {Promise<void>}
 */
export async function look(page, name) {
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  }
  const excess = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
  assert.ok(excess <= 0, `${name} is ${excess} pixels too wide`);
}
