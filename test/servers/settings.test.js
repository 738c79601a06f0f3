// The settings that the manual names for Waline and Isso.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { button } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { serve } from '../support/server.js';
import { openIsso, openWaline, scene } from './apis.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];

/** Collects the bodies of the comments that are sent from now on. */
function watchPosts(api) {
  const sent = [];
  api.intercept = ({ method, url, body }) =>
    void (method === 'POST' && url.pathname !== '/count' && sent.push(JSON.parse(body)));
  return sent;
}

describe('waline', () => {
  it('gets a new token of reCAPTCHA v3 for each post, with the manual’s field', async (t) => {
    const [field] = /<input slot[^>]*>/.exec(readFileSync('docs/waline-and-isso.md', 'utf8'));
    const vendor = await serve(() => ({
      body: readFileSync('test/fixtures/captchas/recaptcha.js'),
      headers: { 'content-type': 'text/javascript' },
    }));
    t.after(vendor.close);
    const body = () => `<script src="${vendor.url}/recaptcha/api.js?render=key"></script>
      <comment-list backend="waline" src="https://waline.example.com"></comment-list><comment-form>${field}</comment-form>`;
    const { api, reader } = await scene(t, waline, [], { body });
    const sent = watchPosts(api);
    for (const text of ['First', 'Second']) assert.equal((await reader.post(text)).type, 'comment-posted');
    const tokens = new Set(sent.map(({ recaptchaV3 }) => recaptchaV3));
    assert.equal(tokens.size, 2);
    for (const token of tokens) assert.match(token, /^stand-in\.recaptcha\.social\./);
  });

  it('asks for a log-in beside the box with must-log-in', async (t) => {
    const { reader } = await scene(t, waline, [], { form: 'must-log-in' });
    await reader.page.waitForSelector(`form:has(textarea) ${button('log-in')}`);
    assert.equal(await reader.text('.comment-notes'), 'You must be logged in to post a comment.');
  });
});

describe('isso', () => {
  async function sceneWith(t, config, options) {
    const opened = await scene(t, isso, [{}], options);
    opened.api.intercept = async ({ url }, pass) => {
      if (url.pathname !== '/config') return undefined;
      const { headers } = await pass();
      delete headers['content-length'];
      return { headers, body: JSON.stringify({ config }) };
    };
    await (await opened.open(opened.reader)).rest();
    return opened;
  }

  it('asks for a name with require-author, and offers no mails without reply-notifications', async (t) => {
    const { reader } = await sceneWith(t, { 'require-author': true }, { form: 'notify' });
    const required = await reader.page.$$eval('input[required]', (fields) => fields.map(({ name }) => name));
    assert.deepEqual([required, await reader.count('.comment-notify')], [['author'], 0]);
  });

  it('passes on a wish for mails with reply-notifications', async (t) => {
    const { api, reader } = await sceneWith(t, { 'reply-notifications': true }, { form: 'notify' });
    const sent = watchPosts(api);
    await reader.post('Without mails');
    await reader.click('[name=comment_elements_notify]');
    await reader.post('With mails');
    assert.deepEqual(
      sent.map(({ notification }) => notification),
      [0, 1],
    );
  });
});
