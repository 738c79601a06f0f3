// No mail is lost or sent twice, whatever overlaps or fails.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { it } from 'node:test';
import { DROP, gate } from '../support/server.js';
import { BAD_GATEWAY, CHALLENGE } from './site/faults.js';
import {
  confirmedScene,
  DAY,
  isFromSite,
  linkIn,
  mailScene,
  MINUTE,
  press,
  quotesIn,
  useOwnWordPress,
} from './site/mail-scene.js';

useOwnWordPress();

const EVENT = 'comment_elements_send_mails';
const numbered = (count) => Array.from({ length: count }, (_, index) => `Reply ${index + 10}`);

async function assertStuck(health, reason) {
  const { status, description } = await health();
  assert.equal(status, 'critical');
  assert.match(description, reason);
}

it('mails a reply that another overtakes during its spam check', async (t) => {
  const { site, reply, mails } = await confirmedScene(t);
  const [checking, checked] = [gate(), gate()];
  site.settings.mailing = ['spamCheck'];
  site.intercept = ({ url }) => {
    if (url.pathname !== '/spam-check') return undefined;
    checking.open();
    return checked.then(() => 'Not spam');
  };
  const slow = reply('Slow');
  await checking;
  site.settings.mailing = [];
  await reply('Fast');
  checked.open();
  await slow;
  assert.deepEqual(quotesIn(await mails()).sort(), ['Fast', 'Slow']);
});

it('mails each of 30 replies at once exactly once, with three runs at once', async (t) => {
  const { site, reply, cron, mails } = await confirmedScene(t);
  await Promise.all(numbered(30).map((text) => reply(text)));
  await Promise.all([cron(), cron(), cron()]);
  assert.deepEqual(quotesIn(await mails()).sort(), numbered(30));
  assert.deepEqual(await site.call({ do: 'events' }), [EVENT]);
});

it('lets a second run pass the mail that the first is sending', async (t) => {
  const { sink, reply, cron, mails } = await confirmedScene(t);
  for (const text of numbered(3)) await reply(text);
  const [sending, sent] = [gate(), gate()];
  sink.hold = () => {
    sink.hold = undefined;
    sending.open();
    return sent;
  };
  const first = cron();
  await sending;
  const meanwhile = await mails().finally(sent.open);
  await first;
  assert.deepEqual([quotesIn(meanwhile), await mails()], [numbered(3), []]);
});

for (const [name, answer, reason] of [
  ['a firewall’s 403', CHALLENGE, /firewall.*HTTP 403/],
  ['a 502', BAD_GATEWAY, /HTTP 502/],
  ['a cut connection', DROP, /its own page/],
  ['a cache’s old copy', '<p>An old copy</p>', /cache.*HTTP 200/],
]) {
  it(`tries again after ${name}, and tells the owner`, async (t) => {
    const { site, mails, mailsAfter, health } = await confirmedScene(t);
    site.intercept = (request) => (isFromSite(request) ? answer : undefined);
    assert.deepEqual(await mailsAfter('Patience'), []);
    await assertStuck(health, reason);
    site.intercept = undefined;
    assert.deepEqual(quotesIn(await mails()), ['Patience']);
    assert.equal((await health()).status, 'good');
  });
}

it('sends the link alone after a day behind a firewall plugin', async (t) => {
  const { mails, mailsAfter, health, passTime } = await confirmedScene(t, { mailing: ['firewall'] });
  assert.deepEqual(await mailsAfter('Perhaps for members'), []);
  await assertStuck(health, /HTTP 403/);
  await passTime(DAY);
  assert.match((await mails())[0].text, /^http\S+#comment-\d+\n\n-- /);
});

it('tries a confirmation and a reply again that the mail server has refused', async (t) => {
  const { sink, email, mails, subscribe, reply, health } = await confirmedScene(t, { mailing: ['smtp'] });
  sink.refusal = `451 <${email}> Come back later`;
  await reply('Patience');
  await subscribe('Me too', { email: 'second@example.com' });
  assert.deepEqual(await mails(), []);
  await assertStuck(health, /again: 2.*mail settings.*Come back later/);
  assert.doesNotMatch((await health()).description, /@/);
  sink.refusal = undefined;
  assert.deepEqual((await mails()).map(({ to }) => to).sort(), [email, 'second@example.com'].sort());
  assert.deepEqual(await mails(), []);
});

it('pauses between tries once several have failed, and gives up in the end', async (t) => {
  const { site, sink, cron, mails, reply, passTime, health } = await confirmedScene(t);
  sink.refusal = '550 No such user';
  await reply('Patience');
  for (let tries = 0; tries < 5; tries++) await cron();
  sink.refusal = undefined;
  assert.deepEqual(await mails(), []);
  await passTime(2 * MINUTE);
  assert.deepEqual(quotesIn(await mails()), ['Patience']);

  sink.refusal = '550 No such user';
  const name = `comment_elements_due_reply_${await reply('Hopeless')}`;
  const row = (await site.call({ do: 'ownOptions' }))[name];
  await site.call({ do: 'store', options: { [name]: { ...row, tries: 129 } } });
  await cron();
  await assertStuck(health, /mail settings/);
  await passTime(DAY / 4);
  await cron();
  assert.equal((await site.call({ do: 'ownOptions' }))[name], undefined);
});

it('loses nothing when a run dies midway', async (t) => {
  const { site, mails, reply, passTime, health } = await confirmedScene(t, { mailing: ['exit'] });
  for (const text of ['Before', 'Fatal', 'After']) await reply(text);
  assert.deepEqual(quotesIn([...(await mails()), ...(await mails())]), ['Before', 'After']);
  await passTime(15 * MINUTE);
  assert.deepEqual(await mails(), []);
  await assertStuck(health, /PHP stopped/);
  site.settings.mailing = [];
  await passTime(15 * MINUTE);
  assert.deepEqual(quotesIn(await mails()), ['Fatal']);
});

it('goes on with the next mail when another plugin throws', async (t) => {
  const { reply, mailsAfter, health } = await confirmedScene(t, { mailing: ['throw'] });
  await reply('Fatal');
  assert.deepEqual(quotesIn(await mailsAfter('After')), ['After']);
  await assertStuck(health, /A broken plugin/);
});

it('drops a waiting mail whose reader has unsubscribed or whose reply is gone', async (t) => {
  const { post, reply, mails, health, confirmation } = await confirmedScene(t);
  await post.remove(await reply('Deleted'));
  assert.deepEqual(await mails(), []);
  await reply('Unwanted');
  await press(linkIn(confirmation, 'unsubscribe'));
  assert.deepEqual([await mails(), (await health()).status], [[], 'good']);
});

it('shows on the Site Health screen that WP-Cron does not run, and restores a lost event there', async (t) => {
  const { site, reply, passTime, health } = await confirmedScene(t);
  await reply('Waiting');
  assert.equal((await health()).status, 'good');
  await passTime(16 * MINUTE);
  await site.call({ do: 'loseEvents' });
  const cookies = (await fetch(`${site.url}/?test-log-in=admin`)).headers.getSetCookie();
  const headers = { cookie: cookies.map((line) => line.split(';')[0]).join('; ') };
  const screen = await (await fetch(`${site.url}/wp-admin/site-health.php`, { headers })).text();
  assert.ok(/Mails about replies are stuck.*WP-Cron has not run/.test(screen));
  assert.deepEqual(await site.call({ do: 'events' }), [EVENT]);
});

it('restores a lost event in any run of WP-Cron', async (t) => {
  const { site, reply, mails } = await confirmedScene(t);
  await reply('Waiting');
  await site.call({ do: 'loseEvents' });
  assert.deepEqual(quotesIn(await mails()), ['Waiting']);
});

it('ends the event when mails are switched off', async (t) => {
  const { site, reply, mails } = await confirmedScene(t);
  await reply('Waiting');
  site.settings.attributes = {};
  assert.deepEqual([await mails(), await site.call({ do: 'events' })], [[], []]);
});

it('works with an object cache that outlasts requests', async (t) => {
  const objectCache = mkdtempSync(join(tmpdir(), 'object-cache-'));
  t.after(() => rmSync(objectCache, { recursive: true }));
  const { sink, mails, mailsAfter, confirmation } = await confirmedScene(t, {
    plugins: ['object-cache'],
    objectCache,
  });
  sink.refusal = '451 Later';
  assert.deepEqual(await mailsAfter('One'), []);
  sink.refusal = undefined;
  // The page has been marked by now, and the mark must not have reached the cache.
  assert.match((await mails())[0].text, /\n> One\n\nhttp/);
  assert.deepEqual(await mails(), []);
  await press(linkIn(confirmation, 'unsubscribe'));
  assert.deepEqual(await mailsAfter('Two'), []);
});

it('costs a reader’s page no query, with a mail due and the event lost', async (t) => {
  const { site, post, subscribe } = await mailScene(t);
  await subscribe('Tell me');
  await site.call({ do: 'loseEvents' });
  site.settings.mailing = ['queryLog'];
  const callers = JSON.parse((await (await fetch(post.url)).text()).split('\nQueries: ')[1]);
  assert.ok(callers.length > 0);
  assert.deepEqual(
    callers.filter((caller) => /CommentElements\\(Mail|Dashboard)/.test(caller)),
    [],
  );
});

for (const isHeld of [false, true]) {
  it(`mails every reply once, at whichever write its ${isHeld ? 'approval' : 'post'} dies`, async (t) => {
    const { site, post, id, reply, mails } = await confirmedScene(t, { plugins: ['interruptions'] });
    const fields = {
      author: 'Other',
      email: 'other@example.com',
      comment_post_ID: post.id,
      comment_parent: id,
    };
    for (let write = 1, hasDied = true; hasDied; write++) {
      const held = isHeld && (await reply(`A doubtful reply ${write}`));
      const body = new URLSearchParams({ ...fields, comment: `Reply ${write}` });
      Object.assign(site.settings, { diesAnywhere: true, dieAtWrite: write });
      const response = await (held
        ? fetch(`${site.url}/?test-approve=${held}`)
        : fetch(`${site.url}/wp-comments-post.php`, { method: 'POST', body, redirect: 'manual' }));
      hasDied = (await response.text()).includes('died');
      site.settings.diesAnywhere = false;
    }
    const replies = (await post.stored()).filter(({ parent, approved }) => parent && approved === '1');
    assert.ok(replies.length > 2);
    assert.deepEqual(quotesIn(await mails()).sort(), replies.map(({ text }) => text).sort());
    assert.deepEqual(await mails(), []);
  });
}

it('does not take a page that is cut off for one that withholds the reply', async (t) => {
  const { site, mails, mailsAfter, health } = await confirmedScene(t);
  site.intercept = async (request, pass) => {
    const response = await pass();
    return isFromSite(request) ? { ...response, body: response.body.subarray(0, 2000) } : response;
  };
  assert.deepEqual(await mailsAfter('An answer'), []);
  await assertStuck(health, /cut off/);
  site.intercept = undefined;
  assert.deepEqual(quotesIn(await mails()), ['An answer']);
});

it('mails a reply whose thread was held at its turn, once that is undone', async (t) => {
  const { site, post, id, reply, mails } = await confirmedScene(t);
  await reply('An answer');
  await site.call({ do: 'setStatus', id, status: 'hold' });
  assert.deepEqual([await mails(), await mails()], [[], []]);
  await post.approve(id);
  assert.deepEqual(quotesIn(await mails()), ['An answer']);
});
