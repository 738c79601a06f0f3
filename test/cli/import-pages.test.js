// Under which page a thread is filed: --base, --map and --site.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { idsIn, run, withExport } from './importing.js';

const PAGE = '<!doctype html><title>Sample</title><body><comment-list></comment-list>';
const aliasOf = (url) => `<!doctype html><meta http-equiv=refresh content="0; url=${url}">`;

/** Imports one comment for each URL, with ids from 1. */
async function importAt(t, urls, files, ...options) {
  const comments = urls.map((page, index) => ({ id: index + 1, text: 'Sample', page }));
  const folder = withExport(t, 'Twikoo', comments, files);
  const result = await run(folder, ...options);
  const written = result.code === 0 ? idsIn(folder) : {};
  const listed = [...result.out.matchAll(/^ {2}(.*)$/gm)].map(([, line]) => line);
  return { ...result, folder, written, listed };
}

it('joins a page’s spellings without options, and lists a query that no browser will ask for', async (t) => {
  const urls = ['/tea/', '/tea/?m=1', '//tea/', '/a:b/', '/why%3F/', '/?p=5', '/tea/?lang=de'];
  const { written, listed } = await importAt(t, urls);
  assert.deepEqual(written, { tea: '1,2,3', 'a%3Ab': '4', 'why%3F': '5', 'p=5': '6', 'tea/lang=de': '7' });
  assert.deepEqual(listed, ['/tea/?lang=de (1 comment)']);
});

for (const base of ['/blog/', 'blog', 'https://blog.example/blog']) {
  it(`adds --base ${base} to the URLs that lack it`, async (t) => {
    const { written } = await importAt(
      t,
      ['/tea/', '/blog/tea', '/blogs/', '/', '/blog'],
      {},
      '--base',
      base,
    );
    assert.deepEqual(written, { 'blog/tea': '1,2', 'blog/blogs': '3', blog: '4,5' });
  });
}

for (const [kind, map] of Object.entries({
  JSON: '{"/old": "/tea/", "/?p=5": "https://blog.example/a,b/"}',
  lines: '# Moved\n/old/index.html   /tea/\n\n/?p=5\t/a,b/',
  CSV: 'http://blog.example/old/, https://blog.example/tea/\nhttp://blog.example/?p=5,,"/a,b/"\nhttp://blog.example/kept/,',
  'a spreadsheet’s CSV': '\ufeffOld URL;New URL\r\n"/old/";"/tea/"\r\n;\r\n/?p=5;"/a,b/"\r\n',
  _redirects: '/old/ /de/ 302 Language=de\n/old/ /tea/ 301!\n/ p=5 /a,b/ 301\n/* /404.html 404',
})) {
  it(`moves threads by a map in ${kind}`, async (t) => {
    const urls = ['https://blog.example/old/', '/tea/', '/?p=5', '/kept/'];
    const { written } = await importAt(t, urls, { map }, '--map', 'map');
    assert.deepEqual(written, { tea: '1,2', 'a,b': '3', kept: '4' });
  });
}

it('fills in a map’s wildcards, and tells hosts apart', async (t) => {
  const map = `/news/* /posts/:splat
    /:year/:month/:slug /posts/:slug/
    https://a.example/about/ /a/
    https://b.example/about/ /b/`;
  const urls = ['/news/tea.html', '/2020/01/café.html', 'https://b.example/about', '/newsletter/'];
  const { written } = await importAt(t, urls, { map }, '--map', 'map');
  assert.deepEqual(written, { 'posts/tea.html': '1', 'posts/café': '2', b: '3', newsletter: '4' });
});

for (const [map, message] of [
  ['/a/ /b/\n/c/ d', /Line 2 is not an old URL and a new one.*: \/c\/ d/],
  ['/a/,/b/,checked', /Line 1 is not/],
  ['new,old\n/b/,/a/', /Line 1 is not an old URL and a new one.*: new,old/],
  ['{"/a/": 1}', /The entry “\/a\/” is not/],
  ['{"/a/": ', /It is not valid JSON/],
  ['# Nothing', /It has no entry/],
]) {
  it(`refuses the map ${JSON.stringify(map)}`, async (t) => {
    const { code, err, folder } = await importAt(t, ['/a/'], { map }, '--map', 'map');
    assert.deepEqual([code, existsSync(join(folder, 'out'))], [1, false]);
    assert.match(err, message);
  });
}

it('files a thread under the built page that its URL leads to, and lists the others', async (t) => {
  const files = {
    'site/index.html': PAGE,
    'site/tea/index.html': `<link rel=canonical href=https://blog.example/tea/><link rel=shortlink href="/?p=7">${PAGE}`,
    'site/café.html': PAGE,
    'site/why?/index.html': PAGE,
    'site/old/index.html': aliasOf('https://blog.example/tea/'),
    'site/older.html': aliasOf('old/'),
    'site/circle/index.html': aliasOf('/circle/'),
    'site/away/index.html': aliasOf('https://elsewhere.example/'),
  };
  const found = ['/Tea.html', '/tea/?lang=de', '/old', '/older.html', '/?p=7', '/cafe%CC%81/', '/why%3F'];
  const lost = ['/?p=5', '/circle/', '/away/', '/gone/', '/gone/'];
  const { written, listed, out } = await importAt(t, [...found, ...lost], files, '--site', 'site');
  assert.deepEqual(written, {
    tea: '1,2,3,4,5',
    'café.html': '6',
    'why%3F': '7',
    'p=5': '8',
    circle: '9',
    away: '10',
    gone: '11,12',
  });
  assert.match(out, /4 threads with 5 comments match no page/);
  assert.deepEqual(listed, [
    '/gone/ (2 comments)',
    '/?p=5 (1 comment)',
    '/circle/ (1 comment)',
    '/away/ (1 comment)',
  ]);
});

it('keeps threads apart whose query the browser takes for a page’s name', async (t) => {
  const files = { 'site/view.html': PAGE };
  const { written } = await importAt(t, ['/view.html?id=5', '/view.html?id=6'], files, '--site', 'site');
  assert.deepEqual(written, { 'view.html/id=5': '1', 'view.html/id=6': '2' });
});

it('keeps two built pages apart that differ only by spelling', async (t) => {
  const files = { 'site/tea/index.html': PAGE, 'site/tea.html': PAGE };
  const { written } = await importAt(t, ['/tea/', '/tea.html'], files, '--site', 'site');
  assert.deepEqual(written, { tea: '1', 'tea.html': '2' });
});

it('takes the built site to be published at the base, and follows a map to its end', async (t) => {
  const files = {
    'site/index.html': PAGE,
    'site/tea/index.html': PAGE,
    'site/blog/news/index.html': PAGE,
    'site/a/kept/index.html': PAGE,
    'site/old/index.html': aliasOf('/blog/tea/'),
    map: '/first /second\n/second /tea/\n/typo /tae/\n/a/* /b/:splat',
  };
  const urls = [
    '/tea/',
    '/blog/tea/',
    '/old/',
    '/first/',
    '/blog/news/',
    '/a/kept/',
    '/typo/',
    '/blog/?id=5',
  ];
  const { written, listed } = await importAt(
    t,
    urls,
    files,
    '--site',
    'site',
    '--base',
    '/blog/',
    '--map',
    'map',
  );
  assert.deepEqual(written, {
    'blog/tea': '1,2,3,4',
    'blog/blog/news': '5',
    'blog/a/kept': '6',
    'blog/tae': '7',
    'blog/id=5': '8',
  });
  assert.deepEqual(listed, ['/typo/, mapped to /tae/ (1 comment)', '/blog/?id=5 (1 comment)']);
});

it('empties the earlier file of a thread that a second import moves', async (t) => {
  const { folder } = await importAt(t, ['/old/'], { map: '/old/ /tea/' });
  await run(folder, '--map', 'map');
  assert.deepEqual(idsIn(folder), { old: '', tea: '1' });
});
