// Something in front of the server treats a script's POST differently from the browser's own.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { openBlog } from '../fixtures/blog.js';
import { openPlainBlog, plainPage, redirect } from '../fixtures/plain-blog.js';
import { button } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';

useBrowser();

const TEXT = 'Words that must get through';
const page = (title, body = '') => `<!doctype html><title>${title}</title><h1>${title}</h1>${body}`;
const isScripted = ({ method, headers }) => method === 'POST' && headers['sec-fetch-mode'] !== 'navigate';
const block = (site, response) =>
  (site.intercept = (request) => (isScripted(request) ? response : undefined));
const leave = (reader) => Promise.all([reader.page.waitForNavigation(), reader.click('[type=submit]')]);
const storing = ({ store }) => (store(), redirect());

/** Each with the clicks that fail: where the server refuses duplicates, and where it may not. */
const BLOCKS = {
  'a 403 page': [{ status: 403, body: page('Access denied', '<p>Reference 18.4f2</p>') }, 1, 1],
  'a 406 page': [{ status: 406, body: page('Not Acceptable!') }, 1, 1],
  'a bare 403': [{ status: 403 }, 1, 1],
  'a 403 in JSON': [{ status: 403, body: '{"message":"Forbidden"}' }, 1, 1],
  'a 503 page': [{ status: 503, body: page('Service unavailable') }, 1, 2],
  'a challenge with status 200': [page('One moment', '<script>location.reload()</script>'), 1, 2],
  'a challenge with no words': [{ status: 202, body: '<!doctype html><script src="/x.js"></script>' }, 1, 2],
  'a connection that is always cut': [DROP, 4, 4],
};

for (const [name, [response, ...clicks]] of Object.entries(BLOCKS)) {
  describe(name, () => {
    const servers = {
      'a form like WordPress’s': async (t) => {
        const blog = await openBlog(t);
        return { ...blog, texts: () => blog.posted.map(({ fields }) => fields.get('comment')) };
      },
      'any form': async (t) => {
        const blog = await openPlainBlog(t, storing);
        return { ...blog, texts: () => blog.stored };
      },
    };
    for (const [index, [server, open]] of Object.entries(servers).entries()) {
      it(`leads to the browser’s own post, with ${server}`, async (t) => {
        const { site, reader, texts } = await open(t);
        block(site, response);
        await reader.write(TEXT);
        for (let click = 0; click < clicks[index]; click++)
          assert.deepEqual([(await reader.submit()).type, await reader.value()], ['comment-error', TEXT]);
        await leave(reader);
        await reader.rest();
        assert.deepEqual([texts(), await reader.value()], [[TEXT], '']);
      });
    }
  });
}

it('does not stop a reader without the script', async (t) => {
  const { site, reader, stored } = await openPlainBlog(t, storing, (all) =>
    plainPage(all).replace('/js/auto.js', ''),
  );
  block(site, BLOCKS['a 403 page'][0]);
  await reader.write(TEXT);
  await leave(reader);
  assert.deepEqual(stored, [TEXT]);
});

it('leads to the browser’s own post where the page’s policy forbids fetch()', async (t) => {
  const headers = { 'content-security-policy': "connect-src 'none'" };
  const { reader, stored } = await openPlainBlog(t, storing, (all) => ({ headers, body: plainPage(all) }));
  await reader.post(TEXT);
  await reader.submit();
  await leave(reader);
  assert.deepEqual(stored, [TEXT]);
});

it('leads there too where a challenge passes for thanks', async (t) => {
  const { site, reader, stored } = await openPlainBlog(t, storing);
  block(site, page('Verifying you', '<script src="/x.js"></script>'));
  await reader.post(TEXT);
  await reader.click(button('restore'));
  await reader.submit();
  await leave(reader);
  assert.deepEqual(stored, [TEXT]);
});

it('stays in the page while the server cannot be reached at all', async (t) => {
  const { site, reader } = await openPlainBlog(t, storing);
  await reader.write(TEXT);
  await reader.rest();
  site.intercept = () => DROP;
  for (let click = 0; click < 6; click++) await reader.submit();
  site.intercept = undefined;
  assert.equal((await reader.submit()).type, 'comment-posted');
});

it('warns before a resend where only the page after the post is blocked', async (t) => {
  const { site, reader, stored } = await openPlainBlog(
    t,
    ({ store }) => (store({ isHeld: true }), redirect('/done')),
  );
  site.intercept = ({ url }) => (url.pathname === '/done' ? BLOCKS['a 403 page'][0] : undefined);
  await reader.post(TEXT);
  assert.deepEqual([(await reader.submit()).code, stored], ['sentBefore', [TEXT]]);
});

it('does not say that a text was sent, after Back from a challenge', async (t) => {
  const { site, reader } = await openPlainBlog(t, storing);
  const challenge = { status: 403, headers: { 'cf-mitigated': 'challenge' }, body: page('Just a moment') };
  site.intercept = ({ method }) => (method === 'POST' ? challenge : undefined);
  await reader.write(TEXT);
  await leave(reader);
  await reader.page.goBack();
  await reader.rest();
  if (!(await reader.value())) await reader.click(button('restore'));
  assert.equal((await reader.submit()).code, 'sentBefore');
  assert.match(await reader.alert(), /^Your comment may have been sent already\. Press/);
});
