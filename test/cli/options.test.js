import assert from 'node:assert/strict';
import { it } from 'node:test';
import { COMMENTS, EXPORTS } from '../fixtures/exports.js';
import { startNetworks } from '../fixtures/networks.js';
import { html } from '../fixtures/shapes.js';
import { command, filesIn, folderWith } from './command.js';

for (const [name, options, canonical, address] of [
  ['a canonical link', [], 'https://blog.example/sub/tea.html', 'https://blog.example/sub/tea.html'],
  [
    '--site, on a host that drops .html',
    ['--site', 'https://blog.example/'],
    '/tea',
    'https://blog.example/tea',
  ],
]) {
  it(`takes a page’s address from ${name}`, async (t) => {
    const api = await startNetworks(t, {});
    const targets = new Set();
    api.intercept = ({ url }) => void targets.add(url.searchParams.get('target'));
    const folder = folderWith(t, {
      'site/tea.html': html(
        `<comment-list>${api.webmention()}</comment-list>`,
        `<link rel="canonical" href="${canonical}">`,
      ),
    });
    const { code } = await command(folder, 'render', 'site', ...options);
    // The other spellings follow.
    assert.deepEqual([code, [...targets][0]], [0, address]);
  });
}

const LIST = '<comment-list src="/none.json" optional></comment-list>';

it('says so, and writes no key, where --site lacks the path that the canonical link has', async (t) => {
  const folder = folderWith(t, {
    'site/tea/index.html': html(LIST, '<link rel="canonical" href="https://blog.example/blog/tea/">'),
  });
  const keyAfter = async (url) => {
    const { out, err } = await command(folder, 'render', 'site', '--site', url);
    const key = /data-page-key="(.*?)"/.exec(filesIn(folder)['site/tea/index.html'])?.[1];
    return [key, /puts the site at https:..blog.example.blog.,/.test(out + err)];
  };
  assert.deepEqual(await keyAfter('https://blog.example/'), [undefined, true]);
  assert.deepEqual(await keyAfter('https://blog.example/blog/'), ['/blog/tea/', false]);
});

it('leaves a generator’s templates alone', async (t) => {
  const folder = folderWith(t, {
    'site/comments.html': `<script src="{{ relURL "js/static.js" }}"></script>${LIST}`,
    'site/_layouts/post.html': html(`{{ content }}${LIST}`),
  });
  const before = filesIn(folder);
  const { out, err } = await command(folder, 'render', 'site');
  assert.deepEqual([(out + err).match(/it is a template/g).length, filesIn(folder)], [2, before]);
});

it('takes --post-type more than once', async (t) => {
  const types = ['book', 'ticket', 'order'];
  const comments = types.map((type, index) => ({
    ...COMMENTS[0],
    id: index + 1,
    page: `https://blog.example/${type}/`,
  }));
  const typed = EXPORTS.WordPress(comments).replace(/(\w+)\/<\/link>/g, '$&<wp:post_type>$1</wp:post_type>');
  const folder = folderWith(t, { export: typed });
  const { out } = await command(
    folder,
    'import',
    'export',
    '--out',
    'out',
    '--post-type',
    'book',
    '--post-type',
    'ticket',
  );
  assert.match(out, /^Wrote 2 comments[^]*1 on the post type “order”/);
});
