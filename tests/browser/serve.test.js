import assert from 'node:assert/strict';
import { test } from 'node:test';

import { PHONE, look, open, start } from './harness.js';

test('the page has the title of the set', async (t) => {
  const { url } = await start(t, 'serve', 'exercises/practice.toml');
  const page = await open(t, url, PHONE);
  assert.match(await page.locator('h1').innerText(), /ractice/);
  await look(page, 'serve-phone');
});
