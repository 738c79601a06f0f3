// Most liked, pinned threads, and the reader's place.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { act, edit } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, openSite, paged } from './site/index.js';
import { ask, headersOf, ticketsIn, token } from './site/routes.js';
import { scene as anyScene } from './site/scene.js';
import { elements, visitStatic } from './site/static-page.js';

useBrowser();

const ON = { ourPlugin: true, attributes: { sortable: true, likes: true, moderate: true, editable: true } };
const scene = (t, settings) => anyScene(t, { ...ON, comments: flat(10), ...settings });
const idsIn = (html) => [...html.matchAll(/<li id="comment-(\d+)"/g)].map(([, id]) => Number(id));
const pageAt = async (address, headers) => (await fetch(address, { headers })).text();

async function give(post, place, count) {
  for (let given = 0; given < count; given++)
    await ask(post, 'like', { id: post.ids[place], liked: true, reader: token() });
}

async function sort(reader, order) {
  await reader.click(`[data-order=${order}]`);
  await reader.page.waitForSelector(`:not([aria-busy]) > [data-order=${order}][aria-pressed=true]`);
}

const placesOf = async (post, reader) => (await reader.ids()).map((id) => post.ids.indexOf(id));

describe('most liked', () => {
  for (const [theme, options] of [
    [CLASSIC, paged('newest', 'asc')],
    [CLASSIC, paged('oldest', 'desc')],
    [BLOCKS, paged('newest', 'desc')],
  ]) {
    it(`takes one request, and misses nothing while likes change (${theme}, ${options.comment_order})`, async (t) => {
      const { site, post, reader } = await scene(t, {
        theme,
        options,
        comments: [...flat(10), { text: 'Reply', under: 4 }],
      });
      await Promise.all([give(post, 4, 3), give(post, 0, 2), give(post, 8, 2), give(post, 2, 1)]);
      await reader.rest();
      const asked = reader.requests.length;
      await sort(reader, 'likes');
      assert.deepEqual(await placesOf(post, reader), [4, 10, 0, 8]);
      assert.equal(
        reader.requests.slice(asked).filter((request) => request.includes('comment-elements=')).length,
        1,
      );
      const link = await reader.page.$eval(`a[href$="#comment-${post.ids[4]}"]`, ({ href }) => href);
      assert.ok(idsIn(await pageAt(link)).includes(post.ids[4]), 'a comment’s link leads to its own page');

      await give(post, 9, 5);
      await reader.loadMore();
      const { id } = await reader.post('Mine');
      await edit(reader, id, 'Still mine');
      await reader.loadAll();
      assert.deepEqual(await placesOf(post, reader), [4, 10, 0, 8, 9, 2, 1, 3, 5, 6, 7, -1]);
      await sort(reader, 'asc');
      await reader.loadAll();
      site.settings.options.comment_order = 'asc';
      await post.assertShownTo(reader);
    });
  }

  it('takes no request where all is loaded, and leads back to either order', async (t) => {
    const { post, reader } = await scene(t, { comments: flat(4) });
    await give(post, 2, 1);
    await reader.visit();
    for (const [order, places] of [
      ['likes', [2, 0, 1, 3]],
      ['desc', [3, 2, 1, 0]],
      ['likes', [2, 0, 1, 3]],
      ['asc', [0, 1, 2, 3]],
    ]) {
      await sort(reader, order);
      assert.deepEqual(await placesOf(post, reader), places);
    }
    assert.equal(reader.requests.filter((request) => request.includes('comment-elements=')).length, 0);
  });

  for (const [options, allowed] of [
    [undefined, [0, 1]],
    [paged('oldest', 'asc', 5), [0, 1, 5, 6]],
  ]) {
    it(`and pins show nothing that a gate withholds${options ? ' on each page' : ''}`, async (t) => {
      const site = await openSite(t, { ...ON, options, plugins: ['gates'], gate: 'teaser' });
      const post = await site.createPost(flat(10));
      await give(post, 3, 1);
      await site.call({ do: 'pin', id: post.ids[8] });
      const seen = new Set(idsIn(await pageAt(post.url)));
      for (const given of ['', `${post.ids[0].toString(36)}.1`]) {
        const headers = { 'X-Comment-Elements': 'area', 'X-Comment-Elements-Order': `likes 9 ${given}` };
        for (const id of idsIn(await pageAt(`${post.url}?comment-elements=${token()}`, headers)))
          seen.add(id);
      }
      assert.deepEqual([...seen].map((id) => post.ids.indexOf(id)).sort(), allowed);
    });
  }

  it('and pins work on a static page, beyond the first answer', async (t) => {
    const site = await openSite(t, ON);
    const [post, reader] = await Promise.all([site.createPost(flat(130)), newReader(t)]);
    await Promise.all([give(post, 110, 2), give(post, 7, 1), site.call({ do: 'pin', id: post.ids[15] })]);
    await visitStatic(
      t,
      reader,
      elements(
        `src="${site.url}/wp-json/wp/v2/comments" post="${post.id}" per-page="3" sortable="likes"`,
        '',
      ),
    );
    assert.deepEqual(await placesOf(post, reader), [15, 0, 1, 2]);
    await sort(reader, 'likes');
    assert.deepEqual(await placesOf(post, reader), [15, 110, 7, 0]);
    await sort(reader, 'desc');
    assert.deepEqual(await placesOf(post, reader), [15, 129, 128, 127]);
  });
});

describe('a pinned thread', () => {
  for (const theme of [CLASSIC, BLOCKS]) {
    for (const options of [
      undefined,
      paged('oldest', 'asc'),
      paged('newest', 'asc'),
      paged('newest', 'desc'),
    ]) {
      const name = options ? `${options.default_comments_page} ${options.comment_order}` : 'unpaged';
      it(`stands on top once, in every order and with scripts off (${theme}, ${name})`, async (t) => {
        const { site, post, reader } = await scene(t, {
          theme,
          options,
          comments: [...flat(10), { text: 'Reply', under: 4 }],
        });
        const top = [post.ids[4], post.ids[10]];
        await site.call({ do: 'pin', id: top[0] });
        assert.deepEqual(idsIn(await pageAt(post.url)).slice(0, 2), top);
        const pages = await Promise.all(
          (options ? [1, 2, 3, 4] : [1]).map((page) => pageAt(`${post.url}comment-page-${page}/`)),
        );
        assert.deepEqual(
          pages.flatMap(idsIn).sort((a, b) => a - b),
          post.ids,
        );

        await reader.visit();
        await reader.reply(top[0]);
        top.push(Number((await reader.post('To the pinned one')).id));
        const others = post.ids.filter((id) => !top.includes(id));
        const start = options?.comment_order ?? 'asc';
        for (const order of [start, start === 'asc' ? 'desc' : 'asc', 'likes']) {
          await sort(reader, order);
          await reader.loadAll();
          assert.deepEqual(
            await reader.ids(),
            [...top, ...(order === 'desc' ? others.toReversed() : others)],
            order,
          );
        }
        assert.deepEqual(
          [await reader.count('.comment-pinned'), await reader.text('.comment-pinned-mark')],
          [1, 'Pinned'],
        );
      });
    }
  }

  it('is marked in the site’s language, and is pinned from the dashboard by a moderator alone', async (t) => {
    const { site, post, reader } = await scene(t, { user: 'admin', comments: flat(2) });
    const [, id] = post.ids;
    await reader.page.goto(`${site.url}/wp-admin/edit-comments.php?p=${post.id}`);
    const link = await reader.page.$eval(`#comment-${id} .comment-elements-pin a`, ({ href }) => href);
    const headers = await headersOf(site, 'member');
    const ticket = (await ticketsIn(post)).comments[id];
    const { nonce } = await ask(post, 'states', { ids: [] }, headers);
    assert.equal((await ask(post, 'pin', { id, ticket, nonce, pinned: true }, headers)).status, 403);
    assert.equal((await fetch(link, { headers })).status, 403);
    assert.deepEqual(idsIn(await pageAt(post.url)), post.ids);

    await reader.page.goto(link);
    site.settings.locale = 'de_DE';
    assert.match(await pageAt(post.url), /comment-pinned-mark[^/]*Angeheftet/);
    await act(await reader.visit(post.url), 'pin', id);
    assert.deepEqual(await reader.ids(), post.ids);
  });
});

for (const order of ['asc', 'desc', 'likes']) {
  it(`Back and reload restore the pages, the order (${order}) and the position, without the back/forward cache`, async (t) => {
    const { site, post, reader } = await scene(t, {
      user: 'member',
      comments: flat(12),
      options: paged('oldest'),
      head: '<script>navigator.locks.request("held", () => new Promise(() => {}))</script>',
    });
    await give(post, 7, 1);
    await sort(reader, order);
    await reader.loadMore();
    await reader.loadMore();
    const ids = await reader.ids();
    const selector = `#comment-${ids[6]}`;
    await reader.page.$eval(selector, (item) =>
      item.scrollIntoView({ block: 'center', behavior: 'instant' }),
    );
    const topOf = () => reader.page.$eval(selector, (item) => Math.round(item.getBoundingClientRect().top));
    const top = await topOf();
    for (const comeBack of [
      () => reader.page.goto(site.url).then(() => reader.page.goBack()),
      () => reader.visit(),
    ]) {
      await reader.run(() => (window.isOld = true));
      await comeBack();
      await reader.page.waitForSelector(`#comment-${ids.at(-1)}`);
      await reader.rest();
      assert.deepEqual(
        [await reader.run(() => window.isOld), await reader.ids(), await topOf()],
        [undefined, ids, top],
      );
      assert.equal(await reader.count(`[data-order=${order}][aria-pressed=true]`), 1);
    }
    await reader.page.goto(site.url);
    await (await reader.visit(post.url)).rest();
    assert.deepEqual(await reader.ids(), post.ids.slice(0, 3));
  });
}

describe('a moderator’s step far from the first page', () => {
  const far = { comments: flat(30), options: paged('oldest', 'asc', 3), user: 'admin' };

  it('is undone with one page, and an unpinned thread keeps its place among the most liked', async (t) => {
    const { post, reader } = await scene(t, far);
    const id = post.ids[25];
    await give(post, 25, 1);
    await sort(reader, 'likes');
    await act(reader, 'trash', id);
    const asked = reader.requests.length;
    await act(reader, 'undo');
    assert.equal(reader.requests.slice(asked).filter((request) => request.includes('fresh=')).length, 1);
    await act(reader, 'pin', id);
    await act(reader, 'pin', id);
    await reader.loadAll();
    assert.equal((await reader.ids()).length, 30);
  });

  it('links a pinned thread to the post’s own address', async (t) => {
    const { post, reader } = await scene(t, { ...far, options: paged('newest', 'asc', 3) });
    await act(reader, 'pin', post.ids[29]);
    assert.ok((await pageAt(post.url)).includes(`${new URL(post.url).pathname}#comment-${post.ids[29]}"`));
  });
});

it('keeps the place after the reader has sorted back to the site’s own order', async (t) => {
  const { post, reader } = await scene(t, { options: paged('newest', 'asc', 3) });
  await sort(reader, 'desc');
  await sort(reader, 'asc');
  await reader.loadMore();
  await (await reader.visit()).rest();
  assert.deepEqual(await placesOf(post, reader), [0, 1, 2, 3, 4, 5]);
});

it('makes no room for the sort buttons in a menu', async (t) => {
  const { reader } = await scene(t, {
    footer: '<ul id="menu" style="margin:0"><li class="depth-1">A</li></ul>',
  });
  assert.equal(await reader.page.$eval('#menu', (menu) => getComputedStyle(menu).marginTop), '0px');
});

it('keeps Undo in view when a pinned comment is held, and says that its replies are hidden', async (t) => {
  const comments = [...flat(20), { text: 'Reply', under: 19 }];
  const { site, post, reader } = await scene(t, { comments, user: 'admin' });
  const id = post.ids[19];
  await site.call({ do: 'pin', id });
  await act(await reader.visit(), 'hold', id);
  await reader.until(() => {
    const { top, bottom } = document.activeElement.getBoundingClientRect();
    return document.activeElement.dataset.commentAction === 'undo' && top >= 0 && bottom <= innerHeight + 1;
  });
  assert.match(await reader.text(`#comment-${id} .comment-targets`), /replies are hidden/);
});
