import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { it } from 'node:test';
import { like } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const linkIn = ({ message }, step) =>
  new RegExp(`http\\S+comment-elements-mail=${step}\\S+`).exec(message)[0];

/** A writer who has asked for mails, and the confirmation that they got. */
async function scene(t, settings) {
  const options = { comments_notify: '0', moderation_notify: '0', moderation_keys: 'doubtful' };
  const { site, post, reader } = await anyScene(t, {
    ourPlugin: true,
    attributes: { notify: true, likes: true },
    options,
    ...settings,
  });
  const email = `${randomUUID()}@example.com`;
  const mails = () => site.call({ do: 'sendMails', post: post.id });
  async function subscribe(text) {
    await reader.click('[name=comment_elements_notify]');
    return (await reader.post(text, { email })).id;
  }
  async function press(link) {
    await reader.page.goto(link);
    assert.equal(await reader.count('form[method=post]'), 1);
    await Promise.all([reader.page.waitForNavigation(), reader.click('form button')]);
  }
  const id = await subscribe('Tell me');
  async function reply(comment, fields) {
    const body = new URLSearchParams({
      comment,
      author: 'Other',
      email: 'other@example.com',
      comment_post_ID: post.id,
      comment_parent: id,
      ...fields,
    });
    await fetch(`${site.url}/wp-comments-post.php`, { method: 'POST', body, redirect: 'manual' });
    return mails();
  }
  assert.deepEqual(await post.mails(), [], 'nothing is sent inside the post');
  const [confirmation, ...others] = await mails();
  assert.deepEqual([confirmation.to, others], [email, []]);
  return { site, post, reader, email, mails, subscribe, press, reply, confirmation };
}

it('sends one confirmation and nothing else until its button is pressed', async (t) => {
  const { mails, subscribe, press, reply, confirmation } = await scene(t);
  await subscribe('Tell me again');
  assert.deepEqual(await mails(), []);
  assert.equal((await fetch(linkIn(confirmation, 'confirm'))).status, 200);
  assert.equal((await fetch(`${linkIn(confirmation, 'confirm')}x`, { method: 'POST' })).status, 404);
  assert.deepEqual(await reply('Too early'), []);
  await press(linkIn(confirmation, 'confirm'));
  assert.equal((await reply('In time')).length, 1);
});

it('mails approved replies once, as text, and not one’s own', async (t) => {
  const { site, post, email, mails, press, reply, confirmation } = await scene(t, {
    fields: { post_title: 'A title\r\nBcc: a@example.com' },
  });
  await press(linkIn(confirmation, 'confirm'));
  assert.deepEqual(await reply('My own', { email }), []);
  assert.deepEqual(await reply('A doubtful <b>word</b> &amp; more'), []);
  const { id } = (await post.stored()).at(-1);
  await post.approve(id);
  const [mail, ...others] = await mails();
  assert.deepEqual(others, []);
  assert.match(mail.message, /^Other wrote:\n\n> A doubtful word & more\n\n.*#comment-/);
  assert.doesNotMatch(mail.subject, /[\r\n]/);
  await site.call({ do: 'updateComment', fields: { comment_ID: id, comment_approved: '0' } });
  await post.approve(id);
  assert.deepEqual(await mails(), []);
});

it('stops with one click, and not when a scanner opens the link', async (t) => {
  const { press, reply, confirmation } = await scene(t);
  await press(linkIn(confirmation, 'confirm'));
  const link = linkIn(confirmation, 'unsubscribe');
  await fetch(link);
  const [mail] = await reply('One');
  for (const { headers } of [confirmation, mail])
    assert.deepEqual(headers.slice(-2), [
      `List-Unsubscribe: <${link}>`,
      'List-Unsubscribe-Post: List-Unsubscribe=One-Click',
    ]);
  await fetch(link, { method: 'POST', body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) });
  assert.deepEqual(await reply('Two'), []);
});

it('tells a guest nothing that their page would withhold', async (t) => {
  const { site, post, press, reply, confirmation } = await scene(t, { reachesItself: true });
  await press(linkIn(confirmation, 'confirm'));
  assert.equal((await reply('Open')).length, 1);
  Object.assign(site.settings, { plugins: ['gates'], gate: 'paywall' });
  assert.deepEqual(await reply('For members'), []);
  assert.equal((await post.stored()).at(-1).text, 'For members');
});

it('joins the export and the erasure of personal data', async (t) => {
  const { site, post, email } = await scene(t);
  const member = await newReader(t);
  await site.logIn(member);
  await like(await member.visit(post.url), post.ids[0]);
  for (const [address, name] of [
    [email, 'Mails about replies to'],
    ['member@example.com', 'Liked'],
  ]) {
    const exported = async () => (await site.call({ do: 'privacy', kind: 'exporters', email: address })).data;
    assert.ok((await exported())[0].data.some((row) => row.name === name));
    assert.equal((await site.call({ do: 'privacy', kind: 'erasers', email: address })).items_removed, true);
    assert.deepEqual(await exported(), []);
  }
});
