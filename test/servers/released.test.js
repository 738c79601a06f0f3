// What release 0.3.0 has stored in the browser for Waline, under today's build. The fixture never changes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { button, showsLikes } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { openWaline, scene } from './apis.js';
import { call } from './real/process.js';

useBrowser();

it('keeps a reader logged in at Waline, with their like, until they log out', async (t) => {
  // The stored token and like are those of a new Waline's first account and first comment.
  const waline = await openWaline(undefined, t);
  const account = { display_name: 'Sample owner', email: 'owner@example.com', password: 'only for tests' };
  await call(`${waline.url}/api/user`, account);
  const { api, post, reader, open } = await scene(t, waline, [{ likes: 1 }], { list: 'likes' });
  const stored = readFileSync('test/fixtures/release-0.3/waline.json', 'utf8').replaceAll('SERVER', api.url);
  await reader.run((values) => Object.assign(localStorage, values), JSON.parse(stored));

  await showsLikes(await open(reader), post.ids[0], 1, true);
  await reader.page.waitForSelector(button('log-out'));
  const { id } = await reader.post('Still the owner');
  assert.equal((await waline.stored(post)).at(-1).author, 'Sample owner');
  await (await open(reader)).page.waitForSelector(`#comment-${id} .comment-owner-badge`);
  await reader.click(button('log-out'));
  assert.doesNotMatch(await reader.run(() => JSON.stringify(localStorage)), /waline-user/);
});
