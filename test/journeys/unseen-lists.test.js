// Lists that are not ours, that belong to another post, or whose server ignores its paging parameters.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { html, renderDiscussion, renderItems, respond, samples } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const buried = ({ id, text }, classes, replies) =>
  `<div id="row${id}" class="${classes}"><div class="wrap"><div id="comment-${id}"><p>${text}</p></div></div>${replies}</div>`;

describe('where another comment system has the page', () => {
  const head = '<script type="module" src="/js/auto.js" data-sortable data-live></script>';
  const systems = {
    'with a form that only its script can send': (all) =>
      `<div id="comments"><form method="post"><textarea></textarea></form><div>${renderItems(all, buried)}</div></div>`,
    'with an editor in place of a form': (all) =>
      `<div id="comments"><div contenteditable="true"></div><ol>${renderItems(all)}</ol></div>`,
    'with a wrapper for each comment': (all) =>
      `<div id="comments">${all.map(({ id }) => `<div class="card"><div id="comment-${id}">Sample</div></div>`).join('')}</div>`,
  };
  for (const [name, markup] of Object.entries(systems)) {
    it(`${name}, nothing is added or asked for`, async (t) => {
      const { reader } = await openBlog(t, { page: (all) => html(markup(all), head) });
      await reader.rest();
      assert.equal(await reader.count('comment-list, comment-form, [data-order]'), 0);
    });
  }
});

it('takes comments whose ids lie deep inside for one discussion', async (t) => {
  const page = (all) => html(`<div id="comments"><div>${renderItems(all, buried)}</div>${respond()}</div>`);
  const { reader } = await openBlog(t, { page });
  assert.equal((await reader.post('One more')).type, 'comment-posted');
  assert.deepEqual(
    [await reader.count('comment-list'), await reader.count('#comments > div > #row4')],
    [1, 1],
  );
});

it('pages a post that an endless page has appended by its own number', async (t) => {
  const item = (path) => (comment, classes) =>
    `<li id="comment-${comment.id}" class="${classes}"><a href="${path}#comment-${comment.id}">Date</a></li>`;
  const area = (post, page, id) =>
    `<div class="comments-area"><ol>${renderItems([{ id }], item(`/${post}/comment-page-${page}/`))}</ol>
    <nav><a href="/${post}/comment-page-${page - 1}/#comments">Older</a></nav></div>`;
  const page = (all, { pathname }) =>
    html(
      pathname.startsWith('/first') ? area('first', 5, 50) + area('second', 2, 72) : area('second', 1, 71),
    );
  const { reader } = await openBlog(t, { page, path: '/first/comment-page-5/' });
  await reader.loadMore('.comments-area + .comments-area load-more button');
  assert.deepEqual(await reader.ids(), [50, 71, 72]);
});

describe('a server that ignores its paging parameters', () => {
  const rows = [1, 2, 3].map((id) => ({
    id,
    parent: 0,
    post: 1,
    content: { rendered: 'Sample' },
    likes: id,
  }));
  const hundred = Array.from({ length: 100 }, (_, index) => ({ ...rows[0], id: index + 1 }));
  const load = `load: async () => (await fetch('/api')).json()`;
  const setting = (property) =>
    `<comment-list id="c" per-page="3" sortable="likes"></comment-list><script>c.${property} = { ${load} }</script>`;
  const lists = {
    'as a source': [setting('source'), json({ comments: rows, more: true, total: 9 })],
    'as a backend': [setting('backend'), json({ comments: rows, more: true, total: 9 })],
    'with fragments': [
      '<comment-list id="c" src="/api" format="html" per-page="3"></comment-list>',
      json({ html: renderItems(samples(0, 0, 0)), count: 9 }),
    ],
    'with WordPress’s API': [
      '<comment-list id="c" src="/api/wp/v2/comments" post="1" per-page="100"></comment-list>',
      json(hundred, 200, { 'x-wp-total': '9000' }),
    ],
    'with pages': [
      `<comment-list id="c">${renderDiscussion(samples(0, 0, 0), { nav: '<nav><a href="/api/comment-page-2/#comments">Newer</a></nav>' })}</comment-list>`,
    ],
  };

  async function open(t, [markup, answer]) {
    const page = html(
      `${markup}<load-more for="c"></load-more>`,
      '<script type="module" src="/js/comment-elements.js"></script>',
    );
    const site = await serve(({ url }) => (answer && url.pathname.startsWith('/api') ? answer : page));
    t.after(site.close);
    const reader = await (await newReader(t)).visit(site.url);
    const asked = () => reader.requests.filter((request) => request.includes('/api')).length;
    return { reader, asked };
  }

  for (const [name, list] of Object.entries(lists)) {
    it(`${name} gets a few requests, and the reader a message`, async (t) => {
      const { reader, asked } = await open(t, list);
      await reader.loadMore();
      assert.match(await reader.text('load-more [role=alert]'), /The server sent the same comments again\./);
      assert.ok(asked() <= 20, `${asked()} requests`);
    });
  }

  for (const order of ['likes', 'desc']) {
    it(`is not read for ever to sort by ${order}`, async (t) => {
      const { reader, asked } = await open(t, lists[order === 'likes' ? 'as a source' : 'as a backend']);
      await reader.click(`[data-order=${order}]`);
      await reader.rest();
      assert.ok(asked() <= 10, `${asked()} requests`);
      assert.equal((await reader.ids()).length, 3);
    });
  }

  it('that has sent everything at once needs no message', async (t) => {
    const { reader } = await open(t, [setting('backend'), json({ comments: rows, more: true, total: 3 })]);
    await reader.page.waitForSelector('#comment-1');
    await reader.loadAll();
    assert.deepEqual([await reader.ids(), await reader.count('[role=alert]')], [[1, 2, 3], 0]);
  });

  it('is not searched page after page for a comment whose answer was lost', async (t) => {
    const nav = (page) => `<nav><a href="/comment-page-${page + 1}/#comments">Newer</a></nav>`;
    const page = (all, url) =>
      html(renderDiscussion(all, { nav: nav(Number(/\d+/.exec(url.pathname) ?? 1)) }));
    const { site, reader } = await openBlog(t, { page });
    site.intercept = ({ method }) => (method === 'POST' ? { status: 502 } : undefined);
    await reader.post('Lost');
    assert.ok(reader.requests.filter((request) => request.includes('fresh=')).length <= 3);
  });
});

it('goes to the page of a new comment where it cannot follow the links that lead there', async (t) => {
  const page = (all, url) => {
    const start = Number(url.searchParams.get('from'));
    return html(
      renderDiscussion(all.slice(start, start + 3), { nav: '<button onclick="later()">Later</button>' }),
    );
  };
  const { reader } = await openBlog(t, {
    comments: samples(...Array(7).fill(0)),
    page,
    redirect: () => '/?from=6',
  });
  await reader.write('The eighth');
  await Promise.all([reader.page.waitForNavigation(), reader.click('form [type=submit]')]);
  assert.deepEqual(
    [new URL(reader.page.url()).search, await reader.ids(), await reader.value()],
    ['?from=6', [7, 8], ''],
  );
});
