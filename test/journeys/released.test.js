// What was written for release 0.1, and what it stored, under today's build. The fixtures never change.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { fieldsOf, openBlog } from '../fixtures/blog.js';
import { row, rows } from '../fixtures/rows.js';
import { html, renderDiscussion, renderItems, respond, samples } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const fixture = (name) => readFileSync(`test/fixtures/release-0.1/${name}`, 'utf8');

it('has every released file, export, attribute and member', async (t) => {
  const { files, ...names } = JSON.parse(fixture('names.json'));
  assert.deepEqual(
    files.filter((file) => !existsSync(`dist/${file}`)),
    [],
  );
  const { reader } = await openBlog(t);
  const missing = await reader.run(async ({ exports, elements }) => {
    const module = await import('/js/auto.js');
    const lacking = exports.filter((name) => !(name in module));
    for (const [tag, { attributes, members }] of Object.entries(elements)) {
      const { observedAttributes, prototype } = customElements.get(tag);
      lacking.push(...attributes.filter((name) => !observedAttributes.includes(name)));
      lacking.push(...members.filter((name) => !(name in prototype)));
    }
    return lacking;
  }, names);
  assert.deepEqual(missing, []);
});

it('runs a page that wraps its markup', async (t) => {
  const page = (all, { search }) =>
    fixture('wrapped.html')
      .replace('ITEMS', renderItems(search ? all.slice(1) : all.slice(0, 1)))
      .replace('LINK', search ? '' : '<a href="?page=2">More</a>');
  const { reader } = await openBlog(t, { page, comments: samples(0, 0), redirect: () => '/?page=2' });
  await reader.loadAll();
  await reader.reply(2);
  assert.equal((await reader.post('A reply')).id, '3');
  assert.equal(await reader.count('#comment-2 #comment-3.comment-flash'), 1);
  assert.equal(await reader.page.$eval('.invite', (node) => node.offsetParent), null);
});

it('runs a static page', async (t) => {
  let sent;
  const site = await serve(async (request) => {
    if (request.method !== 'POST')
      return request.url.pathname === '/' ? fixture('static.html') : json(rows(0, 1, 0));
    sent = Object.fromEntries(await fieldsOf(request));
    return json(row(4, 1));
  });
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url);
  await reader.page.waitForSelector('load-more button');
  const texts = await Promise.all(['h2', 'load-more', 'ul .reply', 'h3'].map((part) => reader.text(part)));
  assert.deepEqual(texts, ['3 voices', 'Onward', 'Answer', 'Speak']);
  await reader.loadAll();
  await reader.click('[data-commentid="1"]');
  await reader.page.waitForSelector('#comment-1 form');
  await reader.post('A reply');
  assert.deepEqual([sent.answers, sent.city, sent.comment_post_ID], ['1', 'Sampletown', '27']);
  assert.deepEqual(
    [await reader.ids(), await reader.text('.comment-toggle')],
    [[3, 1, 2, 4], 'Hide 2 replies'],
  );
});

it('opens a stored draft, commenter and visit', async (t) => {
  const extra =
    '<input name="email"><input name="url"><input type="checkbox" name="wp-comment-cookies-consent">';
  let head = '';
  const page = (all) => html(renderDiscussion(all, { box: respond({ extra }) }), head);
  const { site, reader } = await openBlog(t, { page, comments: samples(0, 1, 0, 0) });
  const stored = fixture('storage.json')
    .replaceAll('ORIGIN', site.url)
    .replace(/(savedAt\\":)\d+/g, `$1${Date.now()}`);
  await reader.run((values) => Object.assign(localStorage, values), JSON.parse(stored));
  head = '<script type="module" src="/js/auto.js" data-mark-new></script>';
  await reader.visit();
  await reader.page.waitForSelector('#comment-1 form');
  await reader.page.waitForSelector('#comment-4.comment-new');
  assert.deepEqual(
    [await reader.value(), await reader.value('[name=email]'), await reader.count('.comment-new')],
    ['A sample draft', 'reader@example.com', 1],
  );
});
