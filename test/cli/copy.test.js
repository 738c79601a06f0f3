import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { it } from 'node:test';
import { command, filesIn, folderWith } from './command.js';

it('writes every script that an entry can import, the licences, and nothing else', async (t) => {
  const folder = folderWith(t, {});
  assert.equal((await command(folder, 'copy', 'static/js')).code, 0);
  const files = filesIn(join(folder, 'static/js'));
  const needed = new Set(['auto.js', 'auto.classic.js', 'comment-elements.js', 'static.js', 'prefetch.js']);
  for (const file of needed)
    for (const [, path] of files[file].matchAll(/["`](\.\.?\/[\w./-]+\.js)["`]/g))
      needed.add(join(dirname(file), path));
  assert.deepEqual(Object.keys(files).sort(), [...needed, 'NOTICES.txt'].sort());
});

it('replaces an earlier copy, and leaves the site’s own files', async (t) => {
  const own = { 'js/theme.js': 'own', 'js/chunks/gallery-1234567.js': 'own' };
  const earlier = { 'js/auto.js': 'import"./chunks/start-0000000.js"', 'js/chunks/start-0000000.js': '' };
  const folder = folderWith(t, { ...own, ...earlier });
  assert.equal((await command(folder, 'copy', 'js')).code, 0);
  const files = filesIn(folder);
  assert.deepEqual(
    [...Object.keys(own), ...Object.keys(earlier)].map((path) => files[path]),
    ['own', 'own', readFileSync('dist/auto.js', 'latin1'), undefined],
  );
});

it('writes nothing where it would replace another’s file, or where the folder is a file', async (t) => {
  const folder = folderWith(t, { 'js/prefetch.js': '// Our own loader for comment-elements' });
  const before = filesIn(folder);
  for (const [path, message] of [
    ['js', /prefetch\.js is not a file of comment-elements/],
    ['js/prefetch.js', /a file stands where a folder has to be/],
  ]) {
    const { code, err } = await command(folder, 'copy', path);
    assert.equal(code, 1);
    assert.match(err, message);
  }
  assert.deepEqual(filesIn(folder), before);
});

it('prints its version and its usage', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  assert.deepEqual(await command('.', '--version'), { code: 0, out: `${version}\n`, err: '' });
  assert.match((await command('.', '--help')).out, /copy[^]*import[^]*render/);
  assert.match((await command('.', 'copy')).err, /^Usage:\s+comment-elements copy/);
  assert.match(
    (await command('.', '--site', 'https://blog.example/', 'render', 'nowhere')).err,
    /no folder nowhere/,
  );
});
