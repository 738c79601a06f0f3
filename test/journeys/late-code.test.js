// Code that arrives late or not at all, and the cases in which it must be fetched.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { rows } from '../fixtures/rows.js';
import { html, renderItems, samples } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const tag = (name) => `<script type="module" src="/js/${name}.js"></script>`;
const ITEMS = `<ol class="commentlist">${renderItems(samples(0, 0))}</ol>`;
const PRINTED = `<comment-list id="c">${ITEMS}<nav><a href="/comment-page-2/">Newer</a></nav></comment-list>`;

async function open(t, markup, { head = tag('comment-elements'), data = [], path = '/', intercept } = {}) {
  const site = await serve(({ url }) => (url.pathname.startsWith('/api') ? json(data) : html(markup, head)));
  site.intercept = intercept;
  t.after(site.close);
  const reader = await newReader(t);
  await reader.page.goto(site.url + path, { waitUntil: 'networkidle0' });
  return reader;
}

it('shows the button of a list that is inserted after it', async (t) => {
  const reader = await open(t, '<main></main>');
  await reader.page.$eval(
    'main',
    (main, markup) => (main.innerHTML = markup),
    `<load-more for="c"></load-more>${PRINTED}`,
  );
  assert.ok(await reader.page.waitForSelector('load-more button'));
});

it('shows the button of a list that starts again while the button’s code loads', async (t) => {
  const restart = `<script type="module">
    await customElements.whenDefined('load-more');
    const list = document.querySelector('comment-list');
    await list.updateComplete;
    list.order = 'asc';
  </script>`;
  const reader = await open(t, `${PRINTED}<load-more for="c"></load-more>${restart}`);
  assert.equal(await reader.count('load-more button'), 1);
});

it('shows a further button within the same task, once the code is there', async (t) => {
  const reader = await open(t, `${PRINTED}<load-more for="c"></load-more>`);
  const buttons = await reader.run(async () => {
    document.body.insertAdjacentHTML('beforeend', '<load-more for="c"></load-more>');
    for (let microtasks = 0; microtasks < 100; microtasks++) await undefined;
    return document.querySelectorAll('load-more button').length;
  });
  assert.equal(buttons, 2);
});

it('shows a button on the first of two pages, whose only link has no page number', async (t) => {
  const links =
    '<div class="navigation"><div class="nav-next"><a href="/post/#comments">Newer</a></div></div>';
  const reader = await open(t, `<div id="comments">${links}${ITEMS}</div>`, {
    head: tag('auto'),
    path: '/post/comment-page-1/',
  });
  assert.equal(await reader.count('load-more button'), 1);
});

it('says so if the button’s code is missing, where there are no page links', async (t) => {
  const markup =
    '<comment-list id="c" src="/api" per-page="1"></comment-list><load-more for="c"></load-more>';
  const reader = await open(t, markup, {
    data: rows(0, 0),
    intercept: ({ url }) => (url.pathname.includes('load-button') ? { status: 503 } : undefined),
  });
  assert.match(await reader.text('load-more [role=alert]'), /reload/i);
});

it('honours the fields that a site adds to WordPress’s comments', async (t) => {
  const row = (id, fields) => ({
    id,
    parent: 0,
    status: 'approved',
    content: { rendered: 'A sample' },
    ...fields,
  });
  const shown = async (...data) =>
    (await open(t, '<comment-list src="/api" post="1"></comment-list>', { data })).ids();
  assert.deepEqual(await shown(row(1, { replies: [row(2)] }), row(3, { deleted: true })), [1, 2]);
  assert.deepEqual(await shown(row(1, { status: 'publish' })), [1]);
});

it('requests no comments ahead for a list that has printed ones', async (t) => {
  const requestsFor = async (items) => {
    const markup = `<comment-list backend="isso" src="/api">${items}</comment-list>`;
    const { requests } = await open(t, markup, { head: tag('prefetch') });
    return requests.filter((request) => request.includes('/api')).length;
  };
  assert.deepEqual([(await requestsFor('')) > 0, await requestsFor(ITEMS)], [true, 0]);
});

it('requests nothing more for a list that is removed just after its button has come into view', async (t) => {
  const reader = await open(t, '<main></main>', { data: rows(0, 0, 0) });
  await reader.run(async () => {
    const main = document.querySelector('main');
    main.innerHTML =
      '<comment-list id="c" src="/api" per-page="1"></comment-list><load-more for="c"></load-more>';
    const frame = () => new Promise(requestAnimationFrame);
    while (!main.querySelector('load-more button')) await frame();
    await new Promise((seen) => new IntersectionObserver(seen).observe(main));
    await frame();
    main.replaceChildren();
    performance.clearResourceTimings();
  });
  await reader.page.waitForNetworkIdle({ idleTime: 1500 });
  assert.deepEqual(
    await reader.run(() => performance.getEntriesByType('resource').map(({ name }) => name)),
    [],
  );
});

it('leaves a reader where they have scrolled to before the code that restores their place arrives', async (t) => {
  let arrival;
  const reader = await open(t, '<comment-list src="/api"></comment-list>', {
    data: rows(...Array(40).fill(0)),
    intercept: async ({ url }) => void (url.pathname.includes('/browsing-') && (await arrival)),
  });
  const reloadedAt = async (whileLoading) => {
    let release;
    arrival = new Promise((resolve) => (release = resolve));
    await reader.run(() => scrollTo(0, 1500));
    await reader.page.reload();
    await reader.page.waitForSelector('#comment-40');
    await reader.run(() => scrollTo(0, 0));
    await whileLoading?.();
    release();
    await reader.rest();
    return reader.run(() => Math.round(scrollY));
  };
  await reader.page.setCacheEnabled(false);
  assert.equal(await reloadedAt(), 1500);
  assert.equal(await reloadedAt(() => reader.page.keyboard.press('Home')), 0);
});
