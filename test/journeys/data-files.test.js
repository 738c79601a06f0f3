// Files that were not made for one page's list.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { mention, row, status } from '../fixtures/networks.js';
import { useBrowser } from '../support/reader.js';
import { openStatic, threadOf, valuesOf } from '../support/static-page.js';

useBrowser();

const open = (t, file, path) =>
  openStatic(t, '<comment-list src="/file"></comment-list>', { files: { '/file': file }, path });
const rowsWith = (name, ...values) => values.map((value, index) => row(index + 1, index, { [name]: value }));
const post = (id, more) => ({
  id,
  title: `Sample post ${id}`,
  body: 'An article.',
  comments: [row(id, id)],
  ...more,
});

describe('this page’s comments are taken from', () => {
  const files = {
    'rows that all name other pages': [rowsWith('path', '/a/', '/b/'), []],
    'rows that name one other page': [rowsWith('path', '/a/', '/a/'), []],
    'rows with paths as url': [rowsWith('url', '/a/', '/tea/'), ['Row 2']],
    'rows with paths beside a nick': [
      rowsWith('url', '/a/', '/b/').map((each) => ({ ...each, nick: 'A' })),
      [],
    ],
    'rows whose url is their author’s': [
      rowsWith('url', '/users/ann', 'https://ben.example'),
      ['Row 1', 'Row 2'],
    ],
    'comments with titles, whose replies are `comments`': [
      [row(1, 0, { title: 'A', comments: [row(2, 1, { title: 'Re: A' })] })],
      ['Row 1', '-Row 2'],
    ],
    'rows with each spelling of the path': [
      rowsWith('path', '/tea', '/tea.html', 'https://old.example/tea/?m=1', 'tea/', '/teapot/'),
      ['Row 1', 'Row 2', 'Row 3', 'Row 4'],
    ],
    'rows whose replies name no page': [
      [...rowsWith('path', '/a/', '/tea/'), row(3, 3, { parent: 1 }), row(4, 4, { parent: 2 })],
      ['Row 2', '-Row 4'],
    ],
    'rows with slugs': [rowsWith('slug', 'green-tea', 'tea'), ['Row 2']],
    'rows with their own permalinks': [rowsWith('url', '/comments/1', '/comments/2'), ['Row 1', 'Row 2']],
    'posts with URLs': [
      [post(1, { url: 'https://site.example/a/' }), post(2, { url: 'https://site.example/tea/' })],
      ['Row 2'],
    ],
    'posts with slugs': [[post(1, { slug: 'tea' }), post(2, { slug: 'a' })], ['Row 1']],
    'other pages’ posts': [[post(1, { path: '/a/' })], []],
    'a single post': [[post(1)], ['Row 1']],
    'comments whose replies are called comments': [
      [row(1, 1, { comments: [row(2, 2)] })],
      ['Row 1', '-Row 2'],
    ],
    'a site’s saved Webmentions': [
      {
        type: 'feed',
        children: [
          mention(1, 1, { 'wm-target': 'https://site.example/tea' }),
          mention(2, 2, { 'wm-target': 'https://site.example/a/' }),
          mention(3, 3, { 'wm-target': 'https://site.example/tea/', 'wm-property': 'like-of' }),
        ],
      },
      ['Mention 1'],
    ],
  };
  for (const [name, [file, shown]] of Object.entries(files)) {
    it(name, async (t) => {
      const reader = await open(t, file);
      assert.deepEqual(
        [await threadOf(reader), await reader.count('h2'), await reader.count('[role=alert]')],
        [shown, 1, 0],
      );
      assert.equal(/only other pages than \/tea/.test(reader.logged), shown.length === 0);
    });
  }

  it('the page’s own file by {path}, whatever page its rows name', async (t) => {
    const own = { '/old/tea/file': rowsWith('path', '/before-the-move/') };
    const reader = await openStatic(t, '<comment-list src="/old/{path}/file"></comment-list>', {
      files: own,
    });
    assert.deepEqual(await threadOf(reader), ['Row 1']);
  });
});

it('counts another page’s rows for a count that names that page', async (t) => {
  const count = '<comment-count post="/a/"><comment-source src="/file" />Comments</comment-count>';
  const reader = await openStatic(t, count, { files: { '/file': rowsWith('path', '/a/', '/a', '/tea/') } });
  assert.equal(await reader.text('comment-count'), '2 comments');
});

describe('only the console says what to do with', () => {
  const files = {
    XML: ['<?xml version="1.0"?><disqus/>', /comment-elements import/],
    'posts that name no page': [[post(1), post(2)], /Give each its page’s path/],
    'rows that name their posts by id': [rowsWith('comment_post_ID', 4, 5), /comment-elements import/],
    'a route that responds with HTML': [{ html: '', count: 0 }, /format="html"/],
    'an unknown status': [rowsWith('status', 'live'), /Write "approved"/],
  };
  for (const [name, [file, hint]] of Object.entries(files)) {
    it(name, async (t) => {
      const reader = await open(t, file);
      assert.match(await reader.alert(), /^The comments could not be loaded\./);
      assert.doesNotMatch(await reader.alert(), hint);
      assert.match(reader.logged.join(), hint);
    });
  }
});

const statuses = [
  status(1, 1),
  status(2, 2, { in_reply_to_id: '1' }),
  status(3, 3, { visibility: 'direct' }),
];
for (const [name, file] of Object.entries({
  list: statuses,
  context: { ancestors: [], descendants: statuses },
})) {
  it(`reads a saved ${name} of Mastodon statuses by that network’s rules`, async (t) => {
    const reader = await open(t, file);
    assert.deepEqual(
      [await threadOf(reader), await reader.text('.fn'), await reader.text('h2')],
      [['Status 1', '-Status 2'], 'Sample tooter', '2 comments'],
    );
  });
}

it('keeps plain text whole where it only looks like tags', async (t) => {
  const texts = [
    'if a<b and c>d',
    'while i<p and q>0',
    'if a<b and x=1 or c>d',
    'a<b',
    'Use a <select> here, or a <script> tag.',
    '<?php echo 1 ?> </3',
  ];
  const reader = await open(
    t,
    rowsWith('text', ...texts, 'a<b and c>d is <b>bold</b>,<br><a href=/a title="a > b">see</a>'),
  );
  assert.deepEqual(await threadOf(reader), [...texts, 'a<b and c>d is bold,see']);
  assert.deepEqual(await valuesOf(reader, '.comment-content p *', 'localName'), ['b', 'br', 'a']);
});

it('adds the scheme that a website lacks', async (t) => {
  const reader = await open(t, rowsWith('website', 'www.ann.example', 'http://ann.example/', '/users/ann'));
  assert.deepEqual(await valuesOf(reader, '.fn a', 'href'), [
    'https://www.ann.example/',
    'http://ann.example/',
    new URL('/users/ann', reader.page.url()).href,
  ]);
});

describe('{path}', () => {
  const list = '<comment-list src="/c/{path}/comments.json" optional></comment-list>';
  for (const [page, query, folder, expected] of [
    ['/tea', '', '/tea.html', ['Row 1']],
    ['/tea/', '?m=1', '/tea', ['Row 1']],
    ['/Talk:Tea', '', '/Talk%253ATea', ['Row 1']],
    ['/Talk:Tea', '', '/Talk:Tea', ['Row 1']],
    ['/', '?p=5', '/p=5', ['Row 1']],
    ['/', '?p=5', '', []],
  ]) {
    it(`on ${page}${query} ${expected.length > 0 ? 'finds' : 'leaves'} the file in /c${folder}`, async (t) => {
      const files = { [`/c${folder}/comments.json`]: [row(1, 0)] };
      assert.deepEqual(await threadOf(await openStatic(t, list, { path: page, query, files })), expected);
    });
  }
});
