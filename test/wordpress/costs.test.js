// The queries that the plugin adds, on a site of its own that has never had an extra.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { BLOCKS, CLASSIC, flat, openSite, paged } from './site/index.js';
import { ask, token } from './site/routes.js';
import { startWordPress } from './site/start.js';

let wordpress;
before(async () => (wordpress = await startWordPress({ withPlugin: true })));
after(() => wordpress.stop());

const open = (t, settings) =>
  openSite(t, { ourPlugin: true, plugins: ['own-queries'], ...settings }, wordpress.url);
const queriesOf = async (url, init) => JSON.parse((await (await fetch(url, init)).text()).split('\n').at(-1));

for (const theme of [CLASSIC, BLOCKS]) {
  it(`are none for a page or a reply where no extra is on, and pins still work, in ${theme}`, async (t) => {
    const site = await open(t, { theme, options: paged() });
    const [post, pinned] = [await site.createPost(flat(5)), await site.createPost(flat(5))];
    await site.call({ do: 'pin', id: pinned.ids[0] });
    assert.match(await (await fetch(pinned.url)).text(), /comment-pinned-mark/);
    assert.notDeepEqual(await queriesOf(`${pinned.url}?test-queries`), []);

    assert.deepEqual(await queriesOf(`${post.url}?test-queries`), []);
    const reply = {
      comment: 'Sample',
      author: 'Sample',
      email: 'a@example.com',
      comment_parent: post.ids[0],
    };
    const body = new URLSearchParams({ ...reply, comment_post_ID: post.id });
    const init = { method: 'POST', body, redirect: 'manual' };
    assert.deepEqual(await queriesOf(`${site.url}/wp-comments-post.php?test-queries`, init), []);
  });
}

it('are as many for the states of 20 posts as for those of 2', async (t) => {
  const site = await open(t, { attributes: { likes: true } });
  const ids = [];
  for (let count = 0; count < 20; count++) {
    const post = await site.createPost(flat(1));
    await ask(post, 'like', { id: post.ids[0], liked: true, reader: token() });
    ids.push(post.ids[0]);
  }
  const { states } = await ask(site, 'states', { ids });
  assert.deepEqual(Object.values(states), Array(20).fill({ likes: 1, liked: false }));
  const queriesFor = (some) =>
    queriesOf(`${site.url}/?test-queries&comment-elements-action=states`, {
      method: 'POST',
      body: JSON.stringify({ ids: some, reader: token() }),
    });
  const [few, many] = [await queriesFor(ids.slice(0, 2)), await queriesFor(ids)];
  assert.equal(many.length, few.length, many.join('\n'));
});
