// <comment-count> on an index page.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { it } from 'node:test';
import { command, filesIn, folderWith } from '../cli/command.js';
import { useBrowser } from '../support/reader.js';
import { gate, json } from '../support/server.js';
import { openIsso, openWaline } from './apis.js';
import { staticSite } from './static-site.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const shown = (reader) =>
  reader.page.$$eval('comment-count', (all) => all.map((each) => each.textContent.trim()));
const IMPORTED = '<comment-source src="/comments/{path}/comments.json" optional></comment-source>';
const FILE = [1, 2, 3].map((id) => ({ id, author: 'Sample reader', content: `Imported ${id}` }));

for (const server of [waline, isso]) {
  it(`fills 300 counts from ${server.name} in a few requests, each batch as it comes`, async (t) => {
    const paths = Array.from({ length: 300 }, (_, place) =>
      encodeURI(`/${place % 10 ? 'posts' : '文章の題名'}/${randomUUID()}/`),
    );
    await server.createPost([{}, {}], { path: paths[299] });
    const body = paths.map((path) => `<comment-count SERVER post="${path}">?</comment-count>`).join('');
    const { api, site, reader } = await staticSite(t, server, { body });
    const [lengths, first] = [[], gate()];
    api.intercept = ({ method, url }) =>
      method !== 'OPTIONS' && lengths.push(url.href.length) === 1 ? first : undefined;
    await reader.visit(site.url);
    await reader.until(() => document.querySelector('comment-count:last-child').textContent === '2 comments');
    assert.ok((await shown(reader)).includes('?'));
    first.open();
    await reader.rest();
    assert.deepEqual(new Set(await shown(reader)), new Set(['No comments yet', '2 comments']));
    assert.ok(lengths.length <= 15 && Math.max(...lengths) < 8000, lengths.join());
  });
}

it('counts the sources inside it, in the browser and in render, and keeps them and its link', async (t) => {
  const [{ path }, other] = [await waline.createPost([{}, {}]), await waline.createPost([{}])];
  const body = `<comment-count SERVER post="${path}">${IMPORTED}<a href="${path}">Comments</a></comment-count>
    <comment-count SERVER post="${other.path}">Comments${IMPORTED}</comment-count>
    <comment-count post="${path}">${IMPORTED}</comment-count>`;
  const { site, reader, open } = await staticSite(t, waline, { body });
  const page = await (await fetch(site.url)).text();
  const file = `/comments${path}comments.json`;
  site.intercept = ({ url }) => (url.pathname === file ? json(FILE) : undefined);
  await open('/');
  assert.deepEqual(await shown(reader), ['5 comments', '1 comment', '3 comments']);
  assert.deepEqual([await reader.text('a'), await reader.count('comment-source')], ['5 comments', 3]);

  const folder = folderWith(t, { 'site/index.html': page, [`site${file}`]: JSON.stringify(FILE) });
  for (const changed of [1, 0])
    assert.match((await command(folder, 'render', 'site')).out, new RegExp(`${changed} changed, 0 failed`));
  const rendered = filesIn(folder)['site/index.html'];
  assert.deepEqual(rendered.match(/\d comments?/g), ['5 comments', '1 comment', '3 comments']);
  assert.equal(rendered.split(IMPORTED).length, 4);
});

it('keeps its content if one of its sources fails', async (t) => {
  const { path } = await waline.createPost([{}]);
  const body = `<comment-count SERVER post="${path}">Comments${IMPORTED}</comment-count>`;
  const { site, reader, open } = await staticSite(t, waline, { body });
  site.intercept = ({ url }) => (url.pathname.endsWith('.json') ? { status: 500 } : undefined);
  await open('/');
  assert.deepEqual(await shown(reader), ['Comments']);
});
