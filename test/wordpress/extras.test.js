import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { violations } from '../support/axe.js';
import { newReader, useBrowser } from '../support/reader.js';
import { isPage, once, BAD_GATEWAY } from './site/faults.js';
import { BLOCKS, CLASSIC, flat, openSite, paged, thread } from './site/index.js';
import { scene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();

const script = (attributes) =>
  `<script type="module" src="/js/auto.js" ${attributes.replace(/(^| )(?=\w)/g, '$1data-')}></script>`;

/** The same discussion with `attributes` on, as the server's markup or as a static page over REST. */
const kinds = {
  markup: (t, attributes, comments, options) => scene(t, { head: script(attributes), comments, options }),
  async REST(t, attributes, comments, options) {
    const site = await openSite(t, { guestRest: true, options });
    const [post, reader] = await Promise.all([site.createPost(comments), newReader(t)]);
    const where = `="${site.url}/wp-json/wp/v2/comments" post="${post.id}"`;
    await visitStatic(
      t,
      reader,
      elements(`src${where} per-page="${options?.comments_per_page ?? 50}" ${attributes}`, `action${where}`),
    );
    return { site, post, reader };
  },
};

for (const [kind, open] of Object.entries(kinds)) {
  describe(kind, () => {
    for (const options of [undefined, paged('oldest')]) {
      it(`offers new comments without moving anything${options ? ', from pages that are not loaded' : ''}`, async (t) => {
        const { post, reader } = await open(t, 'live=1', flat(8), options);
        const top = () => document.querySelector('.depth-1').getBoundingClientRect().top + scrollY;
        const [before, shown] = [await reader.run(top), await reader.ids()];
        const added = await post.add(
          { text: 'A reply', parent: post.ids[0] },
          { text: 'A thread' },
          { text: 'Held', approved: '0' },
          { text: 'Its reply', under: 1 },
        );
        await reader.until(() => document.querySelector('.comments-live')?.textContent === '3 new comments');
        assert.deepEqual([await reader.run(top), await reader.ids()], [before, shown]);
        await reader.click('.comments-live');
        await reader.until((id) => document.activeElement.id === `comment-${id}`, added[0]);
        assert.deepEqual(
          [await reader.count('.comment-flash'), await reader.count('.comments-live')],
          [2, 0],
        );
        await reader.loadAll();
        await post.assertShownTo(reader);
      });
    }

    it('marks what is new since the last visit, and jumps to it', async (t) => {
      const { post, reader } = await open(t, 'mark-new', flat(3));
      await reader.post('My own');
      assert.equal(await reader.count('.comment-new'), 0);
      const added = await post.add({ text: 'Later reply', parent: post.ids[0] }, { text: 'Later thread' });
      await reader.visit();
      for (const id of added) {
        await reader.click('.comments-next-new');
        assert.equal(await reader.focused(), `${id}`);
      }
      assert.deepEqual(
        [await reader.count('.comment-new'), await reader.count('.comments-next-new')],
        [2, 0],
      );
    });

    for (const first of ['oldest', 'newest']) {
      it(`sorts across pages that are not loaded (${first} first)`, async (t) => {
        const size = first === 'oldest' ? 130 : 14;
        const { site, post, reader } = await open(
          t,
          'sortable',
          [...flat(size), { text: 'Reply', under: 0 }],
          paged(first, 'asc', size > 100 ? 20 : 3),
        );
        const sort = async (order) => {
          await reader.click(`.comments-sort-${order}`);
          await reader.page.waitForSelector(`:not([aria-busy]) > .comments-sort-${order}[aria-pressed=true]`);
          site.settings.options.comment_order = order;
        };
        const node = await reader.page.$('.depth-1');
        await sort('desc');
        const top = await reader.ids();
        assert.deepEqual(top, post.ids.slice(0, size).reverse().slice(0, top.length));
        assert.ok(top.length <= 20);
        await reader.loadMore();
        await sort('asc');
        assert.deepEqual((await reader.ids()).slice(0, 3), [post.ids[0], post.ids[size], post.ids[1]]);
        await sort('desc');
        await reader.post('On top');
        await reader.loadAll();
        await post.assertShownTo(reader);
        assert.equal(await node.evaluate(({ isConnected }) => isConnected), true);
      });
    }

    it('collapses a thread, and opens it for a link to a comment inside', async (t) => {
      const { post, reader } = await open(t, 'collapsible', thread([null, 0, 1, null]));
      const isVisible = () => reader.page.$eval(`#comment-${post.ids[2]}`, (item) => item.checkVisibility());
      await reader.click('.comment-toggle');
      assert.deepEqual(
        [await reader.text('.comment-toggle[aria-expanded=false]'), await isVisible()],
        ['Show 2 replies', false],
      );
      await reader.run((id) => (location.hash = `comment-${id}`), post.ids[2]);
      await reader.until(() => !document.querySelector('.comment-collapsed'));
      await reader.click('.comment-toggle');
      await reader.reply(post.ids[0]);
      const { id } = await reader.post('Into a closed thread');
      assert.deepEqual(
        [await reader.focused(), await reader.text('.comment-toggle')],
        [id, 'Hide 3 replies'],
      );
    });

    it('shows relative times, with the exact one at hand', async (t) => {
      const date = new Date(Date.now() - 3.5 * 3600_000).toISOString().slice(0, 19);
      const { reader } = await open(t, 'relative-time', [{ text: 'Earlier', date }]);
      await reader.page.waitForSelector('time[data-relative]');
      await reader.post('Now');
      const times = await reader.page.$$eval('.depth-1 time', (all) =>
        all.map(({ textContent, title }) => [textContent, /\d{4}.*\d:\d\d/.test(title)]),
      );
      assert.deepEqual(times, [
        ['3 hours ago', true],
        ['now', true],
      ]);
    });
  });
}

it('polls the page where the API is closed, and says why a sort failed', async (t) => {
  const { site, post, reader } = await kinds.markup(t, 'live=1 sortable', flat(8), paged('oldest'));
  site.intercept = ({ url }) => (url.pathname.includes('wp-json') ? { status: 401 } : undefined);
  await post.add({ text: 'Unannounced' });
  await reader.page.waitForSelector('.comments-live');
  await reader.run(() => document.querySelector('comment-list').removeAttribute('live'));
  once(site, isPage, () => BAD_GATEWAY);
  await reader.until(() => !document.querySelector('.comments-live'));
  await reader.click('.comments-sort-desc');
  await reader.page.waitForSelector('.comments-sort [role=alert]');
  assert.deepEqual(await reader.ids(), post.ids.slice(0, 3));
});

for (const theme of [CLASSIC, BLOCKS]) {
  it(`adds nothing that axe objects to, in any state (${theme})`, async (t) => {
    const head = script('live=1 mark-new sortable collapsible relative-time');
    const { site, post, reader } = await scene(t, {
      theme,
      head: '',
      comments: thread([null, null, null, null, 3, null]),
      options: paged(),
      plugins: ['mishaps'],
    });
    // The theme's own faults recur in each comment, so they are compared by kind.
    const kindsOf = (lines) => lines.map((line) => line.replace(/\d+|="[^"]*"| aria-[\w-]+/g, ''));
    const themes = new Set(kindsOf(await violations(reader)));
    const assertClean = async (state) =>
      assert.deepEqual(
        kindsOf(await violations(reader)).filter((line) => !themes.has(line)),
        [],
        state,
      );
    site.settings.head = head;
    await reader.visit().then(() => reader.page.waitForSelector('.comments-sort'));
    await post.add({ text: 'News' });
    await reader.page.waitForSelector('.comments-live');
    await assertClean('news');
    await reader.click('.comments-live');
    await reader.reply(post.ids[3]);
    await reader.post('Refused', { email: 'no@dot' });
    await assertClean('a refused reply');
    await reader.post('Please spam me');
    await assertClean('received');
    await reader.post('Posted');
    once(
      site,
      (request) => isPage(request) && request.url.pathname.includes('page-1'),
      () => BAD_GATEWAY,
    );
    await reader.loadMore();
    await reader.click('.comment-toggle');
    await assertClean('posted, collapsed and failed to load');
  });
}

it('speaks a right-to-left site’s language, in the server’s words where it has them', async (t) => {
  const { post, reader } = await scene(t, {
    locale: 'he_IL',
    head: script('collapsible'),
    comments: flat(5),
    options: paged(),
  });
  assert.equal(await reader.run(() => document.dir), 'rtl');
  assert.equal(await reader.text('load-more button'), await reader.text('.nav-prev-text'));
  await reader.reply(post.ids[4]);
  const { id } = await reader.post('שלום world (123) עולם!');
  assert.equal(await reader.text(`#comment-${id} .comment-content`), 'שלום world (123) עולם!');
  for (const ours of ['.comment-announcer', '.comment-toggle'])
    assert.match(await reader.text(ours), /^[^a-z]*\p{Script=Hebrew}[^a-z]*$/u);
});

for (const overflow of ['visible', 'hidden']) {
  it(`keeps the button for new comments in view along the list, inside overflow: ${overflow}`, async (t) => {
    const head = `${script('live=1')}<style>main{overflow:${overflow}} #comments{margin-top:200vh}</style>`;
    const { post, reader } = await scene(t, { head, comments: flat(20) });
    await post.add({ text: 'News' });
    await reader.page.waitForSelector('.comments-live');
    const expectInView = async (selector, expected) => {
      await reader.page.$eval(selector, (node) => node.scrollIntoView({ behavior: 'instant' }));
      await reader.until((wanted) => {
        const { top, bottom } = document.querySelector('.comments-live').getBoundingClientRect();
        return (top >= 0 && bottom <= innerHeight) === wanted;
      }, expected);
    };
    await expectInView(`#comment-${post.ids[5]}`, true);
    await expectInView('h1', false);
    await expectInView(`#comment-${post.ids[0]}`, true);
    await expectInView('#commentform', false);
  });
}
