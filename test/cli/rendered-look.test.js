// The default look of a prerendered list, before the script runs and after.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { RESETS } from '../fixtures/resets.js';
import { row } from '../fixtures/rows.js';
import { html } from '../fixtures/shapes.js';
import { styleOf } from '../support/colors.js';
import { newReader, useBrowser } from '../support/reader.js';
import { command, folderWith, serveFolder } from './command.js';

useBrowser();

const ROWS = [
  row(1, 0, { content: '<p><a href="https://a.example/">A link</a></p><ul><li>An item</li></ul>' }),
  row(2, 1, { author_avatar_urls: { 96: '/gone.png' } }),
  row(3),
];

const boxesIn = (reader) =>
  reader.page.$$eval('.comments-title, li, .fn, .comment-content', (parts) =>
    parts.map((part) => part.getBoundingClientRect().toJSON()),
  );

for (const name of [
  'a reset by element',
  'a universal reset',
  'a reset by ancestors',
  'a reset in a layer below the class rules',
  'a reset in a layer without a name',
]) {
  it(`is finished under ${name} without the script, which then moves nothing`, async (t) => {
    const folder = folderWith(t, {
      'site/index.html': html('<comment-list src="c.json"></comment-list>', `<style>${RESETS[name]}</style>`),
      'site/c.json': JSON.stringify(ROWS),
    });
    assert.equal((await command(folder, 'render', 'site')).code, 0);
    const site = await serveFolder(t, join(folder, 'site'));
    const reader = await (await newReader(t)).visit(site.url);
    assert.ok(parseFloat(await styleOf(reader, '#comment-2', 'paddingLeft')) >= 16);
    assert.equal(await styleOf(reader, '.comment-content a', 'textDecorationLine'), 'underline');
    assert.equal(await styleOf(reader, '.comment-body', 'paddingTop'), '7px');
    assert.equal(await styleOf(reader, '#comment-2 img', 'content', '::before'), '"S" / ""');
    const before = await boxesIn(reader);

    await reader.page.addScriptTag({ url: '/js/static.js', type: 'module' });
    await reader.page.waitForSelector('[data-look]');
    await reader.page.waitForSelector('#comment-2 img', { hidden: true });
    await reader.rest();
    assert.deepEqual(await boxesIn(reader), before);
  });
}
