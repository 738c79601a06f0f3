// What release 0.2 asks, has cached and has stored, under today's plugin. The fixtures never change.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { act, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { openSite } from './site/index.js';
import { ask, sql } from './site/routes.js';

useBrowser();

async function releasedPost(t) {
  const site = await openSite(t, {
    ourPlugin: true,
    attributes: { preview: true, editable: true, likes: true },
  });
  const post = await site.createPost([{ text: 'A sample &amp; more' }]);
  const [id] = post.ids;
  const fixture = JSON.parse(
    readFileSync('test/fixtures/release-0.2/actions.json', 'utf8')
      .replaceAll('POST_ID', post.id)
      .replaceAll('COMMENT_ID', id)
      .replace(/(savedAt\\":)\d+/g, `$1${Date.now()}`),
  );
  for (const row of fixture.meta)
    await sql(
      site,
      'INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) VALUES (%s, %s, %s)',
      id,
      ...row,
    );
  return { site, post, id, ...fixture };
}

it('answers a tab that runs it', async (t) => {
  const { post, requests } = await releasedPost(t);
  for (const [action, values, expected] of requests) {
    const answer = await ask(post, action, values);
    assert.deepEqual(answer, { ...answer, ...expected, status: 200 }, action);
  }
  assert.equal((await post.stored())[0].approved, 'trash');
});

for (const isCached of [false, true]) {
  it(`opens its likes, secrets and unsaved edits${isCached ? ' in a page that it has cached' : ''}`, async (t) => {
    const { site, post, id, storage } = await releasedPost(t);
    // Such a page differs only in having no tickets.
    if (isCached) {
      const page = (await (await fetch(post.url)).text()).replace(
        / comment-(ticket|tally|pulse)-[\w-]+|<input[^>]*data-comment-ticket[^>]*>| data-pulse="[^"]*"/g,
        '',
      );
      site.intercept = ({ url }) => (url.href === post.url ? page : undefined);
    }
    const reader = await (await newReader(t)).visit(post.url);
    await reader.run((values) => Object.assign(localStorage, values), storage);
    await showsLikes(await reader.visit(), id, 3, true);
    await act(reader, 'save', id);
    assert.equal((await post.stored())[0].text, 'An unsaved sample');
    // The edited comment comes anew from the server, which is then asked who has liked it.
    await showsLikes(reader, id, 3, true);
    await like(reader, id);
    await showsLikes(reader, id, 2, false);

    await site.logIn(reader);
    await showsLikes(await reader.visit(post.url), id, 2, true);
  });
}
