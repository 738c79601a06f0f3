// What a site had with Waline's or Isso's own client.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { describe, it } from 'node:test';
import { button, showsLikes } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { openIsso, openWaline, scene } from './apis.js';
import { call } from './real/process.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const PICTURE = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';
const required = (reader) =>
  reader.page.$$eval('input[required]', (fields) => fields.map(({ name }) => name));

describe('waline', () => {
  it('has the comments under its own client’s key, and those that 0.2 stored', async (t) => {
    const path = `/文章/café ${randomUUID()}/`;
    const old = await waline.createPost([{ text: 'From 0.2' }], { path: encodeURI(path) });
    const server = { ...waline, createPost: (comments) => waline.createPost(comments, { path }) };
    const { post, reader, open } = await scene(t, server, [{ text: 'From its own client' }]);
    await reader.reply(old.ids[0]);
    await reader.post('A reply to the old one');
    await reader.post('A new one');
    await (await open(reader)).rest();
    assert.deepEqual(
      [await reader.text('h2'), await reader.text('comment-count'), await reader.count('.depth-2')],
      ['4 comments', '4 comments', 1],
    );
    assert.deepEqual(
      (await waline.stored(post)).map(({ text }) => text),
      ['From its own client', 'A new one'],
    );
  });

  it('shows formulas, uploaded pictures, tables and coloured code', async (t) => {
    const text = `It is $E=mc^2$ and ![dot](${PICTURE})\n\n|a|b|\n|-|-|\n|1|2|\n\n\`\`\`js\nconst a = 1; // note\n\`\`\``;
    const { reader } = await scene(t, waline, [{ text }]);
    await reader.until(() => document.querySelector('.comment-content img').naturalWidth === 1);
    const seen = await reader.page.$eval('.comment-content', (content) => ({
      formula: content.querySelector('svg > g').getBoundingClientRect().width > 30,
      cells: content.querySelectorAll('td').length,
      colours:
        new Set([...content.querySelectorAll('code span')].map((token) => getComputedStyle(token).color))
          .size > 2,
      classes: content.querySelectorAll('[class]').length,
    }));
    assert.deepEqual(seen, { formula: true, cells: 2, colours: true, classes: 0 });
  });

  it('leaves a comment without a paragraph as it is rendered', async (t) => {
    const { reader } = await scene(t, waline, [{ text: '$$\na+b\n$$' }, { text: '|a|\n|-|\n|1|' }]);
    assert.deepEqual(
      [await reader.count('.comment-content svg path'), await reader.count('.comment-content br')],
      [3, 0],
    );
  });

  it('has one count where a reply’s thread is gone', async (t) => {
    const { reader } = await scene(t, waline, [{}, { held: true }, { parent: 1 }]);
    await reader.rest();
    assert.deepEqual(
      [await reader.text('h2'), await reader.text('comment-count'), await required(reader)],
      ['1 comment', '1 comment', []],
    );
  });

  it('takes a log-in from its own page alone, and tells the owner from a guest of that name', async (t) => {
    const account = { display_name: 'Sample owner', email: 'owner@example.com', password: 'only for tests' };
    const send = (path) => call(waline.url + path, account);
    await send('/api/user');
    const { data } = await send('/api/token');
    const { api, reader } = await scene(t, waline, [{ author: 'Sample owner' }]);
    const message = { type: 'userInfo', data };
    // Its log-in page loads its code from a CDN.
    api.intercept = ({ url }) =>
      url.pathname === '/ui/login'
        ? `<script>opener.postMessage(${JSON.stringify(message)}, '*')</script>`
        : undefined;
    await reader.write('As the owner');
    await reader.run((forged) => postMessage(forged), message);
    await reader.click(button('log-in'));
    await reader.page.waitForSelector(button('log-out'));
    await reader.page.bringToFront();
    const { id } = await reader.submit();
    await (await reader.visit()).page.waitForSelector(`#comment-${id} .comment-owner-badge`);
    assert.deepEqual(
      [await reader.count('.comment-owner-badge'), await reader.count('[name=author]')],
      [1, 0],
    );
    await reader.click(button('log-out'));
    assert.doesNotMatch(await reader.run(() => JSON.stringify([localStorage, sessionStorage])), /token/);
  });

  it('says plainly that it needs a log-in', async (t) => {
    const strict = await openWaline({ env: { LOGIN: 'force' } }, t);
    const { reader } = await scene(t, strict);
    await reader.post('As a guest');
    assert.deepEqual(
      [await reader.alert(), await reader.value()],
      ['You must be logged in to post a comment.', 'As a guest'],
    );
  });

  it('says that it needs a captcha, and sends the token of one in the form', async (t) => {
    // Without a token it refuses before it would ask the vendor.
    const strict = await openWaline({ env: { TURNSTILE_SECRET: 'only for tests' } }, t);
    const { api, reader } = await scene(t, strict);
    await reader.post('Without one');
    assert.match(await reader.alert(), /captcha/);
    let sent;
    api.intercept = ({ method, body }) =>
      method === 'POST' ? ((sent = JSON.parse(body)), { status: 502 }) : undefined;
    await reader.page.$eval('form', (form) =>
      form.insertAdjacentHTML(
        'beforeend',
        '<input type="hidden" name="cf-turnstile-response" value="solved">',
      ),
    );
    await reader.submit();
    assert.equal(sent.turnstile, 'solved');
  });
});

describe('isso', () => {
  const many = [...Array(25).fill({}), { parent: 24 }];

  for (const order of ['asc', 'desc']) {
    it(`shows all comments of version 0.13, in the order ${order}`, async (t) => {
      const old = await openIsso({ isOld: true }, t);
      const { post, reader } = await scene(t, old, many, { list: `per-page="10" order="${order}"` });
      assert.equal((await reader.ids())[0], post.ids[order === 'asc' ? 0 : 24]);
      await reader.loadAll();
      assert.deepEqual([(await reader.ids()).length, await reader.text('h2')], [26, '26 comments']);
      assert.ok(reader.requests.filter((request) => request.includes('%2F&')).length <= 5);
    });
  }

  it('leads to the comment that a mail links to', async (t) => {
    const { post, reader } = await scene(t, isso, many, { list: 'per-page="10"' });
    await reader.run((id) => (location.hash = `isso-${id}`), post.ids[14]);
    await reader.until((id) => document.activeElement.id === `comment-${id}`, post.ids[14]);
  });

  it('counts votes against, draws a picture, and asks for what its settings do', async (t) => {
    const { post, api, reader, open } = await scene(t, isso, [{}], { list: 'likes' });
    for (const [place, vote] of ['like', 'like', 'like', 'dislike'].entries())
      await fetch(`${isso.url}/id/${post.ids[0]}/${vote}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', 'x-forwarded-for': `198.51.${place}.1` },
      });
    await showsLikes(await open(reader), post.ids[0], 2, false);
    await reader.until(() => document.querySelector('.avatar').naturalWidth > 0);
    assert.deepEqual(await required(reader), []);
    api.intercept = async ({ url }, pass) => {
      if (url.pathname !== '/config') return undefined;
      const { headers } = await pass();
      delete headers['content-length'];
      return { headers, body: JSON.stringify({ config: { 'require-email': true } }) };
    };
    await (await open(reader)).rest();
    assert.deepEqual(await required(reader), ['email']);
  });
});
