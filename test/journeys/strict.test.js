import assert from 'node:assert/strict';
import { it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { row, rows } from '../fixtures/rows.js';
import { form, html, renderDiscussion, samples } from '../fixtures/shapes.js';
import { newReader, useBrowser } from '../support/reader.js';
import { json, serve } from '../support/server.js';

useBrowser();

const POLICY =
  "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types comment-elements";
const strict = (body, policy = POLICY) => ({ body, headers: { 'content-security-policy': policy } });
const head = '<script type="module" src="/js/comment-elements.js"></script>';

async function visitWatching(reader, url) {
  await reader.page.evaluateOnNewDocument(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', ({ violatedDirective, sample }) =>
      window.violations.push(`${violatedDirective} ${sample}`),
    );
  });
  return reader.visit(url);
}

it('enhances a server’s markup under a strict content policy', async (t) => {
  const page = (all, { search }) =>
    strict(
      html(
        renderDiscussion(search ? all.slice(2) : all.slice(0, 2), {
          box: form(),
          nav: search ? '' : '<a href="?cpage=2">Next</a>',
        }),
      ),
    );
  const { site, reader } = await openBlog(t, {
    page,
    comments: samples(0, 0, 0),
    redirect: () => '/?cpage=2',
  });
  await (await visitWatching(reader, site.url)).loadAll();
  await reader.reply(3);
  await reader.post('Strictly');
  assert.equal(
    await reader.run(() => document.querySelector('#comment-3 #comment-4').getAnimations().length),
    1,
  );
  assert.deepEqual(await reader.run(() => window.violations), []);
});

it('renders from JSON under a strict content policy', async (t) => {
  const elements = '<comment-list src="/list"></comment-list><comment-form action="/say"></comment-form>';
  const site = await serve(
    ({ url }) =>
      ({ '/list': json(rows(0, 1)), '/say': json(row(3, 0, { author_name: 'A &amp; B' })) })[url.pathname] ??
      strict(html(elements, head), `${POLICY} lit-html`),
  );
  t.after(site.close);
  const reader = await visitWatching(await newReader(t), site.url);
  await reader.post('Strictly');
  assert.deepEqual([await reader.ids(), await reader.run(() => window.violations)], [[1, 2, 3], []]);
  assert.equal(await reader.page.$eval('.children', (list) => getComputedStyle(list).listStyleType), 'none');
});

it('runs two copies of the script under a policy that allows duplicates', async (t) => {
  const scripts = `${head}<script type="module" src="/js/static.js?v=2"></script>`;
  const site = await serve(({ url }) =>
    url.pathname === '/list'
      ? json(rows(0, 1))
      : strict(
          html('<comment-list src="/list"></comment-list>', scripts),
          `${POLICY} lit-html 'allow-duplicates'`,
        ),
  );
  t.after(site.close);
  const reader = await visitWatching(await newReader(t), site.url);
  await reader.page.waitForSelector('#comment-2');
  assert.deepEqual(await reader.run(() => window.violations), []);
});

for (const isForeign of [false, true]) {
  it(`does not let a redirect from ${isForeign ? 'another' : 'its own'} origin carry a nonce away`, async (t) => {
    const seen = [];
    const cors = ({ headers }) => ({
      'access-control-allow-origin': headers.origin ?? '*',
      'access-control-allow-headers': 'x-wp-nonce',
      'access-control-allow-credentials': 'true',
    });
    const third = await serve(
      (request) => (
        seen.push(JSON.stringify(request.headers) + request.body),
        json(rows(0), 200, cors(request))
      ),
    );
    const redirect = (request) =>
      request.method === 'OPTIONS'
        ? { headers: cors(request) }
        : { status: 307, headers: { location: third.url, ...cors(request) } };
    const api = await serve(redirect);
    const address = `${isForeign ? api.url : ''}/api`;
    const elements = `<comment-list src="${address}" wp-nonce="private"></comment-list><comment-form action="${address}" ajax-action="a" wp-nonce="private"></comment-form>`;
    const site = await serve((request) =>
      request.url.pathname === '/api' ? redirect(request) : html(elements, head),
    );
    for (const server of [third, api, site]) t.after(server.close);
    const reader = await (await newReader(t)).visit(site.url);
    await reader.page.waitForSelector('#comment-1');
    assert.equal((await reader.post('With a nonce')).type, 'comment-error');
    assert.doesNotMatch(seen.join(), /private/);
  });
}
