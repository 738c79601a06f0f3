import assert from 'node:assert/strict';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { mention, row, skeet, startNetworks, status } from '../fixtures/networks.js';
import { newReader, useBrowser } from '../support/reader.js';
import { gate, json, serve } from '../support/server.js';
import { command, filesIn, folderWith, serveFolder } from './command.js';

useBrowser();

const HEAD =
  '<!DOCTYPE html>\r\n<html lang=en><meta charset=utf-8><script type=module src=/js/comment-elements.js></script>';
const LIST = '<comment-list id=c src="comments.json"></comment-list>';
const ROWS = [
  row(1, 1),
  row(2, 2, { parent: 1, text: '<b>Grüße</b><img src=x onerror="window.ran=1">' }),
  row(3, 3),
];
const page = (list = LIST) =>
  `${HEAD}<a href=#c><comment-count>Comments</comment-count></a>\n${list}<load-more></load-more><footer  class='x'>End &copy</footer>`;
const blog = (t, list, rows = ROWS) =>
  folderWith(t, { 'site/a/index.html': page(list), 'site/a/comments.json': JSON.stringify(rows) });
const render = (folder, ...more) => command(folder, 'render', 'site', ...more);
const written = (folder, name = 'a/index.html') => readFileSync(join(folder, 'site', name), 'utf8');
const texts = (reader) =>
  reader.page.$$eval('.comment-content', (found) => found.map((node) => node.textContent.trim()));
const boxes = (reader) =>
  reader.page.$$eval('h2, li, .comment-content, .reply, footer', (found) =>
    found.map((node) => JSON.stringify(node.getBoundingClientRect())),
  );

it('writes sanitized comments and their count, changes no other byte, and nothing in a second run', async (t) => {
  const folder = blog(t);
  const { code, out } = await render(folder);
  assert.deepEqual(
    [code, out.trim().split('\n').at(-1)],
    [0, 'Rendered 3 comments on 1 page. 1 changed, 0 failed.'],
  );
  const html = written(folder);
  assert.equal(
    html.replace(/(<comment-list[^>]*>).*(<\/comment-list>)/s, '$1$2'),
    page().replace('>Comments<', '>3 comments<'),
  );
  assert.match(html, /<b>Grüße<\/b>/);
  assert.doesNotMatch(html, /onerror|site\.invalid/);
  const before = filesIn(folder);
  await render(folder);
  assert.deepEqual(filesIn(folder), before);
});

for (const [name, list] of Object.entries({
  'by itself': LIST,
  'in a paragraph, as Markdown has it': `<p>${LIST}</p>`,
})) {
  it(`looks the same with scripts off and on, with the list ${name}`, async (t) => {
    const folder = blog(t, list);
    await render(folder);
    const site = await serveFolder(t, join(folder, 'site'));
    const script = gate();
    site.intercept = ({ url }) => (url.pathname.startsWith('/js/') ? script : undefined);
    const reader = await newReader(t);
    await reader.page.emulateTimezone('Asia/Tokyo');
    const visit = reader.visit(`${site.url}/a/`);
    const first = await reader.page.waitForSelector('comment-list #comment-2');
    const before = await boxes(reader);
    assert.equal(await first.evaluate((item) => getComputedStyle(item).listStyleType), 'none');
    script.open();
    await (await visit).rest();
    assert.deepEqual([await boxes(reader), await first.evaluate((item) => item.isConnected)], [before, true]);
    assert.match(await reader.text('time'), /9:01/);
    assert.equal(await reader.count('h2, load-more button'), 1);
  });
}

it('has the browser add, change and take away what is different since, and post', async (t) => {
  const folder = blog(t, `${LIST}<comment-form action="/post"></comment-form>`);
  await render(folder);
  const since = [ROWS[0], row(3, 3, { text: 'Edited' }), row(4, 4, { parent: 1 })];
  writeFileSync(join(folder, 'site/a/comments.json'), JSON.stringify([...since, row(5, 5)]));
  const site = await serveFolder(t, join(folder, 'site'));
  site.intercept = ({ method }) => (method === 'POST' ? json(row(6, 6, { parent: 1 }), 201) : undefined);
  const reader = await (await newReader(t)).visit(`${site.url}/a/`);
  await reader.rest();
  assert.deepEqual(
    [await texts(reader), await reader.text('h2'), await reader.text('comment-count')],
    [['Row 1', 'Row 4', 'Edited', 'Row 5'], '4 comments', '4 comments'],
  );
  await reader.reply(1);
  await reader.post('Row 6');
  assert.deepEqual(await reader.ids(), [1, 4, 6, 3, 5]);
});

it('writes templates and sources, which stay while a network is down and go once deleted', async (t) => {
  const data = { statuses: [status(1, 2), status(2, 9)], skeets: [skeet('a', 4)], mentions: [mention(1, 5)] };
  const api = await startNetworks(t, data);
  const template = '<template><i>{{via}}</i><div class="comment-content">{{content}}</div></template>';
  const folder = blog(
    t,
    LIST.replace('><', `>${template}${api.mastodon()}${api.bluesky()}${api.webmention()}<`),
    [row(1, 3)],
  );
  assert.match((await render(folder)).err, /a\/index\.html .*--site/);
  let target;
  api.intercept = ({ url }) => void (target ??= url.searchParams.get('target'));
  await render(folder, '--site', 'https://blog.example/sub');
  assert.equal(target, 'https://blog.example/sub/a/');
  assert.match(written(folder), /<i>Mastodon<\/i>.*Status 1.*Row 1.*Post a.*Mention 1.*Status 2/s);

  const site = await serveFolder(t, join(folder, 'site'));
  const reader = await newReader(t);
  data.statuses.pop();
  api.intercept = ({ url }) => (url.pathname.endsWith('jf2') ? { status: 503 } : undefined);
  await (await reader.visit(`${site.url}/a/`)).rest();
  assert.deepEqual(
    [await texts(reader), await reader.text('h2')],
    [['Status 1', 'Row 1', 'Post a', 'Mention 1'], '4 comments'],
  );
});

it('leaves a page whose server fails as it was, names both, and goes on', async (t) => {
  let [open, most] = [0, 0];
  const api = await serve(async ({ url }) => {
    most = Math.max(most, ++open);
    await new Promise((resume) => setTimeout(resume, 10));
    open--;
    return url.pathname === '/down' ? { status: 502 } : json(ROWS);
  });
  t.after(api.close);
  const sources = [1, 2, 3]
    .map((count) => `<comment-source src="${api.url}/${count}"></comment-source>`)
    .join('');
  const failing = page(`<comment-list src="${api.url}/down"></comment-list>`);
  const folder = folderWith(t, {
    'site/a.html': failing,
    'site/b.html': page(`<comment-list>${sources}</comment-list>`),
  });
  const { code, err } = await render(folder);
  assert.deepEqual([code, written(folder, 'a.html'), most], [1, failing, 1]);
  assert.match(err, /^a\.html is left as it was\..*\/down: status 502/);
  assert.match(written(folder, 'b.html'), /9 comments/);
});

it('reads no file outside the folder, and runs no script', async (t) => {
  const from = (src) => page(`<comment-list src="${src}"></comment-list>`);
  const folder = folderWith(t, {
    'secret.json': JSON.stringify(ROWS),
    'outside.html': from('/site/in.json'),
    'site/a.html': from('../secret.json'),
    'site/b.html': from('/..%2Fsecret.json'),
    'site/c.html': from('link.json'),
    'site/d.html': `<script>document.querySelector('comment-list').remove()</script>${from('none.json" optional x="')}`,
  });
  writeFileSync(join(folder, 'site/e.html'), from(`file://${folder}/secret.json`));
  symlinkSync('../secret.json', join(folder, 'site/link.json'));
  symlinkSync('../outside.html', join(folder, 'site/link.html'));
  const before = filesIn(folder);
  assert.match((await render(folder)).out, /1 changed, 4 failed/);
  assert.match(written(folder, 'd.html'), /No comments yet/);
  assert.deepEqual({ ...filesIn(folder), 'site/d.html': '' }, { ...before, 'site/d.html': '' });
});

it('keeps a page’s charset and language', async (t) => {
  const folder = blog(t);
  writeFileSync(
    join(folder, 'site/a/index.html'),
    Buffer.from(`<html lang=de><meta charset=latin1>Schön${LIST}`, 'latin1'),
  );
  await render(folder);
  assert.match(filesIn(folder)['site/a/index.html'], /Schön.*3 Kommentare.*Gr&#252;&#223;e/s);
});

it('keeps a comment’s odd markup inside the list', async (t) => {
  const text = '<dd><div><button><dd>x</dd></button></div></dd>'.repeat(3);
  const folder = blog(t, `<div id="around">${LIST}<aside></aside></div>`, [row(1, 1, { text })]);
  assert.equal((await render(folder)).code, 0);
  const reader = await (await newReader(t)).visit(`${(await serveFolder(t, join(folder, 'site'))).url}/a/`);
  assert.deepEqual([await texts(reader), await reader.count('#around > aside')], [['xxx'], 1]);
});

it('finds each page’s own file by {path}', async (t) => {
  const list = page('<comment-list src="/old/{path}/comments.json" optional></comment-list>');
  const files = { 'site/index.html': list, 'site/a.html': list, 'site/b/index.html': list };
  const folder = folderWith(t, {
    ...files,
    'site/old/comments.json': JSON.stringify([row(1, 1)]),
    'site/old/a.html/comments.json': JSON.stringify(ROWS),
  });
  await render(folder);
  assert.deepEqual(
    ['index.html', 'a.html', 'b/index.html'].map(
      (name) => /<comment-count>([^<]*)/.exec(written(folder, name))[1],
    ),
    ['1 comment', '3 comments', 'No comments yet'],
  );
});
