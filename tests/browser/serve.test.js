// The students' page. The students are made up.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';

import { PHONE, ROOT, checkLayout, open, run, scratch, start } from './harness.js';

/** @typedef {import('playwright-core').Page} Page */

const PRACTICE = 'exercises/practice.toml';
const STACK = 'tests/suite/pages/stack.toml';

/**
 * @param {Page} page
 * @param {string} id
 * @param {string} [verdict]
 * @returns {import('playwright-core').Locator}
 */
function slot(page, id, verdict) {
  return page.locator(`.slot[data-id="${id}"]${verdict ? `[data-verdict="${verdict}"]` : ''}`);
}

/**
 * Presses Tab until the element that matches `selector` has the focus.
 * @param {Page} page
 * @param {string} selector
 * @returns {Promise<void>}
 */
async function tabTo(page, selector) {
  for (let presses = 0; presses < 60; presses++) {
    if (await page.locator(`${selector}:focus`).count()) return;
    await page.keyboard.press('Tab');
  }
  assert.fail(`Tab does not reach ${selector}`);
}

/**
 * Types each text and presses Enter. Each text replaces what was in its box.
 * @param {Page} page
 * @param {...string} texts
 * @returns {Promise<void>}
 */
async function enter(page, ...texts) {
  for (const text of texts) {
    await page.keyboard.press('Control+A');
    await (text ? page.keyboard.insertText(text) : page.keyboard.press('Delete'));
    await page.keyboard.press('Enter');
  }
}

/**
 * @param {Page} page
 * @param {...string} options
 * @returns {Promise<any>} The output of `solve` for the practice card's question.
 */
async function solved(page, ...options) {
  const [kind, question] = [await page.inputValue('#kind'), await page.innerText('.question')];
  return JSON.parse(run('solve', kind, question, '--format', 'json', ...options));
}

/**
 * Runs an action, and waits until the practice card has been redrawn.
 * @param {Page} page
 * @param {() => Promise<unknown>} action
 * @returns {Promise<void>}
 */
async function waitForRedraw(page, action) {
  const old = await page.waitForSelector('.question');
  await action();
  await old.waitForElementState('hidden');
}

test('a student checks, fixes and saves by keyboard alone', async (t) => {
  const page = await open(t, (await start(t, 'serve', PRACTICE)).url);
  await tabTo(page, '#name');
  await page.keyboard.type('Ada Quill');
  await tabTo(page, '.answer');
  await enter(page, '23+');
  await slot(page, 'A2').locator('.answer:focus').waitFor();
  await enter(page, '5 6 + -');
  await slot(page, 'A2', 'wrong').waitFor();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await enter(page, '4 5 + 6 *');
  assert.match(await slot(page, 'A4', 'wrong').innerText(), /5 \* 6 is finished first.*ignored-precedence/);
  assert.equal(await slot(page, 'A3').locator('.feedback').innerText(), '');
  await checkLayout(page, 'serve-worksheet');
  await enter(page, '4 5 6 * +');
  await slot(page, 'A4', 'correct').waitFor();

  await tabTo(page, '#check-all');
  await page.keyboard.press('Enter');
  await page.getByText('Score: 2 of 19').waitFor();
  await tabTo(page, '#save');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  const folder = scratch(t);
  await download.saveAs(path.join(folder, download.suggestedFilename()));
  const [student] = JSON.parse(run('grade', PRACTICE, folder, '--format', 'json')).students;
  assert.deepEqual([student.id, student.name, student.score], ['Ada Quill', 'Ada Quill', 2]);
});

test('a trace is filled in, marked by row, and comes back after a reload or from its saved file', async (t) => {
  const page = await open(t, (await start(t, 'serve', STACK)).url);
  assert.equal(await page.innerText('h1'), 'Stacks and <b>parts</b>');
  await slot(page, 'A1').locator('input').first().focus();
  // Each cell starts as the one above, so only what changes is typed.
  for (const added of ['', 'a', '-', '', ' (', '', '', ' b', ' +', '', '', ' c']) {
    await page.keyboard.type(`${added}\n`);
  }
  await enter(page, '-', 'a b c +', '*', 'a b c + -', '*', 'a b c + - d', '', 'a b c + - d *', 'a b c + - d *');
  assert.match(await slot(page, 'A1', 'partial').innerText(), /4 of 5 steps right/);
  assert.deepEqual(await page.locator('[data-step="wrong"] th').allInnerTexts(), ['*']);
  await checkLayout(page, 'serve-trace');
  await page.setViewportSize(PHONE);
  await checkLayout(page, 'serve-trace-phone');

  await page.reload();
  assert.equal(await page.getByLabel('Stack after c, row 6').inputValue(), '- ( +');
  assert.equal(await page.innerText('#status'), '1 of 9 answered');
  const saved = path.join(scratch(t), 'saved.txt');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save')]);
  await download.saveAs(saved);
  page.once('dialog', (dialog) => dialog.accept());
  await page.click('#clear');
  await page.reload();
  assert.equal(await page.innerText('#status'), '0 of 9 answered');

  await page.getByRole('link', { name: 'Check a file' }).click();
  await page.setInputFiles('#chosen', saved);
  await page.locator('#reading .trace').waitFor();
  await checkLayout(page, 'serve-saved-phone');
  await page.click('#take');
  await page.keyboard.press('Enter');
  assert.match(await slot(page, 'A1', 'partial').innerText(), /4 of 5 steps right/);
});

test('a file is shown as it was read, and its text stays text', async (t) => {
  const page = await open(t, `${(await start(t, 'serve', PRACTICE)).url}#file`);
  await page.setInputFiles('#chosen', path.join(ROOT, 'submissions-example/finn.docx'));
  await page.getByRole('heading', { name: 'finn.docx' }).waitFor();
  assert.match(await page.innerText('#reading'), /Score: [1-9]/);
  await checkLayout(page, 'serve-file');
  await page.click('#to-lines');
  await page.setViewportSize(PHONE);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['A1. 2 3 +\nA2. <img src=x>\nB1. 11\n'], '<i>mine.txt'));
    return transfer;
  });
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
  await page.getByRole('heading', { name: '<i>mine.txt' }).waitFor();
  assert.equal(await page.locator('#reading :is(img, i)').count(), 0);
  assert.match(await page.locator('#lines').innerText(), /A1\. 2 3 \+\s+answer to A1[^]*<img src=x>/);
  await checkLayout(page, 'serve-file-phone');
  await page.click('#take');
  assert.equal(await slot(page, 'B1').locator('.answer').inputValue(), '11');
});

test('a file that is too large, and a server that is gone, are reported on the page', async (t) => {
  const { url, stop } = await start(t, 'serve', PRACTICE);
  const page = await open(t, url, PHONE);
  const folder = scratch(t, { 'big.txt': Buffer.alloc(10 * 1024 * 1024 + 1) });
  await page.setInputFiles('#chosen', path.join(folder, 'big.txt'));
  await page.getByText('big.txt is more than 10 MB').waitFor();
  await stop();
  await slot(page, 'A1').locator('.answer').focus();
  await enter(page, '2 3 +');
  await page.getByText('Yardstick does not answer').waitFor();
  await checkLayout(page, 'serve-gone-phone');
});

test('with variants, each id has its own questions and its own work', async (t) => {
  const folder = scratch(t, { 'roster.csv': 'id,name\nq101,Ada Quill\nq102,Bo Marsh\n' });
  const set = path.join(folder, 'own.toml');
  fs.writeFileSync(set, run('generate', '--like', PRACTICE, '--roster', path.join(folder, 'roster.csv'), '--seed', '1'));
  const page = await open(t, (await start(t, 'serve', set)).url, PHONE);
  await page.fill('#student', 'nobody');
  await page.keyboard.press('Enter');
  await page.getByText('No questions were made for the id “nobody”').waitFor();
  await checkLayout(page, 'serve-id-phone');
  const questions = [];
  for (const id of ['q101', 'q102']) {
    await page.fill('#student', id);
    await page.keyboard.press('Enter');
    await page.getByText('0 of 19 answered').waitFor();
    questions.push(await slot(page, 'A8').getAttribute('data-expression'));
    await slot(page, 'A8').locator('.answer').focus();
    await enter(page, run('solve', 'infix-to-postfix', questions.at(-1)).trim());
    await slot(page, 'A8', 'correct').waitFor();
    await page.getByText('Not you?').click();
  }
  assert.notEqual(questions[0], questions[1]);
});

test('practice hints, then steps through the solution both ways', async (t) => {
  const page = await open(t, (await start(t, 'serve', PRACTICE)).url);
  await tabTo(page, '[href="#practice"]');
  await page.keyboard.press('Enter');
  await waitForRedraw(page, () => page.selectOption('#kind', 'infix-to-postfix'));
  const { answer, steps } = await solved(page, '--steps');
  await tabTo(page, '#try');
  await waitForRedraw(page, () => enter(page, '1 +'));
  assert.match(await page.innerText('#card'), /Not yet/);
  assert.equal(await page.locator('.stepper').count(), 0);
  await waitForRedraw(page, () => page.keyboard.press('Enter'));
  assert.equal(await page.innerText('.solution code'), answer);

  const stack = () => page.locator('.is-shown .pile li').allInnerTexts();
  for (const step of steps) {
    await page.keyboard.press('ArrowRight');
    assert.deepEqual(await stack(), step.stack);
    assert.equal(await page.locator('.tree .is-done').count(), step.output.length);
  }
  await page.keyboard.press('ArrowLeft');
  assert.deepEqual(await stack(), steps.at(-2).stack);
  await checkLayout(page, 'serve-practice');
  await page.setViewportSize(PHONE);
  await checkLayout(page, 'serve-practice-phone');

  await waitForRedraw(page, () => page.keyboard.press('Enter'));
  const next = await solved(page);
  await page.reload();
  await waitForRedraw(page, () => enter(page, next.answer));
  assert.equal(await page.innerText('#tally'), '1 of 2 right at the first try');
});

test('practice asks for the stack after each token', async (t) => {
  const page = await open(t, `${(await start(t, 'serve', PRACTICE)).url}#practice`);
  await waitForRedraw(page, () => page.selectOption('#kind', 'evaluate-prefix'));
  await waitForRedraw(page, () => page.check('#stepwise'));
  const { answer, steps } = await solved(page, '--steps');
  await tabTo(page, '#try');
  for (const [index, step] of steps.slice(0, -1).entries()) {
    await waitForRedraw(page, () => enter(page, step.stack.join(' ')));
    assert.match(await page.innerText('.verdict'), /Correct/);
    if (index === 2) await checkLayout(page, 'serve-stepwise');
  }
  await waitForRedraw(page, () => enter(page, answer));
  assert.equal(await page.innerText('#tally'), '1 of 1 right at the first try');
  await page.locator('[type="range"]').press('End');
  assert.equal(await page.locator('.is-done .value').last().textContent(), answer);
  await checkLayout(page, 'serve-values');
});

test('a touch screen has keys for the operators', async (t) => {
  const page = await open(t, (await start(t, 'serve', PRACTICE)).url, PHONE, { hasTouch: true });
  await slot(page, 'A1').locator('.answer').tap();
  await page.keyboard.type('2 3 ');
  await page.getByRole('button', { name: '+', exact: true }).tap();
  await page.getByRole('button', { name: 'Check A1' }).tap();
  await slot(page, 'A1', 'correct').waitFor();
  await slot(page, 'A6').locator('.answer').tap();
  await checkLayout(page, 'serve-touch');
});
