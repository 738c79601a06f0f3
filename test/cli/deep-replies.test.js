import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { rows } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { repliesOf } from '../support/deep-replies.js';
import { newReader, useBrowser } from '../support/reader.js';
import { command, folderWith, serveFolder } from './command.js';

useBrowser();

it('writes whom a deep reply answers, and the script replaces it only if that has changed', async (t) => {
  const comments = rows(0, 1, 2, 3);
  const folder = folderWith(t, {
    'site/index.html': html(
      '<comment-list id="c" src="c.json" max-depth="2"></comment-list><comment-form for="c" action="/post"></comment-form>',
      '',
    ),
    'site/c.json': JSON.stringify(comments),
  });
  assert.equal((await command(folder, 'render', 'site')).code, 0);
  const site = await serveFolder(t, join(folder, 'site'));
  const reader = await (await newReader(t)).visit(site.url);
  const lines = async () =>
    (await repliesOf(reader)).slice(2).map((line) => line.replaceAll('Sample reader ', '#'));
  assert.deepEqual(await lines(), ['2 #3 > #2', '2 #4 > #3']);

  comments[1].author_name = 'Bob';
  writeFileSync(join(folder, 'site/c.json'), JSON.stringify(comments));
  const unchanged = await reader.page.$('#comment-4');
  await reader.page.addScriptTag({ url: '/js/static.js', type: 'module' });
  await reader.until(() => document.querySelector('#comment-3 bdi')?.textContent === 'Bob');
  await reader.rest();
  assert.deepEqual(await lines(), ['2 #3 > Bob', '2 #4 > #3']);
  assert.ok(await unchanged.evaluate((item) => item.isConnected));
});
