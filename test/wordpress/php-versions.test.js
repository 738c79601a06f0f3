// The built zip on the oldest PHP that its header allows and on the newest, with every extra on.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { act, button, edit, like, showsLikes } from '../support/actions.js';
import { buildPluginAt, lacking, LAST_RELEASE } from '../support/history.js';
import { newReader, useBrowser } from '../support/reader.js';
import { startSmtpSink } from '../support/smtp.js';
import {
  deletePlugin,
  replacePlugin,
  restoreComment,
  switchOnEveryExtra,
  uploadPlugin,
} from './site/dashboard.js';
import { CLASSIC, openSite, thread } from './site/index.js';
import { linkIn, press, quotesIn } from './site/mail-scene.js';
import { filesIn, folderIn, picture, sendPictures } from './site/pictures.js';
import { startWordPress } from './site/start.js';

useBrowser();

const [, OLDEST] = /Requires PHP: ([\d.]+)/.exec(readFileSync('src/wordpress/comment-elements.php', 'utf8'));
const NEWEST = '8.5';
const SCREENS = ['', 'edit-comments.php', 'site-health.php', 'options-privacy.php?tab=policyguide'];

/** Playground fixes the site's URL, so readers reach it without a proxy. */
async function siteOn(t, php) {
  const [wordpress, sink] = [await startWordPress({ php }), await startSmtpSink()];
  t.after(wordpress.stop);
  t.after(sink.close);
  const settings = {
    theme: CLASSIC,
    head: '',
    reachesItself: true,
    plugins: ['mailing'],
    mailing: ['smtp'],
    smtpPort: sink.port,
    options: { comments_notify: '0', moderation_notify: '0', moderation_keys: 'doubtful' },
  };
  writeFileSync(join(wordpress.root, 'test-settings.json'), JSON.stringify(settings));
  const site = await openSite(t, settings, wordpress.url);
  const log = join(wordpress.root, 'wp-content/debug.log');

  return {
    ...wordpress,
    site,
    /** WordPress's own files have deprecations on a PHP that is newer than they are. */
    complaints: () =>
      (existsSync(log) ? readFileSync(log, 'utf8') : '')
        .split('\n')
        .filter((line) =>
          /plugins\/comment-elements|called <strong>incorrectly|Fatal|database error/.test(line),
        ),
    async mails() {
      await site.call({ do: 'makeEventsDue' });
      await (await fetch(`${wordpress.url}/wp-cron.php`)).text();
      return sink.mails.splice(0);
    },
  };
}

async function ownerOf(t, site) {
  const admin = await newReader(t);
  await admin.page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await site.logIn(admin, 'admin');
  return admin;
}

async function remove(reader, id) {
  await act(reader, 'delete', id);
  await reader.click(button('confirm'));
  await reader.until(() => window.events.some(({ type }) => type === 'comment-removed'));
}

/** It ends in a hash of the scripts. */
function builtVersion() {
  const files = unzipSync(readFileSync('dist/comment-elements.zip'));
  return /'([\d.]+-[\da-f]{8})'/.exec(strFromU8(files['comment-elements/comment-elements.php']))[1];
}

let releasedZip;

for (const php of [OLDEST, NEWEST]) {
  it(`runs from activation to deletion on PHP ${php}, and logs nothing`, async (t) => {
    const { url, root, site, complaints, mails } = await siteOn(t, php);
    const [admin, guest] = [await ownerOf(t, site), await newReader(t)];
    await uploadPlugin(admin, url);
    assert.deepEqual(complaints(), []);
    await switchOnEveryExtra(admin, url);

    const post = await site.createPost(thread([null, 0, null]));
    const page = await guest.page.goto(post.url);
    assert.ok(page.headers()['x-powered-by'].startsWith(`PHP/${php}.`));
    await like(guest, post.ids[0]);
    await showsLikes(guest, post.ids[0], 1, true);
    await guest.write('First words');
    await act(guest, 'preview');
    await guest.page.waitForSelector('.comment-preview');
    await guest.click('[name=comment_elements_notify]');
    const { id } = await guest.submit();
    await edit(guest, id, 'Better words');
    await remove(guest, (await guest.post('Second thoughts')).id);
    const held = await guest.post('Something doubtful');
    await press(linkIn((await mails())[0], 'confirm'));

    await admin.visit(post.url);
    await admin.reply(id);
    await admin.post('An answer');
    assert.deepEqual(quotesIn(await mails()), ['An answer']);
    await act(admin, 'approve', held.id);
    await act(admin, 'pin', post.ids[2]);
    await act(admin, 'trash', post.ids[1]);
    assert.deepEqual(
      (await post.stored()).map(({ approved, text }) => `${approved} ${text}`),
      [
        '1 Sample comment 0.',
        'trash Sample comment 1.',
        '1 Sample comment 2.',
        '1 Better words',
        'trash Second thoughts',
        '1 Something doubtful',
        '1 An answer',
      ],
    );
    assert.equal((await (await guest.visit()).ids())[0], post.ids[2]);
    await guest.page.goto('about:blank');

    const pictures = ['jpeg', 'png', 'webp'].map((type) => picture(type));
    const { message } = await sendPictures({ url }, post, pictures, { descriptions: ['A sample'] });
    assert.deepEqual([message, filesIn(root).length], [undefined, 3]);

    for (const screen of SCREENS) assert.ok((await admin.page.goto(`${url}/wp-admin/${screen}`)).ok());

    await deletePlugin(admin, url);
    assert.deepEqual(await site.call({ do: 'leftovers' }), []);
    assert.equal(existsSync(folderIn(root)), false);
    assert.deepEqual(complaints(), []);

    // An empty log proves something only if a notice from that folder would reach it.
    const folder = join(root, 'wp-content/plugins/comment-elements');
    mkdirSync(folder);
    writeFileSync(join(folder, 'faulty.php'), '<?php require "/wordpress/wp-load.php"; echo $unset;');
    await fetch(`${url}/wp-content/plugins/comment-elements/faulty.php`);
    assert.match(complaints().join(), /Undefined variable/);
  });

  it(`keeps its data and an open tab through an update from the last release on PHP ${php}`, async (t) => {
    if (lacking(LAST_RELEASE)) return t.skip(lacking(LAST_RELEASE));
    releasedZip ??= buildPluginAt(LAST_RELEASE);
    const { url, site, complaints, mails } = await siteOn(t, php);
    const [admin, guest] = [await ownerOf(t, site), await newReader(t)];
    await uploadPlugin(admin, url, releasedZip);
    await switchOnEveryExtra(admin, url);
    const settings = await site.call({ do: 'option', name: 'comment_elements' });

    const post = await site.createPost(thread([null, null]));
    const [liked, pinned] = post.ids;
    await like(await guest.visit(post.url), liked);
    await guest.write('Tell me');
    await guest.click('[name=comment_elements_notify]');
    const wish = Number((await guest.submit()).id);
    await press(linkIn((await mails())[0], 'confirm'));
    const deleted = Number((await guest.post('Second thoughts')).id);
    const [lifted] = await post.add({ text: 'A reply that stays', parent: deleted });
    await remove(guest, deleted);
    await act(await admin.visit(post.url), 'pin', pinned);
    await guest.reply(liked);
    await guest.write('Written across the update');
    const parentOfLifted = async () => (await post.stored()).find(({ id }) => id === lifted).parent;
    assert.equal(await parentOfLifted(), 0);
    const before = await post.stored();

    await replacePlugin(admin, url);
    assert.deepEqual(await post.stored(), before);
    assert.deepEqual(await site.call({ do: 'option', name: 'comment_elements' }), settings);

    // The tab posts by itself or leaves that to the browser, as its chunks allow.
    await guest.click('#submit');
    await guest.page.waitForSelector(`#comment-${liked} .depth-2[id^=comment-] ::-p-text(across the update)`);
    await guest.until(() => document.readyState === 'complete' && !document.querySelector('#comment').value);
    assert.deepEqual(
      (await post.stored()).slice(before.length).map(({ parent, text }) => [parent, text]),
      [[liked, 'Written across the update']],
    );

    await showsLikes(await guest.visit(post.url), liked, 1, true);
    assert.ok(await guest.page.$(`script[src$="auto.js?ver=${builtVersion()}"]`), 'today’s plugin runs');
    assert.equal((await guest.ids())[0], pinned);
    await like(guest, liked);
    await showsLikes(guest, liked, 0, false);
    await guest.page.goto('about:blank');

    await (await admin.visit(post.url)).reply(wish);
    await admin.post('An answer');
    assert.deepEqual(quotesIn(await mails()), ['An answer']);
    await restoreComment(admin, url, deleted);
    assert.equal(await parentOfLifted(), deleted);

    assert.deepEqual(complaints(), []);
  });
}
