import assert from 'node:assert/strict';
import { it } from 'node:test';
import { Reader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { isPost, once } from './site/faults.js';
import { flat, paged } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const stored = (reader) => reader.run(() => JSON.stringify(localStorage));
const restored = (reader, text) =>
  reader.until((wanted) => document.querySelector('#comment').value === wanted, text);

async function draft(reader, text) {
  await reader.page.bringToFront();
  await reader.write(text);
  await reader.until((wanted) => JSON.stringify(localStorage).includes(wanted), text);
}

/** Focusing the box loads the drafts, and a reply opening shows that they have loaded. */
async function assertNothingRestored(reader, post) {
  await reader.reply(post.ids.at(-1));
  assert.equal(await reader.value(), '');
}

it('brings back a reply whose parent is on another page, but not once it is posted', async (t) => {
  const { post, reader } = await scene(t, { comments: flat(8), options: paged() });
  await reader.loadAll();
  await reader.reply(post.ids[1]);
  await draft(reader, 'Half a reply');
  await reader.visit();
  await reader.page.waitForSelector(`#comment-${post.ids[1]} #respond`);
  assert.deepEqual(
    [await reader.value(), await reader.value('#comment_parent')],
    ['Half a reply', `${post.ids[1]}`],
  );
  await reader.post('Half a reply, finished');
  await assertNothingRestored(await reader.visit(), post);
  assert.equal((await post.stored()).at(-1).parent, post.ids[1]);
});

it('survives a closed tab, and stays with its own post', async (t) => {
  const { site, post, reader } = await scene(t);
  await draft(reader, 'Before the crash');
  const next = await Reader.open(reader.page.browserContext());
  await reader.page.close();
  const other = await site.createPost(flat(1));
  await assertNothingRestored(await next.visit(other.url), other);
  await restored(await next.visit(post.url), 'Before the crash');
});

it('keeps the texts of two tabs apart', async (t) => {
  const { post, reader: first } = await scene(t);
  await draft(first, 'From the first tab');
  const second = await (await Reader.open(first.page.browserContext())).visit(post.url);
  await restored(second, 'From the first tab');
  await draft(second, 'From the second tab');
  await restored(await second.visit(), 'From the second tab');
  await second.post('From the second tab');
  await first.page.bringToFront();
  await restored(await first.visit(), 'From the first tab');
});

it('settles a post that was in flight during a reload', async (t) => {
  const { site, post, reader } = await scene(t);
  const arrived = gate();
  once(site, isPost, (pass) => pass().then(arrived.open).then(gate));
  await reader.write('In flight');
  await Promise.all([arrived, reader.click('#submit')]);
  assert.doesNotMatch(await stored(reader), /Sample reader/);
  await reader.visit();
  await reader.until(() => window.events.some(({ type }) => type === 'comment-posted'));
  assert.deepEqual([await reader.value(), (await post.stored()).length], ['', 4]);
  assert.doesNotMatch(await stored(reader), /In flight/);
});

it('stores name and email only with consent, and never a hidden field or password', async (t) => {
  const { reader } = await scene(t);
  await reader.run(() =>
    document
      .querySelector('#commentform')
      .insertAdjacentHTML(
        'afterbegin',
        '<input type="password" name="url" value="secret"><input type="hidden" name="t" value="secret">',
      ),
  );
  await draft(reader, 'Private');
  assert.doesNotMatch(await stored(reader), /Sample reader|example\.com|secret/);
  await reader.click('#wp-comment-cookies-consent');
  assert.doesNotMatch(await stored(reader), /secret/);
  await restored(await reader.visit(), 'Private');
  assert.equal(await reader.value('#email'), 'reader@example.com');
  await reader.click('#wp-comment-cookies-consent');
  assert.doesNotMatch(await stored(reader), /Sample reader|example\.com/);
});

it('opens a version 1 draft, drops an expired one and leaves a later version alone', async (t) => {
  const { site, post, reader } = await scene(t);
  const prefix = `comment-elements:draft:${site.url}/wp-comments-post.php ${post.id} `;
  const days = (count) => Date.now() - count * 86_400_000;
  await reader.run((values) => Object.assign(localStorage, values), {
    [`${prefix}a`]: JSON.stringify({
      version: 1,
      text: 'Version one',
      parent: `${post.ids[0]}`,
      savedAt: days(29),
    }),
    [`${prefix}b`]: JSON.stringify({ version: 1, text: 'Expired', parent: '', savedAt: days(31) }),
    [`${prefix}c`]: JSON.stringify({ version: 2, text: 'From the future', savedAt: days(0) }),
    [`${prefix}d`]: '{broken',
    [`${prefix}e`]: JSON.stringify({ version: 1, text: 5, savedAt: days(0) }),
  });
  await restored(await reader.visit(), 'Version one');
  assert.equal(await reader.value('#comment_parent'), `${post.ids[0]}`);
  assert.doesNotMatch(await stored(reader), /Expired/);
  assert.match(await stored(reader), /From the future/);
});

it('stores nothing with no-drafts', async (t) => {
  const { post, reader } = await scene(t, {
    head: '<script type="module" src="/js/auto.js" data-no-drafts></script>',
  });
  await reader.reply(post.ids[0]);
  await reader.write('Not kept');
  await reader.click('#wp-comment-cookies-consent');
  assert.equal(await stored(reader), '{}');
});

it('posts when storage is blocked', async (t) => {
  const block = `for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new Error('Blocked') } })`;
  const { reader } = await scene(t, {
    head: `<script>${block}</script><script type="module" src="/js/auto.js"></script>`,
  });
  assert.equal((await reader.post('No storage')).type, 'comment-posted');
});
