import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { DESKTOP, PHONE, ROOT, checkLayout, open, run, scratch, start } from './harness.js';

/** @typedef {import('playwright-core').Page} Page */

const SET = `title = "Quiz"
[[section]]
kind = "infix-to-postfix"
questions = ["4 + 5 * 6", "(8 - 3) * 2"]
[[section]]
kind = "evaluate-postfix"
questions = ["5 3 2 * +"]
`;
const RIGHT = 'A1. 4 5 6 * +\nA2. 8 3 - 2 *\nB1. 11\n';
const ONE_WRONG = RIGHT.replace('4 5 6 * +', '4 5 + 6 *');
const TWO_ANSWERS = RIGHT.replace('11', '11 or 16');
const PHOTO = fs.readFileSync(path.join(ROOT, 'submissions-example/ines.jpg'));

/** Made-up students. Together they have a case of each kind. */
const CLASS = {
  'class/by-mail.txt': `Name: M. Okonwel\n${RIGHT}`,
  'class/cleo.txt': `Name: Cléo Marrowby\n${ONE_WRONG}`,
  'class/dev.txt': `${ONE_WRONG}\nA friend makes the first one 4 5 6 * +.\n`,
  'class/esi.txt': TWO_ANSWERS,
  'class/ines.jpg': PHOTO,
  'class/jo.txt': `Name: <img src=x onerror=alert(1)>\n${TWO_ANSWERS}`,
  'roster.csv': 'id,name\ncleo,\ndev,\nesi,\nines,\njo,\n40215,Zed Quarrington\n40216,Maya Okonwell\n',
};

/**
 * @param {import('node:test').TestContext} t
 * @param {Record<string, string | Buffer>} files
 * @param {{width: number, height: number}} [viewport]
 * @returns {Promise<{page: Page, out: string, stop: Function, scores: () => string}>}
 */
async function openDesk(t, files, viewport = DESKTOP) {
  // The desk must stop before its folder is removed, and hooks run in the order they were added.
  let stop = async () => {};
  t.after(() => stop());
  const folder = scratch(t, { 'set.toml': SET, ...files });
  const [set, work, out, roster] = ['set.toml', 'class', 'out', 'roster.csv'].map((name) => path.join(folder, name));
  const args = [set, work, '--out', out, ...('roster.csv' in files ? ['--roster', roster] : [])];
  const desk = await start(t, 'review', ...args);
  stop = desk.stop;
  const page = await open(t, desk.url, viewport);
  await waitUntilIdle(page);
  return { page, out, stop, scores: () => scoreSummary(run('grade', ...args, '--format', 'json')) };
}

/**
 * Summarizes the results as `esi 2?, jo 3`, where `?` means that the student is under review.
 * @param {string} json
 * @returns {string}
 */
function scoreSummary(json) {
  const present = JSON.parse(json).students.filter(({ status }) => status !== 'missing');
  return present.map(({ id, score, status }) => `${id} ${score}${status === 'review' ? '?' : ''}`).join(', ');
}

/**
 * @param {Page} page
 * @returns {Promise<void>}
 */
async function waitUntilIdle(page) {
  await page.waitForSelector('body:not(:has([aria-busy=true])) #panel[aria-busy=false]');
}

/**
 * Presses each key once the page has answered the one before.
 * @param {Page} page
 * @param {...string} keys
 * @returns {Promise<void>}
 */
async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await waitUntilIdle(page);
  }
}

/**
 * @param {Page} page
 * @param {string} selector
 * @returns {Promise<string>}
 */
async function text(page, selector) {
  return (await page.locator(selector).allInnerTexts()).join('|').replace(/\s+/g, ' ');
}

test('a queue is cleared by keyboard alone, and the results follow', async (t) => {
  const { page, out, stop, scores } = await openDesk(t, CLASS);
  assert.equal(await text(page, '#open-cases'), '4');
  assert.match(await text(page, '.options .button'), /^1 ?Maya Okonwell/);
  await checkLayout(page, 'review-roster');
  await press(page, '1');

  assert.match(await text(page, '#files .marked'), /^A1\. 4 5 \+ 6 \*\|A friend/);
  assert.match(await text(page, '.options .button'), /0 of 1 ignored-precedence\|2 4 5 6 \* \+ ✓ 1 of 1$/);
  await checkLayout(page, 'review-readings');
  await press(page, '2');

  assert.match(await text(page, '.members'), /One decision settles all 2/);
  await press(page, 'm');
  assert.match(await text(page, '#files'), /jo\.txt.*<img src=x onerror=alert\(1\)>/);
  await press(page, 'n');
  await page.keyboard.type('two answers');
  await press(page, 'Enter', 'w');
  assert.equal(await text(page, '#status'), 'Saved. 2 students: B1, 0 points');

  await press(page, 'r', 't');
  await page.keyboard.type('8 3 2 * -');
  await page.locator('output', { hasText: '0 of 1 ignored-parentheses' }).waitFor();
  await checkLayout(page, 'review-sheet');
  await press(page, 'Enter');
  await page.keyboard.type('11');
  await press(page, 'Enter');

  assert.match(await text(page, '#panel'), /Nothing is left to review.*are up to date/);
  await checkLayout(page, 'review-finish');
  await stop();
  const expected = 'by-mail 3, cleo 2, dev 3, esi 2, ines 2, jo 2';
  assert.equal(scoreSummary(fs.readFileSync(path.join(out, 'results.json'), 'utf8')), expected);
  assert.match(fs.readFileSync(path.join(out, 'feedback/jo.txt'), 'utf8'), /two answers/);
  assert.equal(scores(), expected);
});

test('undo returns to the case, and an older decision is taken back after a reload', async (t) => {
  const { page, scores } = await openDesk(t, { 'class/esi.txt': TWO_ANSWERS, 'class/ines.jpg': PHOTO });
  await press(page, 'r', 'r', 'w', 'u');
  assert.equal(await text(page, '#status'), 'Undone. ines: A2, 0 points');
  assert.equal(await text(page, '.current b'), 'A2');
  await press(page, 'u', 'u');
  assert.match(await text(page, '#files .marked'), /11 or 16/);
  assert.ok(await page.locator('#undo').isDisabled());
  assert.equal(scores(), 'esi 2?, ines 0?');

  await press(page, 'r', 'r');
  await page.reload();
  await waitUntilIdle(page);
  assert.equal(await text(page, '.current b'), 'A2');
  await press(page, 'd', 'ArrowDown', 'b');
  assert.equal(scores(), 'esi 2?, ines 1?');
});

test('rows can be marked faster than the server answers, but no case is decided before it is shown', async (t) => {
  const { page, scores } = await openDesk(t, { 'class/ines.jpg': PHOTO, 'class/kit.jpg': PHOTO });
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/decide?*', async (route) => (await released, route.continue()));
  await page.keyboard.type('rwrr');
  release();
  await waitUntilIdle(page);
  assert.equal(scores(), 'ines 2, kit 0?');
});

test('a photo is zoomed, moved and turned, and stays so while it is marked', async (t) => {
  const { page } = await openDesk(t, { 'class/ines.jpg': PHOTO, 'class/kit.jpg': PHOTO.subarray(0, 6) });
  await page.waitForSelector('.frame[style*="--shape"]');
  const size = () => page.locator('#files img').boundingBox();
  const upright = await size();
  assert.ok(upright.height > upright.width);
  await press(page, '+', 'Shift+ArrowDown');
  const near = await size();
  assert.ok(near.width > upright.width * 1.2 && near.y < upright.y - 100);
  await press(page, '-', 'o', 'r');
  const turned = await size();
  assert.ok(turned.width > turned.height && Math.abs(turned.width - upright.width) < 20);
  await press(page, 'ArrowRight');
  await page.getByText('The browser cannot show this picture').waitFor();
});

test('an appeal and a credit for the class change the scores', async (t) => {
  const { page, stop, out } = await openDesk(t, { 'class/ada.txt': ONE_WRONG, 'class/cleo.txt': CLASS['class/cleo.txt'] });
  await press(page, 'c', 'h');
  await checkLayout(page, 'review-class');
  await press(page, '/');
  await page.keyboard.type('cleo mar');
  await press(page, 'Enter', 'ArrowDown');
  assert.equal(await text(page, '#files .marked'), 'A2. 8 3 - 2 *');
  await press(page, 'p');
  await page.keyboard.type('1/4');
  await press(page, 'Enter');
  assert.match(await text(page, '#panel h2'), /1\.75 of 3/);
  await checkLayout(page, 'review-student');
  await stop('SIGINT');
  assert.equal(scoreSummary(fs.readFileSync(path.join(out, 'results.json'), 'utf8')), 'ada 2.5, cleo 1.75');
});

test('a decision that is not saved says so, and keeps what was typed', async (t) => {
  const { page, out, stop } = await openDesk(t, { 'class/ines.jpg': PHOTO });
  fs.mkdirSync(path.join(out, 'review-desk.toml'));
  await press(page, 't');
  await page.keyboard.type('4 5 6 * +');
  await press(page, 'Enter');
  assert.match(await text(page, '#problem'), /^Not saved: .*review-desk\.toml/);
  assert.equal(await page.locator('.current [name=answer]:focus').inputValue(), '4 5 6 * +');
  assert.equal(await page.locator('.row.open').count(), 3);
  await stop();
  await press(page, 'Enter');
  assert.match(await text(page, '#problem'), /^Not saved: Yardstick does not answer/);
});

test('every view fits a phone, and can be used by tapping', async (t) => {
  const { page, scores } = await openDesk(t, CLASS, PHONE);
  const tap = async (/** @type {'button' | 'link'} */ role, /** @type {string} */ name) => {
    await page.getByRole(role, { name }).first().click();
    await waitUntilIdle(page);
    await checkLayout(page, `review-phone-${name.replace(/\W+/g, '-')}`);
    assert.ok(await page.locator('#panel').evaluate((panel) => panel.scrollWidth <= panel.clientWidth), name);
  };
  for (const name of ['Maya Okonwell', 'Wrong', 'Right', 'A2 wrong', 'The rest is right']) await tap('button', name);
  for (const name of ['Class', 'Decisions', 'Students', 'Marrowby']) await tap('link', name);
  assert.equal(scores(), 'by-mail 3, cleo 2, dev 2, esi 3, ines 2, jo 3');
});
