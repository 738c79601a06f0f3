// The built zip on the oldest PHP that its header allows and on the newest, with every extra on.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'node:test';
import { act, button, edit, like, showsLikes } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { startSmtpSink } from '../support/smtp.js';
import { deletePlugin, follow, uploadPlugin } from './site/dashboard.js';
import { CLASSIC, openSite, thread } from './site/index.js';
import { linkIn, press, quotesIn } from './site/mail-scene.js';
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

for (const php of [OLDEST, NEWEST]) {
  it(`runs from activation to deletion on PHP ${php}, and logs nothing`, async (t) => {
    const { url, root, site, complaints, mails } = await siteOn(t, php);
    const [admin, guest] = [await newReader(t), await newReader(t)];
    const folder = join(root, 'wp-content/plugins/comment-elements');
    await admin.page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
    await site.logIn(admin, 'admin');

    await uploadPlugin(admin, url);
    assert.deepEqual(complaints(), []);
    await follow(admin, '[data-plugin^=comment-elements] .settings a');
    await admin.page.$$eval('[name="comment_elements[extras][]"]', (boxes) =>
      boxes.forEach((box) => box.click()),
    );
    await follow(admin, '#submit');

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
    await act(guest, 'delete', (await guest.post('Second thoughts')).id);
    await guest.click(button('confirm'));
    await guest.until(() => window.events.some(({ type }) => type === 'comment-removed'));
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

    for (const screen of SCREENS) assert.ok((await admin.page.goto(`${url}/wp-admin/${screen}`)).ok());

    await deletePlugin(admin, url);
    assert.deepEqual(await site.call({ do: 'leftovers' }), []);
    assert.deepEqual(complaints(), []);

    // An empty log proves something only if a notice from that folder would reach it.
    mkdirSync(folder);
    writeFileSync(join(folder, 'faulty.php'), '<?php require "/wordpress/wp-load.php"; echo $unset;');
    await fetch(`${url}/wp-content/plugins/comment-elements/faulty.php`);
    assert.match(complaints().join(), /Undefined variable/);
  });
}
