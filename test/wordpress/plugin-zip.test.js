// Installing a plugin changes the whole site, so these tests have a WordPress of their own.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { example } from '../support/docs.js';
import { newReader, useBrowser } from '../support/reader.js';
import { DROP } from '../support/server.js';
import { deletePlugin, follow, uploadPlugin } from './site/dashboard.js';
import { isPost, once } from './site/faults.js';
import { BLOCKS, CLASSIC, flat, openSite, paged, themes, thread } from './site/index.js';
import { scene as anyScene } from './site/scene.js';
import { startWordPress } from './site/start.js';
import { visitStatic } from './site/static-page.js';

useBrowser();

let wordpress;
before(async () => (wordpress = await startWordPress()));
after(() => wordpress.stop());

const scene = (t, settings) => anyScene(t, { head: '', origin: wordpress.url, ...settings });

async function admin(t, path, user = 'admin') {
  const site = await openSite(t, { head: '' }, wordpress.url);
  const reader = await newReader(t);
  // The admin's page transitions throw when a test leaves a page early.
  await reader.page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await site.logIn(reader, user);
  return { site, reader, response: await reader.page.goto(`${site.url}/wp-admin/${path}`) };
}

it('is uploaded and activated as a site owner would', async (t) => {
  const { site, reader } = await admin(t, '');
  await uploadPlugin(reader, site.url);
  assert.match(await reader.text('tr.active[data-plugin^=comment-elements]'), /Version \d+\.\d+\.\d+$/);
  await follow(reader, '[data-plugin^=comment-elements] .settings a');
  assert.equal(await reader.text(':target'), 'Comment Elements');
});

for (const theme of themes) {
  it(`posts, loads and updates with short answers in ${theme}`, async (t) => {
    const comments = thread([null, 0, null, null, null, null, 5, null]);
    const { site, post, reader } = await scene(t, {
      theme,
      comments,
      options: paged('newest', 'asc', 4),
      attributes: { live: 1 },
    });
    const answers = [];
    site.intercept = async (request, pass) => {
      const isPulse = request.url.pathname.endsWith('.json');
      if (request.headers['sec-fetch-dest'] !== 'empty' || isPulse) return undefined;
      answers.push(await pass());
      return answers.at(-1);
    };
    await reader.reply(post.ids[6]);
    const { id } = await reader.post('A deep reply');
    await reader.post('A thread');
    await reader.loadAll();
    await post.add({ text: 'Someone else', parent: post.ids[0] });
    await reader.click('.comments-live');
    await reader.until(() => document.activeElement.textContent.includes('Someone else'));
    await post.assertShownTo(reader);
    for (const { body, headers } of answers.filter(({ status }) => status !== 302)) {
      assert.match(String(body), /^<!doctype html><body>/, 'every answer is short');
      assert.match(headers['cache-control'], /no-store/);
    }

    const size = (item) => [item.offsetWidth, item.offsetHeight, item.innerText];
    const merged = await reader.page.$eval(`#comment-${id}`, size);
    assert.deepEqual(merged, await (await reader.visit()).page.$eval(`#comment-${id}`, size));
  });
}

for (const theme of [CLASSIC, BLOCKS]) {
  describe(theme, () => {
    it('loads only where comments show', async (t) => {
      const { site, post } = await scene(t, { theme });
      const pages = [
        post,
        await site.createPost(flat(1), { comment_status: 'closed' }),
        await site.createPost([], { comment_status: 'closed' }),
        await site.createPost(flat(1), { post_password: 'secret' }),
        site,
      ];
      const loads = async ({ url }) => /auto\.js\?ver=\d[\w.-]+/.test(await (await fetch(url)).text());
      assert.deepEqual(await Promise.all(pages.map(loads)), [true, true, false, false, false]);
    });

    it('takes the first comment, a held one, spam, a refusal and a lost answer', async (t) => {
      const { site, post, reader } = await scene(t, {
        theme,
        comments: [],
        plugins: ['mishaps', 'one-time-token'],
      });
      await reader.post('First');
      once(site, isPost, (pass) => pass().then(() => DROP));
      assert.equal((await reader.post('Lost on the way')).type, 'comment-posted');
      await post.assertShownTo(reader);
      assert.equal((await reader.post('Please spam me')).type, 'comment-received');
      await reader.post('First');
      assert.match(await reader.alert(), /Duplicate/);
      site.settings.options = { comment_moderation: '1' };
      assert.match(await reader.text(`#comment-${(await reader.post('Hold me')).id}`), /awaiting moderation/);
    });
  });
}

it('keeps its settings behind the capability and the nonce', async (t) => {
  assert.equal((await admin(t, 'options-discussion.php', 'member')).response.status(), 403);
  const { site, reader } = await admin(t, 'options-discussion.php');
  await reader.click('[value=sortable]');
  await reader.run(() => (document.querySelector('form [name=_wpnonce]').value = 'wrong'));
  await follow(reader, '#submit');
  assert.deepEqual((await site.call({ do: 'option', name: 'comment_elements' })).extras, []);
});

it('switches extras, and lets the manual’s static page post from a listed origin only', async (t) => {
  const { site, reader } = await admin(t, 'options-discussion.php');
  const [post, guest] = await Promise.all([site.createPost(flat(2)), newReader(t)]);
  const markup = example('docs/static-sites.md', 'html', 'wp-json')
    .replaceAll('https://blog.example', site.url)
    .replaceAll('"27"', `"${post.id}"`);
  await visitStatic(t, guest, markup, async (origin) => {
    await reader.click('[value=sortable]');
    await reader.fill('#comment-elements-origins', `${origin}/a/page\nnonsense`);
    await follow(reader, '#submit');
    assert.match(await reader.text('#setting-error-origin'), /nonsense/);
    assert.deepEqual(await site.call({ do: 'option', name: 'comment_elements' }), {
      version: 1,
      extras: ['sortable'],
      origins: [origin],
    });
  });
  assert.equal((await guest.post('From a static page')).type, 'comment-posted');
  await guest.post('From a static page');
  assert.match(await guest.alert(), /Duplicate/);
  site.settings.flood = true;
  await guest.post('Too soon');
  assert.match(await guest.alert(), /too quickly/);
  Object.assign(site.settings, { flood: false, options: { comment_moderation: '1' } });
  assert.equal((await guest.submit()).held, true);

  await visitStatic(t, guest, markup);
  await guest.post('From an unlisted origin');
  assert.match(await guest.alert(), /does not let guests/);
  await (await guest.visit(post.url)).page.waitForSelector('.comments-sort');
});

it('leaves nothing behind when it is deleted', async (t) => {
  const { site, reader } = await admin(t, '');
  await deletePlugin(reader, site.url);
  assert.equal(await site.call({ do: 'option', name: 'comment_elements' }), false);
  assert.equal(existsSync(`${wordpress.root}/wp-content/plugins/comment-elements`), false);
});
