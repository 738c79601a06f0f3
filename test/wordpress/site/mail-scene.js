// Cron and the mails that are due belong to the whole site, so these scenes have a WordPress of their own.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { startSmtpSink } from '../../support/smtp.js';
import { openSite } from './index.js';
import { startWordPress } from './start.js';

const SENDMAIL = fileURLToPath(new URL('sendmail.php', import.meta.url));
export const MINUTE = 60;
export const DAY = 24 * 60 * MINUTE;

let wordpress;
export function useOwnWordPress() {
  before(async () => (wordpress = await startWordPress({ withPlugin: true })));
  after(() => wordpress.stop());
}

export function linkIn({ text }, step) {
  const [link] = new RegExp(`http\\S+comment-elements-mail=${step}\\S+`).exec(text) ?? [];
  assert.ok(link, `the mail has a link to ${step}`);
  return link;
}
export const press = (link) => fetch(link, { method: 'POST' });
/** The replies that these mails quote. */
export const quotesIn = (mails) => mails.map(({ text }) => /^> (.*)/m.exec(text)?.[1]);
export const isFromSite = ({ headers }) => headers['user-agent']?.startsWith('WordPress/');

/** A site whose mails go to an SMTP sink, with one post and an address that has done nothing yet. */
export async function mailScene(t, { comments = [], fields, plugins = [], ...settings } = {}) {
  const sink = await startSmtpSink();
  t.after(sink.close);
  const site = await openSite(
    t,
    {
      ourPlugin: true,
      reachesItself: true,
      attributes: { notify: true, likes: true },
      options: { comments_notify: '0', moderation_notify: '0', moderation_keys: 'doubtful' },
      plugins: ['mailing', ...plugins],
      smtpPort: sink.port,
      ...settings,
    },
    wordpress.url,
  );
  await site.call({ do: 'forgetMails' });
  const post = await site.createPost(comments, fields);
  const email = `${randomUUID()}@example.com`;

  /** Runs wp-cron.php as a server's own cron does, at a time when the plugin's events are due. */
  async function cron() {
    await site.call({ do: 'makeEventsDue' });
    const env = {
      ...process.env,
      HTTP_HOST: new URL(site.url).host,
      REQUEST_URI: '/wp-cron.php',
      HTTP_X_TEST_SETTINGS: encodeURIComponent(JSON.stringify(site.settings)),
    };
    const sendmail = `sendmail_path="php -n '${SENDMAIL}' ${sink.port}"`;
    const { stderr } = await promisify(execFile)(
      'php',
      ['-d', sendmail, join(wordpress.root, 'wp-cron.php')],
      { env },
    );
    assert.doesNotMatch(stderr, /plugins\/comment-elements/);
  }
  async function mails() {
    await cron();
    return sink.mails.splice(0);
  }
  /** Posts the form, and gives the comment's id. */
  async function write(comment, more, headers) {
    const values = {
      comment,
      author: 'Other',
      email: 'other@example.com',
      comment_post_ID: post.id,
      ...more,
    };
    const request = { method: 'POST', body: new URLSearchParams(values), headers, redirect: 'manual' };
    const answer = await fetch(`${site.url}/wp-comments-post.php`, request);
    assert.equal(answer.status, 302);
    return Number(/#comment-(\d+)/.exec(answer.headers.get('location'))[1]);
  }
  return {
    site,
    post,
    sink,
    email,
    cron,
    mails,
    write,
    subscribe: (text, more, headers) =>
      write(text, { email, comment_elements_notify: '1', ...more }, headers),
    passTime: (seconds) => site.call({ do: 'passTime', seconds }),
    health: () => site.call({ do: 'health' }),
  };
}

/** The same, after that address has written a comment, asked for mails and confirmed. */
export async function confirmedScene(t, settings) {
  const scene = await mailScene(t, settings);
  const id = await scene.subscribe('Tell me');
  const [confirmation] = await scene.mails();
  await press(linkIn(confirmation, 'confirm'));
  const reply = (text, more) => scene.write(text, { comment_parent: id, ...more });
  async function mailsAfter(text, more) {
    await reply(text, more);
    return scene.mails();
  }
  return { ...scene, id, confirmation, reply, mailsAfter };
}
