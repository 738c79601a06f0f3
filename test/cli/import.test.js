import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { COMMENTS, EXPORTS, issoSql } from '../fixtures/exports.js';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { command, filesIn, folderWith, serveFolder } from './command.js';

useBrowser();

const run = (folder) => command(folder, 'import', 'export', '--out', 'out');
const rowsIn = (folder, path = 'tea') =>
  JSON.parse(readFileSync(join(folder, 'out', path, 'comments.json'))).comments;

function withExport(t, format, comments = COMMENTS) {
  if (format !== 'Isso') return folderWith(t, { export: EXPORTS[format](comments) });
  const cwd = folderWith(t);
  const script = 'import sqlite3, sys; sqlite3.connect("export").executescript(sys.stdin.read())';
  execFileSync('python3', ['-c', script], { cwd, input: issoSql(comments) });
  return cwd;
}

for (const format of [...Object.keys(EXPORTS), 'Isso']) {
  it(`turns an export of ${format} into a file that a list shows, with nothing private`, async (t) => {
    const folder = withExport(t, format);
    assert.match(
      (await run(folder)).out,
      new RegExp(`^Wrote 2 comments from ${format} for 1 page to out.\nLeft out 1 comment: 1 \\w`),
    );
    const files = filesIn(join(folder, 'out'));
    assert.deepEqual(Object.keys(files), ['tea/comments.json']);
    assert.match(files['tea/comments.json'], /^{"format":"comment-elements","version":1,/);
    assert.doesNotMatch(files['tea/comments.json'], /Secret|example\.com|192\.0|SampleBrowser/);

    writeFileSync(
      join(folder, 'out/tea/index.html'),
      html('<comment-list src="comments.json"></comment-list>'),
    );
    const reader = await (
      await newReader(t)
    ).visit(`${(await serveFolder(t, join(folder, 'out'))).url}/tea/`);
    await reader.page.waitForSelector('#comment-1 #comment-3');
    assert.deepEqual(
      [
        await reader.text('.fn'),
        await reader.page.$eval('time', ({ dateTime }) => dateTime),
        await reader.count('.comment-owner-badge'),
      ],
      ['A & B', '2020-01-02T03:04:05.000Z', format === 'Waline' ? 1 : 0],
    );
  });

  it(`names the place where an export of ${format} is cut off, and writes nothing`, async (t) => {
    const folder = withExport(t, format);
    const bytes = readFileSync(join(folder, 'export'));
    writeFileSync(join(folder, 'export'), bytes.subarray(0, -40));
    const { code, err } = await run(folder);
    assert.deepEqual([code, existsSync(join(folder, 'out'))], [1, false]);
    assert.match(err, /^export cannot be read.*(Line|Page) \d+/);
  });
}

for (const format of ['Isso', 'Twikoo', 'Disqus']) {
  it(`reads many long texts from ${format} whole`, async (t) => {
    const comments = Array.from({ length: 400 }, (_, index) => ({
      id: index + 1,
      text: '文{"}[\\x'.repeat(index * 4 + 1).replaceAll('\\', format === 'Isso' ? 'y' : '\\'),
    }));
    const folder = withExport(t, format, comments);
    await run(folder);
    const plain = ({ content }) => content.replace(/<\/?p>/g, '').replaceAll('&quot;', '"');
    assert.deepEqual(
      rowsIn(folder).map(plain),
      comments.map(({ text }) => text),
    );
  });
}

it('reads a gzipped export, and Isso’s generic JSON', async (t) => {
  const threads = ['/tea/', '/tea'].map((id) => ({
    id,
    comments: [{ id: 1, text: '`List<String>`', created: '2020-01-02 03:04:05' }],
  }));
  const folder = folderWith(t, { export: gzipSync(JSON.stringify(threads)) });
  await run(folder);
  assert.deepEqual(
    rowsIn(folder).map(({ content }) => content),
    Array(2).fill('<p><code>List&lt;String&gt;</code></p>'),
  );
});

it('leaves out WordPress’s notes and private posts, and keeps plain addresses apart', async (t) => {
  const folder = withExport(t, 'WordPress', [
    { id: 1, text: 'Secret', type: 'note' },
    { id: 2, text: 'Secret', pageStatus: 'private' },
    ...[3, 4].map((id) => ({ id, text: 'Shown', page: `https://blog.example/?p=${id}` })),
  ]);
  assert.match((await run(folder)).out, /1 internal or a reaction, 1 on a page that is not public/);
  assert.deepEqual(Object.keys(filesIn(join(folder, 'out'))).sort(), [
    'p=3/comments.json',
    'p=4/comments.json',
  ]);
});

it('writes nothing outside the folder, whatever an address says', async (t) => {
  const pages = [
    '/../../a',
    '/..%2F..%2Fb',
    '/%2e%2e/c',
    '/..\\..\\d',
    '/e%00',
    '/comments.json',
    '/',
    `/${'f'.repeat(999)}`,
    '/?../../g',
    'x:../../h',
  ];
  const folder = withExport(
    t,
    'Twikoo',
    pages.map((page, index) => ({ id: index + 1, text: 'Sample', page })),
  );
  assert.match((await command(folder, 'import', 'export', '--out', 'deep/er/out')).out, /^Wrote 10 comments/);
  assert.equal(Object.keys(filesIn(folder)).filter((path) => path.startsWith('deep/er/out/')).length, 10);
});

it('follows no link out of the folder, overwrites no other program’s file, and then changes nothing', async (t) => {
  const comments = [
    { id: 1, text: 'Sample', page: '/first/' },
    { id: 2, text: 'Sample' },
  ];
  const [linked, taken] = [withExport(t, 'Twikoo', comments), withExport(t, 'Twikoo', comments)];
  mkdirSync(join(linked, 'out'));
  symlinkSync('..', join(linked, 'out/tea'));
  mkdirSync(join(taken, 'out/tea'), { recursive: true });
  writeFileSync(join(taken, 'out/tea/comments.json'), '[]');
  for (const folder of [linked, taken]) {
    assert.match((await run(folder)).err, /^Nothing was written\. out\/tea/);
    assert.deepEqual(
      [existsSync(join(folder, 'out/first')), existsSync(join(folder, 'comments.json'))],
      [false, false],
    );
  }
});

it('empties the file of a page whose comments are all left out by now', async (t) => {
  const folder = withExport(t, 'Disqus', [{ id: 1, text: 'Sample' }]);
  await run(folder);
  writeFileSync(join(folder, 'export'), EXPORTS.Disqus([{ id: 1, text: 'Sample', isHidden: true }]));
  await run(folder);
  assert.deepEqual(rowsIn(folder), []);
});

it('keeps formulas as typed, and gets through Markdown that is too deep or too long', async (t) => {
  const texts = ['$$a*b*c$$ and $\\{x\\}$', '>'.repeat(5000), '*a '.repeat(10_000)];
  const folder = withExport(
    t,
    'Valine',
    texts.map((text, index) => ({ id: index + 1, text })),
  );
  await run(folder);
  assert.deepEqual(
    rowsIn(folder).map(({ content }) => content.replaceAll('&#62;', '>')),
    texts.map((text) => `<p>${text.trim()}</p>`),
  );
});

const wordpressItem = (id, type, status, parent = 0) => `<item><link>https://blog.example/${id}/</link>
<wp:post_id>${id}</wp:post_id><wp:post_parent>${parent}</wp:post_parent><wp:post_type>${type}</wp:post_type>
<wp:status>${status}</wp:status><wp:comment><wp:comment_id>${id}</wp:comment_id>
<wp:comment_content>Sample</wp:comment_content><wp:comment_approved>1</wp:comment_approved></wp:comment></item>`;

it('takes from WordPress only what is known to be public, and the types that it is told', async (t) => {
  const items = [
    [1, 'attachment', 'inherit', 2],
    [2, 'post', 'publish'],
    [3, 'page', 'publish', 6],
    [4, 'attachment', 'inherit'],
    [5, 'attachment', 'inherit', 6],
    [6, 'page', 'private'],
    [7, 'attachment', 'inherit', 99],
    [8, 'ticket', 'publish'],
    [9, 'attachment', 'inherit', 8],
    [10, 'revision', 'inherit', 2],
    [11, 'post', ''],
    [12, 'attachment', 'inherit', 12],
  ].map((item) => wordpressItem(...item));
  const folder = folderWith(t, {
    export: `<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${items.join('')}</channel></rss>`,
  });
  const filled = () =>
    Object.keys(filesIn(join(folder, 'out')))
      .map((path) => path.split('/')[0])
      .filter((page) => rowsIn(folder, page).length > 0)
      .sort();

  await command(folder, 'import', 'export', '--out', 'out', '--post-type', 'book,ticket');
  assert.deepEqual(filled(), ['1', '2', '3', '4', '8', '9']);
  const { out } = await run(folder);
  assert.deepEqual(filled(), ['1', '2', '3', '4'], 'a second import takes back what the first has published');
  assert.match(out, /2 on the post type “ticket” \(if that is public, add --post-type ticket\)/);
});
