// What the default look makes of awkward comments, and what its form does for the reader.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { row } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { styleOf } from '../support/colors.js';
import { example } from '../support/docs.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate, json, serve } from '../support/server.js';

useBrowser();

const SCRIPT = '<script type="module" src="/js/static.js"></script>';
const LIST = '<comment-list id="c" src="/comments.json"></comment-list>';
const FORM = '<comment-form for="c" action="/post"></comment-form>';
const PICTURE = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

async function open(t, rows, body = LIST, intercept) {
  const sent = [];
  const site = await serve(({ url, body: posted }) => {
    if (url.pathname === '/') return html(body, SCRIPT);
    if (url.pathname === '/comments.json') return json(rows);
    if (url.pathname === '/turnstile.js')
      return {
        body: readFileSync('test/fixtures/captchas/turnstile.js'),
        headers: { 'content-type': 'text/javascript' },
      };
    if (url.pathname !== '/post') return undefined;
    sent.push(posted.toString());
    return json(row(9), 201);
  });
  site.intercept = intercept;
  t.after(site.close);
  const reader = await (await newReader(t)).visit(site.url);
  if (rows.length > 0) await reader.page.waitForSelector('.comment-body');
  return { reader, sent };
}

const initialOf = (reader, id) => styleOf(reader, `#comment-${id} .comment-author`, 'content', '::before');

it('draws an initial where an avatar is missing or broken, outside the text and the accessible name', async (t) => {
  const { reader } = await open(t, [
    row(1, 0, { author_name: '@émile sample' }),
    row(2, 0, { author_avatar_urls: { 96: '/gone.png' } }),
    row(3, 0, { author_avatar_urls: { 96: PICTURE } }),
  ]);
  await reader.page.waitForSelector('#comment-2 img', { hidden: true });
  assert.deepEqual(await Promise.all([1, 2, 3].map((id) => initialOf(reader, id))), [
    '"É" / ""',
    '"S" / ""',
    'none',
  ]);
  const starts = await reader.page.$$eval('.fn', (names) =>
    names.map((name) => name.getBoundingClientRect().x),
  );
  assert.equal(new Set(starts).size, 1);
  assert.doesNotMatch(await reader.page.$eval('#comment-1', (item) => item.textContent), /É/);
  assert.doesNotMatch(JSON.stringify(await reader.page.accessibility.snapshot()), /É/);
});

it('draws no initial with avatar-size="0"', async (t) => {
  const { reader } = await open(t, [row(1)], LIST.replace('id=', 'avatar-size="0" id='));
  assert.equal(await initialOf(reader, 1), 'none');
});

it('scrolls a wide table on a phone, and breaks none of its words', async (t) => {
  const content = `<table><tr>${'<td>Temperature</td>'.repeat(8)}</tr></table>`;
  const { reader } = await open(t, [row(1, 0, { content })]);
  await reader.page.setViewport({ width: 360, height: 640 });
  const overflows = (selector) => reader.page.$eval(selector, (box) => box.scrollWidth > box.clientWidth);
  assert.deepEqual([await overflows('table'), await overflows('html')], [true, false]);
});

it('adds the scheme to a link that starts with a host, and to no other', async (t) => {
  const hosts = ['www.ann.example', 'ann.example/tea.html?a=1'];
  const others = ['notes.html', '../tea/', '/a.example', '#comment-1', 'v1.2/notes', 'mailto:a@ann.example'];
  const content = [...hosts, ...others].map((href) => `<a href="${href}">A link</a>`).join(' ');
  const { reader } = await open(t, [row(1, 0, { content })]);
  assert.deepEqual(
    await reader.page.$$eval('.comment-content a', (links) => links.map((link) => link.getAttribute('href'))),
    [...hosts.map((host) => `https://${host}`), ...others],
  );
});

for (const [way, send] of Object.entries({
  typed: (reader) => reader.page.type('#url', 'www.ann.example\n'),
  'filled in by a script': async (reader) => {
    await reader.page.$eval('#url', (field) => (field.value = 'www.ann.example'));
    await reader.click('#submit');
  },
})) {
  it(`posts a website that was ${way} without its scheme`, async (t) => {
    const { reader, sent } = await open(t, [], LIST + FORM);
    await reader.page.waitForSelector('#url');
    await reader.write('A sample comment.');
    await reader.outcome(() => send(reader));
    assert.match(decodeURIComponent(sent[0]), /https:\/\/www\.ann\.example/);
  });
}

it('sends a token of the manual’s Turnstile widget, whose challenge began before the form was rendered', async (t) => {
  const widget = example('docs/waline-and-isso.md', 'html', 'cf-turnstile')
    .replace(/https:[^"]*api\.js/, '/turnstile.js')
    .replace('<comment-form', '<comment-form action="/post"');
  const formCode = gate();
  const hold = ({ url }) => (url.pathname.includes('own-form') ? formCode : undefined);
  const { reader, sent } = await open(t, [], `<script>standInDelay = 1500</script>${LIST}${widget}`, hold);
  await reader.page.waitForSelector('[name=cf-turnstile-response]');
  formCode.open();
  await reader.until(() => document.querySelector('form [name=cf-turnstile-response]')?.value);
  await reader.post('A sample comment.');
  assert.match(sent[0], /stand-in\.turnstile\./);
});
