// What release 0.3.0 has stored for a site and its readers, under today's plugin. The fixtures never change.
// Its key, tables and due mails belong to the whole site, so these tests have a WordPress of their own.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, it } from 'node:test';
import { edit, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { startSmtpSink } from '../support/smtp.js';
import { restoreComment } from './site/dashboard.js';
import { openSite } from './site/index.js';
import { linkIn, press, quotesIn } from './site/mail-scene.js';
import { ask, token } from './site/routes.js';
import { startWordPress } from './site/start.js';

useBrowser();

const fixture = (name) => readFileSync(`test/fixtures/release-0.3/${name}`, 'utf8');
const { capturedAt, post: postId, ids } = JSON.parse(fixture('site.json'));
const RATE_ROWS = "SELECT option_name FROM wp_options WHERE option_name LIKE 'comment_elements_rate_%'";

/** Moves every time in a fixture, as if it had been captured at the time `then`. */
function redated(name, then) {
  const shift = then - capturedAt;
  const later = (date) => new Date(Date.parse(`${date}Z`) + shift * 1000).toISOString();
  return fixture(name)
    .replace(/\b1798\d{6}(?=(\d{3})?\b)/g, (seconds) => Number(seconds) + shift)
    .replace(/2026-12-25 [\d:]+/g, (date) => later(date).slice(0, 19).replace('T', ' '))
    .replace(/(?<=_rate_2_)\d+/g, Math.floor(then / 60));
}

let wordpress;
before(async () => {
  wordpress = await startWordPress({ withPlugin: true });
});
after(() => wordpress.stop());

/** The site two minutes after that release was last used. */
async function releasedSite(t, settings) {
  const then = Math.floor(Date.now() / 1000) - 120;
  const sink = await startSmtpSink();
  t.after(sink.close);
  const site = await openSite(
    t,
    {
      ourPlugin: true,
      reachesItself: true,
      plugins: ['mailing'],
      mailing: ['smtp'],
      smtpPort: sink.port,
      options: { comments_notify: '0', moderation_notify: '0' },
      ...settings,
    },
    wordpress.url,
  );
  wordpress.query(`DELETE FROM wp_posts WHERE ID = ${postId}`);
  const post = await site.createPost([], { import_id: postId, post_name: 'sample-post' });
  wordpress.query(`TRUNCATE wp_comments; TRUNCATE wp_commentmeta;
    DELETE FROM wp_options WHERE option_name LIKE 'comment_elements%';
    DROP TABLE IF EXISTS wp_comment_elements_likes, wp_comment_elements_totals;
    ${redated('database.sql', then)}
    UPDATE wp_posts SET comment_count = (SELECT COUNT(*) FROM wp_comments WHERE comment_approved = '1')`);
  const stored = JSON.parse(redated('site.json', then));
  rmSync(join(wordpress.root, 'wp-content/uploads'), { recursive: true, force: true });
  for (const [path, text] of Object.entries(stored.files)) {
    mkdirSync(dirname(join(wordpress.root, path)), { recursive: true });
    writeFileSync(join(wordpress.root, path), text);
  }
  return {
    ...stored,
    site,
    post,
    storage: JSON.parse(redated('storage.json', then).replaceAll('ORIGIN', site.url)),
    /** The stored event is due by now, and has to serve as it is. */
    async mails() {
      await (await fetch(`${site.url}/wp-cron.php`)).text();
      await site.call({ do: 'makeEventsDue' });
      return sink.mails.splice(0);
    },
    async write(comment, more) {
      const fields = { author: 'Other', email: 'other@example.com', comment_post_ID: postId };
      const body = new URLSearchParams({ ...fields, comment, ...more });
      assert.ok((await fetch(`${site.url}/wp-comments-post.php`, { method: 'POST', body })).ok);
    },
  };
}

const commentOf = async (post, id) => (await post.stored()).find((comment) => comment.id === id);

it('shows its likes, pin and edit, and a moderator can go on from there', async (t) => {
  const { site, post } = await releasedSite(t);
  const admin = await newReader(t);
  await site.logIn(admin, 'admin');
  await showsLikes(await admin.visit(post.url), ids.liked, 2, true);
  const { pinned, liked, wish, mailed, retried, due, asked, lifted, unasked } = ids;
  assert.deepEqual(await admin.ids(), [pinned, liked, wish, mailed, retried, due, asked, lifted, unasked]);
  assert.equal(await admin.text(`#comment-${wish} .comment-edited`), 'Edited');
  await like(admin, liked);
  await showsLikes(await admin.visit(), liked, 1, false);

  await restoreComment(admin, site.url, ids.deleted);
  assert.equal((await commentOf(post, lifted)).parent, ids.deleted);
});

it('gives a reader their draft, order, likes, wish, last visit and right to edit', async (t) => {
  const { post, storage } = await releasedSite(t);
  const reader = await newReader(t);
  // A saved place serves only after a reload, and a page that runs the script would note this visit.
  await reader.page.setJavaScriptEnabled(false);
  await reader.page.goto(post.url);
  await reader.run((areas) => {
    for (const [area, values] of Object.entries(areas)) Object.assign(window[area], values);
  }, storage);
  await reader.page.setJavaScriptEnabled(true);
  await reader.visit();

  await reader.page.waitForSelector('[data-order=desc][aria-pressed=true]');
  await reader.page.waitForSelector(`#comment-${ids.liked} form`);
  await showsLikes(reader, ids.liked, 2, true);
  await reader.rest();
  assert.equal(await reader.value(), 'A sample draft.');
  assert.equal(await reader.count('[name=comment_elements_notify]:checked'), 1);
  assert.deepEqual(await reader.page.$$eval('.comment-new', (items) => items.map(({ id }) => id).sort()), [
    `comment-${ids.due}`,
    `comment-${ids.unasked}`,
  ]);

  await like(reader, ids.liked);
  await showsLikes(reader, ids.liked, 1, false);
  await edit(reader, ids.wish, 'Edited again');
  assert.equal((await commentOf(post, ids.wish)).text, 'Edited again');
});

it('honours the tickets in its cached pages', async (t) => {
  // With the REST API closed, only a ticket opens a route.
  const { post, classes, requests } = await releasedSite(t, { plugins: ['closed-rest'] });
  const page = await (await fetch(post.url)).text();
  for (const names of Object.values(classes)) assert.ok(page.includes(names.split(' ')[0]), names);

  const edited = { ...requests.edit, base: requests.edit.text, text: 'Edited again' };
  const asks = { like: { ...requests.like, liked: false }, preview: requests.preview, edit: edited };
  for (const [action, values] of Object.entries(asks)) {
    assert.equal((await ask(post, action, { ...values, ticket: token() })).status, 403, action);
    assert.equal((await ask(post, action, values)).status, 200, action);
  }
  assert.equal((await commentOf(post, ids.wish)).text, 'Edited again');
});

it('carries its pulse on, at the addresses in its cached pages', async (t) => {
  const { site, post, files, pulseAddresses, requests, write } = await releasedSite(t);
  const [path, text] = Object.entries(files).find(([name]) => name.endsWith('.json'));
  const [, name] = /(\w+)\.json$/.exec(path);
  const old = JSON.parse(text);
  const pulses = () =>
    Promise.all(
      pulseAddresses.map(async (address) =>
        (await fetch(site.url + address.replace('{name}', name).replace('{time}', '0'))).json(),
      ),
    );
  assert.deepEqual(await pulses(), [old, old]);

  await write('News');
  await ask(post, 'like', { ...requests.like, reader: token() });
  for (const { revision, likesRevision, likes, changes } of await pulses()) {
    assert.deepEqual([revision, likesRevision], [old.revision + 1, old.likesRevision + 1]);
    assert.deepEqual(likes, { [Object.keys(old.likes)[0]]: 3 });
    assert.deepEqual([changes.slice(0, -1), changes.at(-1).kind], [old.changes, 'added']);
  }
});

it('sends its due mails once, and honours its addresses and the links in its mails', async (t) => {
  const { site, links, mails, write } = await releasedSite(t);
  const due = await mails();
  const to = (address) => due.filter((mail) => mail.to === address);
  assert.equal(due.length, 3);
  assert.deepEqual(quotesIn(to('reader@example.com')).sort(), [
    'A sample reply whose mail has failed once.',
    'A sample reply whose mail is due.',
  ]);
  assert.deepEqual(await mails(), []);

  async function toldOf(text) {
    for (const id of [ids.wish, ids.asked, ids.unasked]) await write(`${text} ${id}`, { comment_parent: id });
    return (await mails()).map((mail) => mail.to).sort();
  }
  assert.deepEqual(await toldOf('First'), ['reader@example.com']);
  for (const link of [
    site.url + links.unsubscribe,
    site.url + links.confirm,
    linkIn(to('new@example.com')[0], 'confirm'),
  ])
    assert.equal((await press(link)).status, 200);
  assert.deepEqual(await toldOf('Second'), ['asked@example.com', 'new@example.com']);
});

it('prunes its counts for the rate limit at the next request', async (t) => {
  const { post, requests } = await releasedSite(t, { rateLimit: true });
  const old = wordpress.query(RATE_ROWS).flat();
  assert.equal(old.length, 6);
  assert.equal((await ask(post, 'preview', requests.preview)).status, 200);
  const left = wordpress.query(RATE_ROWS).flat();
  assert.deepEqual([left.length, left.filter((name) => old.includes(name))], [1, []]);
});
