// What the command of release 0.3.0 has written, under today's build. The fixtures never change.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { EXPORTS } from '../fixtures/exports.js';
import { newReader, useBrowser } from '../support/reader.js';
import { command, filesIn, folderWith, serveFolder } from './command.js';

useBrowser();

const fixture = (name) => readFileSync(`test/fixtures/release-0.3/${name}`, 'utf8');
const RENDERED = fixture('rendered.html');
const UNRENDERED = RENDERED.replace(/(<comment-list[^>]*>).*(<\/comment-list>)/s, '$1$2');
const SHOWN = ['1 A & B: A sample comment.', '2 under 1 A & B: A sample reply.'];

const siteWith = (t, page, more) =>
  folderWith(t, { 'site/tea/index.html': page, 'site/tea/comments.json': fixture('comments.json'), ...more });

async function shownIn(t, folder) {
  const site = await serveFolder(t, join(folder, 'site'));
  const reader = await (await newReader(t)).visit(`${site.url}/tea/`);
  await reader.rest();
  const comments = await reader.page.$$eval('li[id^=comment-]', (items) =>
    items.map((item) => {
      const ids = [item, item.parentElement.closest('li')].flatMap((each) => each?.id.slice(8) ?? []);
      const [author, text] = ['.fn', '.comment-content'].map((part) => item.querySelector(part).innerText);
      return `${ids.join(' under ')} ${author}: ${text}`;
    }),
  );
  assert.equal(await reader.count('.comments-title'), 1);
  assert.equal(await reader.text('.comments-title'), `${comments.length} comments`);
  return comments;
}

for (const [name, page] of Object.entries({ 'its rendered page': RENDERED, 'an empty list': UNRENDERED })) {
  it(`shows its imported file in ${name}`, async (t) => {
    assert.deepEqual(await shownIn(t, siteWith(t, page)), SHOWN);
  });
}

it('imports over its file, and brings its rendered page up to date in the browser', async (t) => {
  const newer = EXPORTS.WordPress([
    { id: 1, text: 'An edited sample.' },
    { id: 3, parent: 1, text: 'A later sample.' },
  ]);
  const folder = siteWith(t, RENDERED, { 'export.xml': newer });
  assert.equal((await command(folder, 'import', 'export.xml', '--out', 'site')).code, 0);
  assert.deepEqual(await shownIn(t, folder), [
    '1 A & B: An edited sample.',
    '3 under 1 A & B: A later sample.',
  ]);
});

it('renders its page again as it renders a new one', async (t) => {
  const folders = [siteWith(t, RENDERED), siteWith(t, UNRENDERED)];
  for (const folder of folders)
    assert.match((await command(folder, 'render', 'site')).out, /Rendered 2 comments on 1 page/);
  assert.deepEqual(filesIn(folders[0]), filesIn(folders[1]));
});
