// Requests that carry a logged-in user's cookies without coming from that user's own page.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { edit } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { scene } from './site/scene.js';

useBrowser();

const SECRET = 'a'.repeat(32);
const editor = { ourPlugin: true, attributes: { editable: true, preview: true }, user: 'admin' };

it('takes no edit, deletion or preview from a logged-in user without a nonce', async (t) => {
  const { site, post, reader } = await scene(t, { ...editor, comments: [] });
  const cookies = await reader.page.browserContext().cookies();
  const headers = { cookie: cookies.map(({ name, value }) => `${name}=${value}`).join('; ') };
  const fields = { comment: 'Harmless', comment_post_ID: post.id, comment_elements_secret: SECRET };
  await fetch(`${site.url}/wp-comments-post.php`, {
    method: 'POST',
    headers,
    body: new URLSearchParams(fields),
  });
  const before = await post.stored();

  const body = JSON.stringify({ id: before[0].id, secret: SECRET, text: '<script>alert(1)</script>' });
  for (const action of ['edit', 'remove', 'preview']) {
    const address = `${post.url}?comment-elements=${SECRET}&comment-elements-action=${action}`;
    assert.equal((await fetch(address, { method: 'POST', headers, body })).status, 403, action);
  }
  assert.deepEqual(await post.stored(), before);
});

it('gives the user’s own page the nonce that it needs', async (t) => {
  const { post, reader } = await scene(t, editor);
  await edit(reader, (await reader.post('First words')).id, 'Better words');
  assert.equal((await post.stored()).at(-1).text, 'Better words');
});
