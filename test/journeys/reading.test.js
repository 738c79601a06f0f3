// Lists that are not WordPress's, read by their structure.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { rows } from '../fixtures/rows.js';
import { markups, openServer } from '../fixtures/servers.js';
import { html, renderDiscussion, renderItems, respond, samples } from '../fixtures/shapes.js';
import { DROP, json } from '../support/server.js';
import { useBrowser } from '../support/reader.js';

useBrowser();

const written = (...parents) =>
  samples(...parents).map((comment) => ({ ...comment, author: 'Other reader' }));
const structure = () =>
  [...document.querySelectorAll('main *:not(form *, load-more, load-more *)')].map(
    (node) =>
      `${node.parentElement.localName}>${node.localName}#${node.id} ${node.children.length ? '' : node.textContent}`,
  );

async function post(reader, text) {
  await reader.fill('[name=name]', 'Sample reader');
  return reader.post(text);
}

async function assertLikeReload(reader) {
  const merged = await reader.run(structure);
  assert.deepEqual(merged, await (await reader.visit()).run(structure));
}

for (const [name, markup] of Object.entries(markups)) {
  describe(`a list with ${name}`, () => {
    it('grows from nothing into what the server prints', async (t) => {
      const { reader } = await openServer(t, markup);
      for (const text of ['First', 'Second', 'Third'])
        assert.equal((await post(reader, text)).type, 'comment-posted');
      await assertLikeReload(reader);
    });

    it('shows a comment whose answer was lost, and does not send it again', async (t) => {
      const { site, reader, comments } = await openServer(t, markup, { comments: written(0, 0) });
      site.intercept = async ({ method }, pass) => (method === 'POST' ? (await pass(), DROP) : undefined);
      assert.equal((await post(reader, 'Lost on the way back')).type, 'comment-posted');
      assert.equal(comments.length, 3);
      await assertLikeReload(reader);
    });
  });
}

describe('a reply', () => {
  for (const name of ['an empty anchor before each article', 'flat threads, and a select for the parent']) {
    it(`works in a list with ${name}, to a new comment too`, async (t) => {
      const { reader, comments } = await openServer(t, markups[name], { comments: written(0, 0) });
      for (const [text, parent] of [
        ['To the first', 'Sample comment 1.'],
        ['To my own', 'To the first'],
      ]) {
        await reader.run(
          (words) =>
            [...document.querySelectorAll('article')]
              .find((item) => item.textContent.includes(words))
              .querySelector('a')
              .click(),
          parent,
        );
        await reader.page.waitForSelector('article form');
        assert.equal((await post(reader, text)).type, 'comment-posted');
      }
      await post(reader, 'A thread');
      assert.deepEqual(
        comments.map(({ parent }) => parent),
        [0, 0, 1, 3, 0],
      );
      await assertLikeReload(reader);
    });
  }

  const plain =
    (link, more = '') =>
    (all, { pathname }) =>
      pathname === '/'
        ? `<ol class="comments">${all.map(({ id, text }) => `<li id="c${id}"><p>${text}</p>${link(id)}</li>`).join('')}</ol>
      <div id="box"><h3>Schreiben</h3><form method="post" class="comment-form"><input name="name"><textarea name="message"></textarea>${more}<input type="submit"></form></div><footer></footer>`
        : 'The page for a reply';

  it('on a page of its own is left to the browser', async (t) => {
    const link = (id) => `<a class="comment-reply-link" href="/reply/${id}">Reply</a>`;
    const { reader } = await openServer(t, plain(link), { comments: written(0) });
    await Promise.all([reader.page.waitForNavigation(), reader.click('.comment-reply-link')]);
    assert.match(reader.page.url(), /reply\/1$/);
  });

  it('that the site’s own script has opened ends with the form in its place', async (t) => {
    const link = (id) =>
      `<button onclick="this.after(box); document.forms[0].parent.value = ${id}; document.forms[0].message.focus()">Antworten</button>`;
    const { reader, comments } = await openServer(t, plain(link, '<input type="hidden" name="parent">'), {
      comments: written(0),
    });
    await reader.click('#c1 button');
    await post(reader, 'A reply');
    assert.deepEqual(
      [
        comments[1].parent,
        await reader.count('#box + footer'),
        await reader.text('#box'),
        await reader.value('[name=parent]'),
      ],
      [1, 1, 'Schreiben', ''],
    );
  });
});

describe('a redirect that names no comment', () => {
  const markup = markups['a term and its description'];

  it('gives the server’s words and offers the text where the page does not show it', async (t) => {
    const { reader } = await openServer(
      t,
      (all, { search }) => (search ? '<p>Wrong answer.</p>' : '') + markup(all),
      {
        comments: written(0),
        onPost: () => ({ status: 302, headers: { location: '/?again' } }),
      },
    );
    await post(reader, 'Never stored');
    assert.equal(await reader.text('form [role=status]'), 'Wrong answer.');
    await reader.click('[data-comment-action=restore]');
    assert.equal(await reader.value(), 'Never stored');
  });

  it('is followed where the form has a page of its own', async (t) => {
    const page = (all, { pathname }) =>
      pathname === '/write/1' ? markup([]).replace(/.*<\/dl>/, '') : markup(all);
    const comments = written(0);
    const { reader } = await openServer(t, page, {
      comments,
      path: '/write/1',
      onPost: () => (
        comments.push({ id: 2, author: 'Sample reader', text: 'Elsewhere' }),
        { status: 302, headers: { location: '/post/1' } }
      ),
    });
    await reader.write('Elsewhere');
    await Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
    assert.deepEqual([new URL(reader.page.url()).pathname, reader.posts.length], ['/post/1', 1]);
  });
});

describe('pages', () => {
  const paged =
    (usual, size, label = 'More') =>
    (all, { searchParams }) => {
      const number = Number(searchParams.get('cpage') ?? usual);
      const links = [number - 1, number + 1].filter((other) => other > 0 && other <= 3);
      const nav = `<nav>${links.map((other) => `<a href="/?cpage=${other}#comments">${label}</a>`).join('')}</nav>`;
      return html(renderDiscussion(all.slice((number - 1) * size, number * size), { nav }));
    };

  for (const [usual, count] of [
    [1, 6],
    [3, 5],
  ]) {
    it(`load in order from page ${usual} of 3, where only page 2 is linked`, async (t) => {
      const { reader, comments } = await openBlog(t, {
        comments: samples(...Array(count).fill(0)),
        page: paged(usual, 2),
      });
      await reader.loadAll();
      assert.deepEqual(
        await reader.ids(),
        comments.map(({ id }) => id),
      );
    });
  }

  it('give the button a label without the words for screen readers', async (t) => {
    const label =
      '<span class="screen-reader-text">Previous comment</span><span aria-hidden="true">Previous</span>';
    const { reader } = await openBlog(t, { page: paged(1, 1, label), comments: samples(0, 0, 0) });
    assert.equal(await reader.text('load-more button'), 'Previous');
  });

  it('of another server are found by the mark on the current one, and bring whole comments', async (t) => {
    const markup = (all, { searchParams }) => {
      const number = Number(searchParams.get('part') ?? 1);
      const links = [1, 2, 3].map((other) =>
        other === number ? `<b class="active">${other}</b>` : `<a href="?part=${other}">${other}</a>`,
      );
      const list = markups['an empty anchor before each article'](all.slice(number * 2 - 2, number * 2));
      return `<div>${list}<div class="pagination">${links.join('')}</div></div>`;
    };
    const { reader } = await openServer(t, markup, { comments: written(0, 0, 0, 0, 0), path: '/?part=2' });
    await reader.loadAll();
    assert.deepEqual(
      await reader.page.$$eval('a[id] + article', (all) =>
        all.map((item) => item.previousElementSibling.id + item.children[1].textContent),
      ),
      [1, 2, 3, 4, 5].map((id) => `comment-${id}Sample comment ${id}.`),
    );
  });
});

it('takes nothing else for a comment', async (t) => {
  const extra =
    '<ol><li id="fn1">A note</li><li id="fn2">A note</li></ol><div id="comments"><div id="ad-1">An advertisement</div></div>';
  const { reader } = await openBlog(t, {
    page: () => html(extra + respond()).replace('<main>', '<main class="comments-open">'),
  });
  assert.equal(await reader.run(() => document.querySelector('comment-list').threads.length), 0);
});

describe('inside a shadow root', () => {
  const head = '<script type="module" src="/js/comment-elements.js"></script>';
  const shadowed = (markup) => html(`<div><template shadowrootmode="open">${markup}</template></div>`, head);

  async function journey(reader) {
    const find = (selector) =>
      reader.until((part) => document.querySelector('main div').shadowRoot.querySelector(part), selector);
    await find('load-more button');
    await reader.click('>>> load-more button');
    await find('#comment-2');
    await reader.click('>>> #comment-2 .comment-reply-link');
    await find('#comment-2 textarea');
    await reader.fill('>>> textarea', 'In the shadow');
    await reader.click('>>> [type=submit]');
    const item = await find('#comment-2 #comment-3.comment-flash');
    assert.equal(await item.evaluate((node) => getComputedStyle(node).animationName), 'comment-flash');
  }

  it('a server’s markup loads more and takes a reply', async (t) => {
    const page = (all, { search }) =>
      shadowed(`<comment-list id="c"><ol>${renderItems(search ? all.slice(1) : all.slice(0, 1))}</ol></comment-list>
        <load-more for="c">${search ? '' : '<a href="?page=2">More</a>'}</load-more><comment-form for="c">${respond()}</comment-form>`);
    await journey((await openBlog(t, { page, comments: samples(0, 0), redirect: () => '/?page=2' })).reader);
  });

  it('so do comments from data', async (t) => {
    const markup =
      '<comment-list id="c" src="/all.json" per-page="1"></comment-list><load-more for="c"></load-more><comment-form for="c" action="/say" fields=""></comment-form>';
    const { site, reader } = await openBlog(t, {
      page: (_, { pathname }) => (pathname === '/' ? shadowed(markup) : json(rows(0, 0))),
    });
    site.intercept = ({ method }) => (method === 'POST' ? json(rows(0, 0, 2)[2]) : undefined);
    await journey(reader);
  });
});

it('prints every comment and no button', async (t) => {
  const head = '<script type="module" src="/js/auto.js" data-collapsible="collapsed" data-sortable></script>';
  const { reader } = await openBlog(t, {
    page: (all) => html(renderDiscussion(all, { nav: '<a href="/?cpage=5#comments">Older</a>' }), head),
  });
  await reader.page.waitForSelector('.comment-toggle');
  const seen = (selector) =>
    reader.page.$$eval(selector, (all) => all.filter((node) => node.checkVisibility()).length);
  assert.deepEqual([await seen('li'), await seen('button')], [2, 4]);
  await reader.page.emulateMediaType('print');
  assert.deepEqual([await seen('li'), await seen('button')], [3, 0]);
});

describe('data-debug', () => {
  async function printed(t, markup, attribute = 'data-debug') {
    const head = `<script>window.lines = []; console.info = (line) => lines.push(line)</script><script type="module" src="/js/auto.js" ${attribute}></script>`;
    const { reader } = await openServer(t, markup, { comments: written(0, 0), head });
    await (attribute
      ? reader.until(() => window.lines.length > 0)
      : reader.page.waitForNetworkIdle({ idleTime: 200 }));
    return { reader, lines: (await reader.run(() => window.lines)).join('\n') };
  }

  it('names what was found', async (t) => {
    const { lines } = await printed(t, markups['a term and its description']);
    for (const part of [
      /list: dl#comments/,
      /items: 2, such as dt#c1 \+ dd/,
      /count: “2 comments”/,
      /form: .*\/comments\/post/,
      /page links: none.*data-pagination/,
    ])
      assert.match(lines, part);
  });

  it('says why a form is left to the browser, and what settles it', async (t) => {
    const unread = () =>
      `<div id="comments"><ul><li>One</li></ul>${respond()}</div><form><textarea></textarea></form>`.replace(
        '<ul><li>',
        '<ul><li class="comment">',
      );
    const { lines } = await printed(t, unread);
    assert.match(lines, /left to the browser, as the comments.*data-item/);
    assert.match(lines, /nothing says that it is for comments.*data-form/);
  });

  it('costs nothing when it is off', async (t) => {
    const { reader, lines } = await printed(t, markups['a term and its description'], '');
    assert.deepEqual([lines, reader.requests.filter((request) => request.includes('debug'))], ['', []]);
  });
});

it('reads a <time> without a zone as UTC, wherever the reader is', async (t) => {
  const item = '<ol><li id="comment-1"><time datetime="2026-03-04 12:00">Noon</time></li></ol>';
  const head = '<script type="module" src="/js/auto.js" data-relative-time></script>';
  const { reader } = await openBlog(t, { page: () => html(item, head) });
  await reader.page.emulateTimezone('Asia/Tokyo');
  await (await reader.visit()).page.waitForSelector('time[title]');
  assert.match(await reader.page.$eval('time', ({ title }) => title), /9:00\sPM/);
});
