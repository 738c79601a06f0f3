// The plugin's parts of the dashboard.
import assert from 'node:assert/strict';
import { after, before, it } from 'node:test';
import { newReader, useBrowser } from '../support/reader.js';
import { follow } from './site/dashboard.js';
import { flat, openSite } from './site/index.js';
import { startWordPress } from './site/start.js';

useBrowser();

// Saving the Discussion screen changes the whole site.
let wordpress;
before(async () => (wordpress = await startWordPress({ withPlugin: true })));
after(() => wordpress.stop());

async function adminOn(t, settings) {
  const site = await openSite(t, { ourPlugin: true, ...settings }, wordpress.url);
  const admin = await newReader(t);
  await site.logIn(admin, 'admin');
  return { site, admin };
}

it('marks a pinned comment, and offers Pin as soon as a row is approved', async (t) => {
  const { site, admin } = await adminOn(t);
  const post = await site.createPost([{ ...flat(1)[0], approved: '0' }]);
  const row = `#comment-${post.ids[0]}`;
  const shown = () =>
    admin.page.$$eval(`${row} .comment-elements-pin`, (parts) =>
      parts.filter((part) => part.checkVisibility()).map((part) => /\w+/.exec(part.textContent)[0]),
    );
  const inline = (step) =>
    Promise.all([
      admin.page.waitForResponse((response) => response.request().postData()?.includes('dim-comment')),
      admin.page.$eval(`${row} .row-actions .${step} a`, (link) => link.click()),
    ]);
  await admin.page.goto(`${site.url}/wp-admin/edit-comments.php?p=${post.id}`);
  assert.deepEqual(await shown(), []);
  await inline('approve');
  assert.deepEqual(await shown(), ['Pin']);
  await follow(admin, `${row} .comment-elements-pin a`);
  assert.deepEqual(await shown(), ['Pinned', 'Unpin']);
  await inline('unapprove');
  assert.deepEqual(await shown(), []);
});

it('purges known page caches when the extras change, and says to clear others', async (t) => {
  const { site, admin } = await adminOn(t, { plugins: ['purge-log'], reachesItself: true });
  let purges = 0;
  site.intercept = ({ url }) => (url.pathname === '/purge-all' ? String(++purges) : undefined);
  await admin.page.goto(`${site.url}/wp-admin/options-discussion.php`);
  for (const [ticks, expected] of [
    [false, 0],
    [true, 1],
    [false, 1],
    [true, 2],
  ]) {
    if (ticks) await admin.page.$eval('[value=likes]', (box) => box.click());
    await follow(admin, '#submit');
    assert.equal(purges, expected);
    assert.equal(/clear that cache too/.test(await admin.text('.settings-error')), ticks);
  }
});
