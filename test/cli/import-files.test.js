// What `import` does to the output folder.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { EXPORTS } from '../fixtures/exports.js';
import { html } from '../fixtures/shapes.js';
import { command, filesIn, folderWith } from './command.js';
import { rowsIn, run, withExport } from './importing.js';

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

it('removes the temporary files of an import that was killed, and no others', async (t) => {
  const folder = withExport(t, 'Disqus', undefined, {
    'out/tea/comments.json.7.tmp': '',
    'out/gone/comments.json.7.tmp': '{"format"',
    'out/notes.tmp': '',
    'elsewhere/comments.json.7.tmp': '',
  });
  symlinkSync('../elsewhere', join(folder, 'out/link'));
  await run(folder);
  assert.deepEqual(
    ['out/tea', 'out/gone', 'elsewhere'].map((path) => existsSync(join(folder, path, 'comments.json.7.tmp'))),
    [false, false, true],
  );
  assert.ok(existsSync(join(folder, 'out/notes.tmp')));
});

for (const [name, length, text, limit] of [
  ['many', 200_001, 'x', /200,?000/],
  ['long', 65, 'x'.repeat(1e6), /64/],
]) {
  it(`reports a page whose comments are too ${name} for a list, as render finds too`, async (t) => {
    const rows = Array.from({ length }, (_, index) => ({ _id: index + 1, url: '/tea/', comment: text }));
    const folder = folderWith(t, {
      export: JSON.stringify([...rows, { _id: 'other', url: '/', comment: 'Sample' }]),
      'out/tea/index.html': html('<comment-list src="comments.json"></comment-list>'),
    });
    const { code, err } = await run(folder);
    assert.deepEqual([code, rowsIn(folder).length, rowsIn(folder, '').length], [1, length, 1]);
    assert.match(
      err,
      /^out.tea.comments.json has [\d,]+ comments in \d+ MB, and a list reads at most 200,000 in 64 MB/,
    );
    assert.match((await command(folder, 'render', 'out')).err, limit);
  });
}
