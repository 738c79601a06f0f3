// `render` where a source, a page or the command itself is in trouble.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, it } from 'node:test';
import { promisify } from 'node:util';
import { row, skeet, startNetworks, STATUS, status } from '../fixtures/networks.js';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json } from '../support/server.js';
import { threadOf, valuesOf } from '../support/static-page.js';
import { command, filesIn, folderWith, serveFolder } from './command.js';

useBrowser();

const page = (body) => html(body, '<script type="module" src="/js/comment-elements.js"></script>');
const list = (inside, attributes = '') => page(`<comment-list ${attributes}>${inside}</comment-list>`);
const FILE_LIST = list('', 'src="/a.json"');
const FILES = { 'site/a.json': JSON.stringify([row(1, 1)]), 'site/b.json': JSON.stringify([row(2, 2)]) };
const render = (folder) => command(folder, 'render', 'site');
const written = (folder, name = 'a.html') => readFileSync(join(folder, 'site', name), 'utf8');

async function visit(t, folder) {
  const site = await serveFolder(t, join(folder, 'site'));
  const reader = await newReader(t);
  await (await reader.visit(`${site.url}/a.html`)).rest();
  return reader;
}

describe('a rate limit', () => {
  it('is waited for, as long as the server says', async (t) => {
    const api = await startNetworks(t, { statuses: [status(1, 1)] });
    let asked = 0;
    api.intercept = () => (++asked === 1 ? json({}, 429, { 'retry-after': '2' }) : undefined);
    const folder = folderWith(t, { 'site/a.html': list(api.mastodon()) });
    const { code, err } = await render(folder);
    assert.deepEqual([code, asked], [0, 2]);
    assert.match(err, /^a\.html: Waiting 2 s for the rate limit of 127/);
    assert.match(written(folder), /Status 1/);
  });

  it('of an hour fails that host’s pages, without a further request', async (t) => {
    const api = await startNetworks(t, {});
    let asked = 0;
    api.intercept = () => (asked++, json({}, 429, { 'retry-after': '3600' }));
    const limited = list(api.file());
    const folder = folderWith(t, {
      ...FILES,
      'site/a.html': limited,
      'site/b.html': limited,
      'site/c.html': FILE_LIST,
    });
    const { out, err } = await render(folder);
    assert.match(err, /^a\.html is left.*429, for another \d+ s.*\nb\.html is left.*429/);
    assert.match(out, /1 changed, 2 failed/);
    assert.equal(asked, 1);
  });

  it('that never ends fails its page after five repeats, and no other', async (t) => {
    const api = await startNetworks(t, { skeets: [skeet('a', 1)] });
    api.intercept = ({ url }) =>
      url.pathname.endsWith('context') ? json({}, 429, { 'retry-after': '1' }) : undefined;
    const folder = folderWith(t, { 'site/a.html': list(api.mastodon()), 'site/b.html': list(api.bluesky()) });
    const { out, err } = await render(folder);
    assert.match(err, /a\.html is left.*429, 6 times in a row/);
    assert.match(out, /1 changed, 1 failed/);
  });
});

describe('a post that a network does not give', () => {
  const refusals = {
    'a deleted status': ['mastodon', json({ error: 'Record not found' }, 404), /100 is deleted/],
    'a deleted Bluesky post': ['bluesky', json({ error: 'NotFound' }, 400), /root is deleted/],
    'a status behind a log-in': ['mastodon', json({ error: 'Unauthorized' }, 401), /100 needs a log-in/],
  };
  for (const [name, [network, response, warning]] of Object.entries(refusals)) {
    it(`is a warning: ${name}`, async (t) => {
      const api = Object.assign(await startNetworks(t, {}), { intercept: () => response });
      const folder = folderWith(t, { ...FILES, 'site/a.html': list(api[network](), 'src="/a.json"') });
      const { code, err } = await render(folder);
      assert.match(err, new RegExp(`^a\\.html: .*${warning.source}`));
      assert.match(written(folder), /Row 1/);
      assert.deepEqual([code, written(folder).includes(`href="${STATUS}"`)], [0, response.status === 401]);
    });
  }

  it('is left out of a count with several sources', async (t) => {
    const api = Object.assign(await startNetworks(t, {}), { intercept: () => json({}, 404) });
    const count = `<comment-count><comment-source src="/a.json" />${api.mastodon()}Comments</comment-count>`;
    const folder = folderWith(t, { ...FILES, 'site/a.html': page(count) });
    assert.equal((await render(folder)).code, 0);
    assert.match(
      written(folder),
      /<comment-count>1 comment(<comment-source[^>]*><\/comment-source>){2}<\/comment-count>/,
    );
  });

  it('leaves its count as it was, and fills the others', async (t) => {
    const api = await startNetworks(t, { statuses: [status(1, 1)] });
    api.intercept = ({ url }) => (url.pathname.includes('/7/') ? json({}, 404) : undefined);
    const count = (post) =>
      `<comment-count backend="mastodon" src="${api.url}" post="${post}">Replies</comment-count>`;
    const folder = folderWith(t, { 'site/a.html': page(count(STATUS.replace('100', '7')) + count(STATUS)) });
    assert.equal((await render(folder)).code, 0);
    assert.match(written(folder), />Replies<.*>1 comment</);
  });
});

it('names a page that runs out of memory, and renders the rest', async (t) => {
  const huge = FILE_LIST + '<i></i>'.repeat(2_000_000);
  const folder = folderWith(t, {
    ...FILES,
    'site/a.html': FILE_LIST,
    'site/b.html': huge,
    'site/c.html': FILE_LIST,
  });
  const { code, stdout, stderr } = await promisify(execFile)(
    process.execPath,
    [resolve('dist/cli/main.js'), 'render', 'site'],
    {
      cwd: folder,
      env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' },
    },
  ).catch((failed) => failed);
  assert.match(stderr, /^b\.html is left as it was\. Rendering it ran out of memory\.[^\n]*\n$/);
  assert.match(stdout, /2 changed, 1 failed/);
  assert.equal(code, 1);
});

it('says in a sentence that its argument is no folder', async (t) => {
  const folder = folderWith(t, { 'a.html': FILE_LIST });
  assert.deepEqual(
    [await command(folder, 'render', 'a.html'), await command(folder, 'render', 'none')],
    [
      { code: 1, out: '', err: 'a.html is a file. Give the folder that holds the built site.\n' },
      { code: 1, out: '', err: 'There is no folder none.\n' },
    ],
  );
});

it('removes the temporary files of a killed run, and no others', async (t) => {
  const own = { 'a/index.html': page(''), 'a/index.html.tmp': '', 'a/notes.12.tmp': '' };
  const folder = folderWith(t, { ...own, 'a/index.html.4711.tmp': '<!doc' });
  await command(folder, 'render', '.');
  assert.deepEqual(Object.keys(filesIn(folder)).sort(), [...Object.keys(own), 'package.json']);
});

describe('a rendered page', () => {
  it('has all that follows a self-closed source, the same after a second run', async (t) => {
    const template = '<template><div class="comment-content"><i>{{content}}</i></div></template>';
    const source = list(`<comment-source src="/a.json" /><comment-source src="/b.json" />${template}`);
    const folder = folderWith(t, { ...FILES, 'site/a.html': source });
    await render(folder);
    assert.match(written(folder), /<i><p[^>]*>Row 1.*Row 2/s);
    assert.match((await render(folder)).out, /2 comments on 1 page\. 0 changed, 0 failed/);
    writeFileSync(join(folder, 'site/b.json'), JSON.stringify([row(3, 3)]));
    const reader = await visit(t, folder);
    assert.deepEqual(
      [await threadOf(reader), await reader.count('h2'), await reader.count('li i')],
      [['Row 1', 'Row 3'], 1, 2],
    );
  });

  const lists = {
    'a template': list(
      '<template><b data-if="new">!</b><i data-field>{{meta.city}}</i></template>',
      'src="/a.json"',
    ),
    'a source’s template': list(
      '<template><i data-field>{{ meta.city }}</i></template><comment-source src="/a.json"></comment-source>',
    ),
    'author-fields': list('', 'src="/a.json" author-fields="meta.city"'),
  };
  for (const [name, source] of Object.entries(lists)) {
    it(`follows a field that only ${name} shows, and keeps the other comments’ nodes`, async (t) => {
      const rows = (city, views) =>
        JSON.stringify([row(1, 1, { meta: { city } }), row(2, 2, { meta: { city: 'Rome' }, views })]);
      const folder = folderWith(t, { 'site/a.html': source, 'site/a.json': rows('Oslo', 1) });
      await render(folder);
      writeFileSync(
        join(folder, 'site/a.html'),
        `${written(folder)}<script>for (const field of document.querySelectorAll('[data-field]')) field.isOld = true</script>`,
      );
      writeFileSync(join(folder, 'site/a.json'), rows('Bern', 2));
      const reader = await visit(t, folder);
      assert.deepEqual(
        [
          await valuesOf(reader, '[data-field]', 'textContent'),
          (await valuesOf(reader, '[data-field]', 'isOld')).map(Boolean),
        ],
        [
          ['Bern', 'Rome'],
          [false, true],
        ],
      );
    });
  }

  it('names a network that fails, and keeps its replies', async (t) => {
    const api = await startNetworks(t, { statuses: [status(1, 1)] });
    const folder = folderWith(t, { 'site/a.html': list(api.mastodon()) });
    await render(folder);
    api.intercept = () => json({}, 503, { 'access-control-allow-origin': '*' });
    const reader = await visit(t, folder);
    assert.match(await reader.text('.comments-sources'), /^Mastodon: .*503/);
    assert.deepEqual(await threadOf(reader), ['Status 1']);
  });
});
