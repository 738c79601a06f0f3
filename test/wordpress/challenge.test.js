// A CDN that challenges the POST, which only a page that the browser goes to can pass.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { button } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { isPost } from './site/faults.js';
import { scene } from './site/scene.js';

useBrowser();

const headers = { 'cf-mitigated': 'challenge' };
const STUCK = { status: 403, headers, body: '<!doctype html><title>Just a moment</title>' };
const storedIn = async (post) => (await post.stored()).slice(3).map(({ text, parent }) => [text, parent]);
const pressAndLeave = (reader) => Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);

/** The challenge's page sends the same fields again, as the CDN's does once it is solved. */
function challengePosts(site) {
  site.intercept = ({ method, url, body }) => {
    if (method !== 'POST' || url.pathname !== '/wp-comments-post.php' || url.search) return undefined;
    const fields = JSON.stringify([...new URLSearchParams(String(body))]);
    const script = `for (const [name, value] of ${fields})
      document.forms[0].append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }))`;
    const form = `<form method="post" action="?solved"><button id="solve">Go on</button></form>`;
    return { ...STUCK, body: `${STUCK.body}${form}<script>${script}</script>` };
  };
}

for (const [name, settings] of Object.entries({
  'without the script': { head: '' },
  'with the script tag': {},
  'with the plugin': { ourPlugin: true, attributes: { instant: true, editable: true } },
  'with a token that serves once': { plugins: ['one-time-token'] },
})) {
  it(`takes one press to reach the challenge, and stores the reply once, ${name}`, async (t) => {
    const { site, post, reader } = await scene(t, settings);
    challengePosts(site);
    await reader.reply(post.ids[0]);
    await reader.write('Grüße,\nin two lines');
    await pressAndLeave(reader);
    await Promise.all([reader.page.waitForNavigation(), reader.click('#solve')]);
    await reader.rest();
    assert.deepEqual(await storedIn(post), [['Grüße,\nin two lines', post.ids[0]]]);
    assert.deepEqual([await reader.value(), await reader.count('.comment-offer')], ['', 0]);
    if (settings.ourPlugin) await reader.page.waitForSelector(button('edit', (await post.stored())[3].id));
  });
}

it('offers the text to a reader who does not get past it', async (t) => {
  const { site, post, reader } = await scene(t);
  site.intercept = (request) => (isPost(request) ? STUCK : undefined);
  await reader.write('Words that must not be lost');
  await pressAndLeave(reader);
  await (await reader.visit(post.url)).click('.comment-offer button');
  assert.deepEqual([await reader.value(), await storedIn(post)], ['Words that must not be lost', []]);
});

it('sends nothing again where only the page after the post is challenged', async (t) => {
  const { site, post, reader } = await scene(t);
  site.intercept = ({ url }) => (url.pathname.startsWith('/sample-') ? STUCK : undefined);
  await reader.post('Stored already');
  await reader.rest();
  assert.deepEqual([reader.posts.length, await storedIn(post)], [1, [['Stored already', 0]]]);
});
