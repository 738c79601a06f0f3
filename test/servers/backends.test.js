import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { newReader, useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { openIsso, openWaline, scene } from './apis.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const isPost = ({ method, url }) => method === 'POST' && !url.pathname.endsWith('count');
const loseAnswers = (api) =>
  (api.intercept = async (request, pass) => (isPost(request) ? (await pass(), DROP) : undefined));

for (const server of [waline, isso]) {
  describe(server.name, () => {
    it('shows the thread page by page, and sorts it', async (t) => {
      const comments = [{}, {}, {}, { parent: 2 }, { parent: 0 }, {}, {}];
      const { post, reader } = await scene(t, server, comments, { list: 'per-page="2" sortable' });
      const ids = (...indexes) => indexes.map((index) => post.ids[index]);
      assert.deepEqual([await reader.ids(), await reader.text('h2')], [ids(0, 4, 1), '7 comments']);
      await reader.loadAll();
      assert.deepEqual(await reader.ids(), ids(0, 4, 1, 2, 3, 5, 6));
      await (await reader.visit(`${reader.page.url()}?anew`)).click('.comments-sort-desc');
      await reader.page.waitForSelector('.comments-sort-desc[aria-pressed=true]');
      assert.deepEqual(await reader.ids(), ids(6, 5));
    });

    it('posts and replies, keeps names as text, and shows the same after a reload', async (t) => {
      const { post, reader, open } = await scene(t, server, []);
      const { id } = await reader.post('A **first** one', { author: 'A &amp; <b>' });
      await reader.reply(id);
      const reply = await reader.post('A reply');
      await reader.reply(reply.id);
      await reader.post('A reply to that');
      const seen = async () => [
        await reader.outline(),
        await reader.text('.fn'),
        await reader.text('strong'),
        await reader.text('h2'),
      ];
      const shown = await seen();
      assert.deepEqual(shown.slice(1), ['A &amp; <b>', 'first', '3 comments']);
      assert.equal((await server.stored(post))[1].parent, Number(id));
      await open(reader);
      assert.deepEqual(await seen(), shown);
    });

    it('shows a held comment to its writer', async (t) => {
      const { reader } = await scene(t, server, [{}], { under: server.holding });
      assert.equal((await reader.post(server.heldText)).held, true);
      assert.deepEqual(
        [await reader.count('.comment-awaiting-moderation'), await reader.text('h2')],
        [1, '1 comment'],
      );
    });

    it('gives the server’s own error', async (t) => {
      const { reader } = await scene(t, server);
      if (server === waline) await reader.post('x');
      await reader.post('x');
      assert.match(await reader.alert(), /^(Duplicate Content|text is too short)/);
      assert.equal(await reader.value(), 'x');
    });

    it('finds a reply whose answer was lost', async (t) => {
      const { post, api, reader } = await scene(t, server);
      loseAnswers(api);
      await reader.reply(post.ids[0]);
      assert.equal((await reader.post('Lost on **the** way')).type, 'comment-posted');
      assert.equal((await server.stored(post)).length, 3);
    });

    it('offers new comments, a reply to an old thread too', async (t) => {
      const { post, reader, open } = await scene(t, server, [{}, {}, {}], { list: 'live="1" per-page="1"' });
      const other = await open(await newReader(t));
      await other.reply(post.ids[0]);
      const { id } = await other.post('Meanwhile');
      await reader.page.bringToFront();
      // Isso dates the samples now, so the two threads that are not loaded are news as well.
      await reader.until(
        (count) => document.querySelector('.comments-live')?.textContent.startsWith(count),
        server === isso ? 3 : 1,
      );
      await reader.click('.comments-live');
      await reader.page.waitForSelector(`#comment-${post.ids[0]} #comment-${id}`);
    });

    it('counts for several posts in one request, with no code for posting', async (t) => {
      const [one, none] = [
        await server.createPost([{}], { path: `/a,b/${Math.random()}` }),
        await server.createPost([]),
      ];
      const count = ({ path }) =>
        `<comment-count backend="${server.name}" src="https://a.example.com" post="${path}"><a href="#">Comments</a></comment-count>`;
      const { reader, api } = await scene(t, server, [{}, { parent: 0 }], {
        body: (post) => [post, one, none].map(count).join(''),
      });
      await reader.until(() => !document.body.textContent.includes('Comments'));
      assert.deepEqual(await reader.page.$$eval('a', (all) => all.map(({ text }) => text)), [
        '2 comments',
        '1 comment',
        'No comments yet',
      ]);
      assert.equal(
        reader.requests.filter((request) => request.includes(api.url) && !request.startsWith('OPTIONS'))
          .length,
        1,
      );
      const unneeded = new RegExp(`chunks/(posting|data|${server === waline ? 'isso' : 'waline'})`);
      assert.ok(!reader.requests.some((request) => unneeded.test(request)));
    });

    it('asks for the first comments once, before the elements have arrived, and needs no chunk to show them', async (t) => {
      const { api, site, reader, open } = await scene(t, server);
      const [asked, arrived] = [[], gate()];
      api.intercept = ({ url }) =>
        void (
          /^\/(api\/comment)?$/.test(url.pathname) &&
          !url.search.includes('count') &&
          (asked.push(url), arrived.open())
        );
      site.intercept = async ({ url }) => {
        if (url.pathname.endsWith('static.js')) await arrived;
        return url.pathname.includes('/chunks/') && !url.pathname.includes('own-form')
          ? { status: 404 }
          : undefined;
      };
      await open(reader);
      // Isso is asked for each spelling of the page's URL.
      assert.deepEqual([(await reader.ids()).length, asked.length], [2, server.name === 'isso' ? 3 : 1]);
      assert.equal(new Set(asked.map(String)).size, asked.length);
    });

    it('gives templates the usual fields', async (t) => {
      const { reader, post } = await scene(t, server, [{}]);
      const fields = await reader.page.$eval(
        'comment-list',
        (list) => new Promise((resolve) => (list.renderComment = ({ fields }) => resolve(fields))),
      );
      assert.deepEqual([String(fields.id), fields.author_name], [String(post.ids[0]), 'Reader 1']);
      assert.match(fields.content, /Comment 1/);
    });

    it('has a count that follows the list', async (t) => {
      const { reader } = await scene(t, server);
      await reader.post('One more');
      await reader.until(() => document.querySelector('comment-count').textContent === '3 comments');
    });
  });
}

describe('a held comment whose answer was lost', () => {
  it('is of unknown fate on Isso, and is not sent again without a warning, even after a reload', async (t) => {
    const { api, reader, open } = await scene(t, isso, [{}], { under: isso.holding });
    loseAnswers(api);
    await reader.post('Held and lost');
    assert.match(await reader.alert(), /may have arrived/);
    await (await open(reader)).until(() => document.querySelector('textarea')?.value);
    assert.deepEqual(
      [
        (await reader.post('Held and lost')).code,
        reader.posts.filter((post) => post.includes('/new')).length,
      ],
      ['sentBefore', 1],
    );
  });

  it('counts as received once Waline calls the resend a duplicate', async (t) => {
    const { post, api, reader } = await scene(t, waline, [{}]);
    loseAnswers(api);
    await reader.post('HOLDME and lost');
    api.intercept = undefined;
    assert.deepEqual(
      [(await reader.resend()).type, (await waline.stored(post)).length],
      ['comment-received', 2],
    );
  });
});

it('names a backend that does not exist', async (t) => {
  const { reader } = await scene(t, isso, [], {
    body: () => '<comment-list backend="other" src="/"></comment-list>',
  });
  await reader.page.waitForSelector('[role=alert]');
  assert.match(await reader.alert(), /no backend “other”. Write one of waline, isso/);
});
