// Files of comments, as other programs write them.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { html } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';

useBrowser();

async function open(t, file) {
  const body = typeof file === 'string' ? file : JSON.stringify(file);
  const page = html(
    '<comment-list src="/file"></comment-list>',
    '<script type="module" src="/js/comment-elements.js"></script>',
  );
  const site = await serve(({ url }) => (url.pathname === '/file' ? { body } : page));
  t.after(site.close);
  const reader = await (await newReader(t)).visit(`${site.url}/b/`);
  await reader.page.waitForSelector('.comments-title, [role=alert]');
  return reader;
}

const all = (reader, selector, property) =>
  reader.page.$$eval(selector, (found, name) => found.map((node) => node[name]), property);
const texts = async (reader) =>
  (await all(reader, '.comment-content', 'textContent')).map((text) => text.trim());

it('names a user by their login, and links a nick to their site', async (t) => {
  const reader = await open(t, [
    {
      id: 1,
      body: 'A',
      user: {
        login: 'sample',
        url: 'https://api.example/users/sample',
        html_url: 'https://code.example/sample',
      },
    },
    { objectId: 'x', comment: 'B', nick: 'Sample reader', link: 'blog.example', insertedAt: '2026-01-01' },
  ]);
  assert.deepEqual(await all(reader, '.fn a', 'href'), [
    'https://code.example/sample',
    'https://blog.example/',
  ]);
  assert.match((await all(reader, '.comment-metadata a', 'href'))[0], /#comment-x$/);
});

it('loses nothing of Markdown', async (t) => {
  const reader = await open(t, [
    { id: 1, body: 'Use `List<String>` or Map<K, V>, <b>not</b>\n\n```\n<div>\n\n</div>\n```' },
  ]);
  assert.deepEqual(await all(reader, 'code', 'textContent'), ['List<String>', '<div>\n\n</div>']);
  assert.match((await texts(reader))[0], /or Map<K, V>, not/);
});

it('takes this page’s comments from a file for many', async (t) => {
  const rows = (...pages) =>
    pages.map((url, id) => ({ id: id + 1, url, nick: 'Sample reader', comment: `On ${url}` }));
  assert.deepEqual(await texts(await open(t, rows('/a/', '/b/index.html', '/c/'))), ['On /b/index.html']);
});

const shapes = {
  'ids from 0': [
    { id: 0, parent: null, text: 'A' },
    { id: 1, parent: 0, text: 'B' },
  ],
  'no ids': [{ text: 'A', replies: [{ text: 'B' }] }],
  'an object to a line': '{"id":1,"text":"A"}\n{"id":2,"parent":1,"text":"B"}\n',
};
for (const [name, file] of Object.entries(shapes)) {
  it(`reads a thread with ${name}`, async (t) => {
    const reader = await open(t, file);
    assert.deepEqual([await texts(reader), await reader.count('.depth-2')], [['A', 'B'], 1]);
  });
}
