// What the plugin states about a page, and what it answers when it is asked where some comments are.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BLOCKS, CLASSIC, flat, openSite, paged, thread } from './site/index.js';
import { token } from './site/routes.js';

async function open(t, comments, settings, fields) {
  const site = await openSite(t, { ourPlugin: true, ...settings });
  return { site, post: await site.createPost(comments, fields) };
}

async function whereAre(post, keys) {
  const headers = { 'X-Comment-Elements': 'area', 'X-Comment-Elements-Order': `where ${keys.join('.')}` };
  const response = await fetch(`${post.url}?comment-elements=${token()}`, { headers });
  const ids = [...(await response.text()).matchAll(/<li[^>]* id="comment-(\d+)"/g)].map(([, id]) =>
    Number(id),
  );
  return { ids, word: response.headers.get('X-Comment-Elements-Order') };
}

const statedIn = async (url) => (await (await fetch(url)).text()).match(/comment-paging-[\w-]+/g);

for (const theme of [CLASSIC, BLOCKS]) {
  describe(`in ${theme}`, () => {
    it('a page states its number, that of pages and threads, and the order, once', async (t) => {
      const { post } = await open(t, flat(7), { theme, options: paged('newest', 'desc', 3) });
      assert.deepEqual(await statedIn(post.url), ['comment-paging-3-3-7-desc']);
      assert.deepEqual(await statedIn(`${post.url}comment-page-2/`), ['comment-paging-2-3-7-desc']);
    });

    for (const [options, word] of [
      [undefined, 'where 1 1.0.0.1.0.0'],
      [paged('newest', 'asc', 1), 'where 3 1.0.0.3.0.0'],
    ]) {
      it(`the header names each thread’s page, and the page stays as it is, ${options ? 'with' : 'without'} pages`, async (t) => {
        const comments = thread([null, 0, null, null, 3, null]);
        comments[3].approved = '0';
        const { site, post } = await open(t, comments, { theme, options });
        const [, reply, , held, underHeld, last] = post.ids;
        const other = await site.createPost(flat(1));
        const answer = await whereAre(post, [reply, held, underHeld, last, other.ids[0], 'n0123456789']);
        assert.deepEqual(answer, { ids: options ? [last] : [...post.ids.slice(0, 3), last], word });
      });
    }

    it('a post behind a password gives neither comments nor its word', async (t) => {
      const { post } = await open(t, flat(2), { theme }, { post_password: 'sample' });
      assert.deepEqual(await whereAre(post, post.ids), { ids: [], word: null });
    });
  });
}

it('a list that a filter turns round states the order that it is printed in', async (t) => {
  const { post } = await open(t, flat(4), { plugins: ['reversed'], options: paged('newest', 'asc', 3) });
  assert.deepEqual(await statedIn(`${post.url}comment-page-1/`), ['comment-paging-1-2-4-desc']);
  assert.deepEqual(await statedIn(post.url), ['comment-paging-2-2-4-any']);
});

it('a guest cannot tell a held or a spam reply from an unknown id', async (t) => {
  const replies = ['0', 'spam'].map((approved) => ({ text: 'Hidden', under: 0, approved }));
  const { post } = await open(t, [...flat(1), ...replies]);
  assert.equal((await whereAre(post, [...post.ids, 99999999])).word, 'where 1 1.0.0.0');
});

it('a theme that pages comments itself states nothing, and its answer has no word on what it leaves out', async (t) => {
  const { post } = await open(t, flat(5), { listArgs: { per_page: 2, page: 1 } });
  assert.equal(await statedIn(post.url), null);
  assert.equal((await whereAre(post, post.ids)).word, null);
});
