import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { rows } from '../fixtures/rows.js';
import { html, renderDiscussion, renderItems, samples } from '../fixtures/shapes.js';
import { bytesFetched } from '../support/bytes.js';
import { example } from '../support/docs.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const withHead = (head) => ({ page: (all) => html(renderDiscussion(all), head) });

it('finds its chunks from another origin, with a version on its address', async (t) => {
  const cdn = await serve(() => undefined);
  t.after(cdn.close);
  const { reader } = await openBlog(
    t,
    withHead(`<script type="module" src="${cdn.url}/js/auto.js?ver=1.2" data-collapsible></script>`),
  );
  assert.equal((await reader.post('From afar')).id, '4');
  assert.equal(await reader.count('.comment-toggle'), 1);
  assert.equal(reader.requests.filter((request) => request.includes('auto.js')).length, 1);
});

it('runs static.js once, whatever query its URL has', async (t) => {
  const markup = '<comment-list src="/comments.json" text-says="writes:" collapsible></comment-list>';
  const page = (_, { pathname }) =>
    pathname === '/'
      ? html(markup, '<script type="module" src="/js/static.js?v=2"></script>')
      : json(rows(0, 1));
  const reader = await newReader(t);
  const site = await serve(({ url }) => page([], url));
  t.after(site.close);
  await reader.page.goto(site.url);
  await reader.page.waitForSelector('.comment-toggle');
  assert.deepEqual([await reader.ids(), await reader.text('.says')], [[1, 2], 'writes:']);
});

it('has no file that the browser learns of only from a chunk', () => {
  const importsOf = (file) =>
    [
      ...readFileSync(`dist/${file}`, 'utf8').matchAll(
        /(?:from|import)"[./]+(?:chunks\/)?([\w-]+?)(?:-[\w-]{7})?\.js"/g,
      ),
    ].map(([, name]) => name);
  const importedIn = (folder) =>
    new Set(
      readdirSync(`dist/${folder}`)
        .filter((name) => name.endsWith('.js'))
        .flatMap((name) => importsOf(`${folder}/${name}`)),
    );
  assert.deepEqual(
    [importsOf('static.js'), importsOf('prefetch.js'), importsOf('auto.js')],
    [[], [], ['start']],
  );
  assert.deepEqual(
    importedIn('chunks'),
    new Set(['start', 'locating', 'paging', 'common', 'extras', 'showing', 'posting', 'data', 'rows']),
  );
  assert.deepEqual(importedIn('chunks/static'), new Set(['static', 'own-form', 'extras', 'posting', 'rows']));
});

it('works as a classic script between others, with options in a meta tag', async (t) => {
  const body = `window.before = function () { return 1 }\n${readFileSync('dist/auto.classic.js')}\n(function () { window.after = !this.nothing })()`;
  const { page } = withHead('<meta name="comment-elements" data-collapsible><script src="/all.js"></script>');
  const { reader } = await openBlog(t, {
    page: (all, url) =>
      url.pathname === '/all.js' ? { body, headers: { 'content-type': 'text/javascript' } } : page(all),
  });
  assert.equal((await reader.post('Concatenated')).id, '4');
  assert.deepEqual(
    await reader.run(() => [window.before(), window.after, !!document.querySelector('.comment-toggle')]),
    [1, true, true],
  );
  assert.equal(await reader.text('.comments-title'), '4 comments');
});

for (const extra of ['live', 'mark-new', 'sortable', 'collapsible', 'relative-time']) {
  it(`loads the code for ${extra}, and none for posting`, async (t) => {
    const { reader } = await openBlog(
      t,
      withHead(`<script type="module" src="/js/auto.js" data-${extra}></script>`),
    );
    await reader.page.waitForNetworkIdle({ idleTime: 300 });
    assert.ok(reader.requests.some((request) => request.includes('extras')));
    assert.ok(!reader.requests.some((request) => request.includes('posting')));
    t.diagnostic(`${bytesFetched(reader)} bytes`);
  });
}

it('has at most 14 chunks besides translations and those that one attribute switches on', () => {
  const OPT_IN =
    /^(waline|isso|mastodon|bluesky|webmention|sources|rest|rows|endless|prerendered|counting|count-sources|debug|editable|likes|moderate|quote|preview|notify|instant|live|mark-new|sort|collapse|relative-time|toolbar|markdown|pictures|prompt|deep-replies)-/;
  const chunks = readdirSync('dist/chunks').filter(
    (name) => /-[\w-]{7}\.js$/.test(name) && !OPT_IN.test(name),
  );
  assert.ok(chunks.length > 0 && chunks.length <= 14, chunks.join());
});

it('ships a source map for each of its own files', () => {
  const files = [
    'auto.js',
    'comment-elements.js',
    'auto.classic.js',
    'static.js',
    'prefetch.js',
    ...readdirSync('dist/chunks').map((name) => `chunks/${name}`),
  ];
  for (const file of files.filter((name) => name.endsWith('.js')))
    assert.ok(
      JSON.parse(readFileSync(`dist/${file}.map`, 'utf8')).sources.some((source) => source.includes('/src/')),
      file,
    );
});

it('runs the README’s script tag', async (t) => {
  const { reader } = await openBlog(t, withHead(example('README.md', 'html', 'auto.js')));
  assert.equal((await reader.post('As the README says')).id, '4');
});

it('runs the README’s wrapped markup', async (t) => {
  const markup = example('README.md', 'html', '?page=2');
  const page = (all, { search }) =>
    html(
      search
        ? markup.replace(/<li[^]*<\/li>/, renderItems(all.slice(1))).replace(/<a [^]*?<\/a>/, '')
        : markup,
      '',
    );
  const { reader } = await openBlog(t, { page, comments: samples(0, 0), redirect: () => '/?page=2' });
  await reader.loadAll();
  await reader.post('As the README says');
  assert.deepEqual(await reader.page.$$eval('li', (items) => items.map(({ id }) => id)), [
    'comment-1',
    'comment-2',
    'comment-3',
  ]);
});

it('runs the manual’s own backend', async (t) => {
  const head = `<script type="module" src="/js/comment-elements.js"></script><script type="module">${example('docs/backends.md', 'js', '.backend')}</script>`;
  const markup = '<comment-list></comment-list><comment-form></comment-form>';
  const { site, reader } = await openBlog(t, {
    page: (_, { pathname }) =>
      pathname === '/' ? html(markup, head) : json({ items: rows(0), pages: 1, count: 1 }),
  });
  site.intercept = ({ method, body }) => {
    if (method !== 'POST') return undefined;
    const { text } = JSON.parse(body);
    return text === 'No' ? json({ message: 'Too short.' }, 422) : json({ id: 2, text });
  };
  await reader.post('No');
  assert.equal(await reader.alert(), 'Too short.');
  await reader.post('Long enough');
  assert.deepEqual(await reader.ids(), [1, 2]);
});

it('runs the manual’s own source and template', async (t) => {
  const head = `<script type="module" src="/js/comment-elements.js"></script><script type="module">${example('docs/data.md', 'js', '.source')}</script>`;
  const page = (_, { pathname, searchParams }) => {
    const number = Number(searchParams.get('page'));
    if (pathname === '/api/threads')
      return json({ items: rows(0, 1, 0, 3).slice(number * 2 - 2, number * 2), pages: 2, count: 4 });
    return html(
      `${example('docs/templates.md', 'html', '<template>').replace(/ src="[^"]*\.json"/, ' per-page="1"')}<load-more></load-more>`,
      head,
    );
  };
  const { reader } = await openBlog(t, { page });
  await reader.page.waitForSelector('load-more button');
  await reader.loadAll();
  assert.deepEqual(
    [await reader.ids(), await reader.text('#comment-3 #comment-4 b'), await reader.text('h2')],
    [[1, 2, 3, 4], 'Sample reader 4', '4 comments'],
  );
});
