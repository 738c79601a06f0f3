// Reading each program's export.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { EXPORTS } from '../fixtures/exports.js';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { command, filesIn, folderWith, serveFolder } from './command.js';
import { rowsIn, run, withExport } from './importing.js';

useBrowser();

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

it('names the line with Latin-1 bytes, and reads them where the file declares them', async (t) => {
  const xml = EXPORTS.Disqus([{ id: 1, text: 'Café' }]);
  const undeclared = folderWith(t, { export: Buffer.from(xml, 'latin1') });
  const { code, err } = await run(undeclared);
  assert.deepEqual([code, existsSync(join(undeclared, 'out'))], [1, false]);
  assert.match(err, /Line 4 has bytes that are not UTF-8.*iconv/);

  const declared = folderWith(t, { export: Buffer.from(xml.replace('utf-8', 'ISO-8859-1'), 'latin1') });
  await run(declared);
  assert.equal(rowsIn(declared)[0].content, '<p>Café</p>');
});

it('reads Commento’s gzipped export, with its commenters', async (t) => {
  const folder = folderWith(t, { export: gzipSync(EXPORTS.Commento([{ id: 1, text: 'Sample' }])) });
  await run(folder);
  assert.deepEqual(rowsIn(folder), [
    { id: '1', author: 'A &amp; B', date: '2020-01-02T03:04:05.000Z', content: '<p>Sample</p>', likes: 2 },
  ]);
});

for (const [words, sentence] of [
  [['missing.xml', '--out', 'out'], /^missing.xml cannot be read.*There is no such file or folder\.$/],
  [['export/more', '--out', 'out'], /There is no such file or folder\.$/],
  [['site', '--out', 'out'], /^site cannot be read.*It is a folder without Staticman’s comments/],
  [['export', '--out', 'export'], /export is a file, and --out needs a folder\.$/],
  [['export'], /^import needs one export and --out/],
  [['export', '--out', 'out', '--map', 'site'], /^The map site cannot be read.*It is a folder\.$/],
  [
    ['export', '--out', 'out', '--site', 'https://blog.example/'],
    /^--site needs the folder of the built site/,
  ],
  [['export', '--out', 'out', '--site', 'site'], /^site has no HTML pages/],
  [['export', '--out', 'out', '--base', '/?p=1'], /^--base needs a path/],
]) {
  it(`says what is wrong with “import ${words.join(' ')}”`, async (t) => {
    const folder = withExport(t, 'Disqus', undefined, { 'site/data.json': '{}' });
    const { code, err } = await command(folder, 'import', ...words);
    assert.deepEqual([code, existsSync(join(folder, 'out'))], [1, false]);
    assert.match(err.trim(), sentence);
  });
}
