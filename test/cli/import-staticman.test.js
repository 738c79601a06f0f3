// Staticman's folders, with the fields of several themes.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { folderWith } from './command.js';
import { idsIn, rowsIn, run } from './importing.js';

const HASH = '0123456789abcdef0123456789abcdef';
const DATE = '2020-01-02T03:04:05.000Z';
const LIST = '<body><comment-list></comment-list>';
const comment = (id, more = '') =>
  `_id: ${id}\nname: Sample reader\nmessage: Sample\nemail: ${HASH}\n${more}`;

it('reads YAML, JSON and front matter, and writes no other field', async (t) => {
  const folder = folderWith(t, {
    'export/tea/1.yml': `_id: a\nname: 1e3\nemail: ${HASH}\nurl: example.org\ndate: 1577934245\nmessage: "*One*\ntwo"\n`,
    'export/tea/2.json': JSON.stringify({
      _id: 'b',
      name: 'A & B',
      email: HASH,
      date: DATE,
      body: 'One\ntwo',
    }),
    'export/tea/3.md': `---\r\n_id: c\r\nname: !!python/unicode 'No'\r\nemail: ${HASH}\r\ndate: '${DATE}'\r\n---\r\n\r\nOne\r\n`,
    'export/tea/post.md': `---\ntitle: A draft\nname: Sample\ndate: ${DATE}\n---\nSecret`,
    'export/tea/.keep': '',
  });
  assert.match(
    (await run(folder)).out,
    /^Wrote 3 comments from Staticman[^]*Skipped 1 file without a comment: tea\/post.md/,
  );
  assert.deepEqual(rowsIn(folder), [
    {
      id: 'a',
      author: '1e3',
      author_url: 'https://example.org',
      date: DATE,
      content: '<p><em>One</em> two</p>',
    },
    { id: 'b', author: 'A &amp; B', date: DATE, content: '<p>One\ntwo</p>' },
    { id: 'c', author: 'No', date: DATE, content: '<p>One</p>' },
  ]);
});

it('finds a reply’s parent by its id or its number, and leaves out what a theme hides', async (t) => {
  const files = [
    comment('a', "replying_to: ''\nhidden: ''"),
    comment('b', "replying_to: '1'"),
    comment('c'),
    comment('d', "replying_to: '2'"),
    comment('e', 'replying_to_uid: c'),
    comment('f', 'replyThread: a\nreplyID: b'),
    comment('g', 'reply_to: a\napproved: false'),
    comment('h', 'reply_to: g'),
    comment('i', 'status: review'),
  ];
  const folder = folderWith(
    t,
    Object.fromEntries(files.map((text, index) => [`export/tea/${index}.yml`, text])),
  );
  assert.match((await run(folder)).out, /2 held/);
  assert.equal(
    rowsIn(folder)
      .map(({ id, parent = '' }) => id + parent)
      .join(),
    'a,ba,c,dc,ec,fb,ha',
  );
});

it('keeps both of two files with one id', async (t) => {
  const folder = folderWith(t, { 'export/tea/1.yml': comment('a'), 'export/tea/2.yml': comment('a') });
  assert.match((await run(folder)).out, /^Wrote 2 comments/);
});

it('finds a slug’s page by the built site, a map or _parent, and lists the other slugs', async (t) => {
  const folder = folderWith(t, {
    'export/tea/1.yml': comment('a'),
    'export/2020-01-02-milk/1.yml': comment('b'),
    'export/postssugar/1.yml': comment('c'),
    'export/renamed/1.yml': comment('d'),
    'export/stated/1.yml': comment('e', '_parent: https://blog.example/2020/cup/'),
    'export/cup/1.yml': comment('f'),
    'export/1.yml': comment('g', '_parent: /posts/sugar/'),
    'site/posts/tea/index.html': LIST,
    'site/tags/tea/index.html': '<body>',
    'site/posts/milk.html': LIST,
    'site/posts/sugar/index.html': LIST,
    'site/2020/cup/index.html': LIST,
    'site/2021/cup/index.html': LIST,
    map: 'renamed /2021/cup/',
  });
  const { out } = await run(folder, '--site', 'site', '--map', 'map');
  assert.deepEqual(idsIn(folder), {
    'posts/tea': 'a',
    'posts/milk.html': 'b',
    'posts/sugar': 'g,c',
    '2021/cup': 'd',
    '2020/cup': 'e',
    cup: 'f',
  });
  assert.match(out, /1 thread with 1 comment matches no page:\n {2}cup \(1 comment\)/);
});

for (const [path, text, message] of [
  ['tea/1.yml', `name: Sample\nemail: [${HASH}\nmessage: a`, /tea\/1.yml: Line \d is not valid YAML\.\n$/],
  ['tea/1.json', `{"email": ${HASH}`, /tea\/1.json: It is not valid JSON\.\n$/],
  ['1.yml', comment('a'), /Give the folder that has one folder for each post/],
]) {
  it(`refuses a folder with a bad ${path}`, async (t) => {
    const folder = folderWith(t, { [`export/${path}`]: text });
    const { code, err } = await run(folder);
    assert.deepEqual([code, existsSync(join(folder, 'out'))], [1, false]);
    assert.match(err, message);
  });
}

it('leaves out a comment with any usual mark of one that is not public', async (t) => {
  const marks = [
    'isApproved: true',
    'isApproved: false',
    'is_spam: true',
    'state: hold',
    'pending: true',
    'visible: false',
  ];
  const files = marks.map((mark, index) => [`export/tea/${index}.yml`, comment(`c${index}`, mark)]);
  const folder = folderWith(t, Object.fromEntries(files));
  await run(folder);
  assert.deepEqual(
    rowsIn(folder).map(({ id }) => id),
    ['c0'],
  );
});
