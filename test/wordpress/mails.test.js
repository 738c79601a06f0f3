// Who gets which mail, and what it says as it leaves PHPMailer.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { like } from '../support/actions.js';
import { newReader, useBrowser } from '../support/reader.js';
import { BLOCKS, CLASSIC, flat, minute, paged, thread } from './site/index.js';
import {
  confirmedScene,
  DAY,
  linkIn,
  mailScene,
  press,
  quotesIn,
  useOwnWordPress,
} from './site/mail-scene.js';
import { ask, giveSecret, headersOf, sql, token } from './site/routes.js';

useBrowser();
useOwnWordPress();

describe('asking for mails', () => {
  it('sends one confirmation and nothing else until its button is pressed', async (t) => {
    const { post, sink, email, mails, subscribe, write } = await mailScene(t);
    const reader = await (await newReader(t)).visit(post.url);
    await reader.click('[name=comment_elements_notify]');
    const { id } = await reader.post('Tell me', { email });
    await subscribe('Tell me too');
    assert.deepEqual(sink.mails, [], 'nothing is sent inside the post');
    const [confirmation, ...others] = await mails();
    assert.deepEqual([confirmation.to, others], [email, []]);

    const link = linkIn(confirmation, 'confirm');
    await subscribe('Tell me again');
    await reader.page.goto(link);
    assert.equal((await press(`${link}x`)).status, 404);
    await write('Too early', { comment_parent: id });
    assert.deepEqual(await mails(), []);
    await Promise.all([reader.page.waitForNavigation(), reader.click('form[method=post] button')]);
    await write('In time', { comment_parent: id });
    assert.deepEqual(quotesIn(await mails()), ['In time']);
  });

  it('asks again on the day of unsubscribing, once, and revives no old wish', async (t) => {
    const { mails, subscribe, mailsAfter, confirmation } = await confirmedScene(t);
    await press(linkIn(confirmation, 'unsubscribe'));
    const id = await subscribe('I have changed my mind');
    const again = await mails();
    assert.equal(again.length, 1);
    await subscribe('Really');
    assert.deepEqual(await mails(), []);
    await press(linkIn(again[0], 'confirm'));
    assert.deepEqual(await mailsAfter('To the old one'), []);
    assert.deepEqual(quotesIn(await mailsAfter('To the new one', { comment_parent: id })), [
      'To the new one',
    ]);
  });

  it('keeps the wish off a comment that another plugin inserts', async (t) => {
    const { site, post, email, mails, subscribe } = await mailScene(t, { mailing: ['secondComment'] });
    await subscribe('Tell me');
    const wishes = ({ id }) => site.call({ do: 'commentMeta', id, key: '_comment_elements_notify' });
    assert.deepEqual(await Promise.all((await post.stored()).map(wishes)), [[{ version: 1, round: 0 }], []]);
    assert.deepEqual(
      (await mails()).map(({ to }) => to),
      [email],
    );
  });

  it('asks for spam only once it is found not to be', async (t) => {
    const { site, mails, subscribe } = await mailScene(t, { plugins: ['mishaps'] });
    const id = await subscribe('Please spam me');
    assert.deepEqual(await mails(), []);
    await site.call({ do: 'unspam', id });
    assert.equal((await mails()).length, 1);
  });

  it('forgets an address that was never confirmed, and no other', async (t) => {
    const { site, mails, subscribe, passTime } = await mailScene(t);
    for (const name of ['silent', 'stays', 'leaves']) await subscribe(name, { email: `${name}@example.com` });
    const [silent, stays, leaves] = await mails();
    await press(linkIn(stays, 'confirm'));
    await press(linkIn(leaves, 'unsubscribe'));
    async function statusesAfter(days) {
      await passTime(days * DAY);
      await mails();
      return Promise.all(
        [silent, stays, leaves].map(async (mail) => (await fetch(linkIn(mail, 'confirm'))).status),
      );
    }
    assert.deepEqual(await statusesAfter(29), [200, 200, 200]);
    assert.deepEqual(await statusesAfter(2), [404, 200, 200]);
    assert.equal(
      Object.keys(await site.call({ do: 'ownOptions' })).filter((name) => /address/.test(name)).length,
      2,
    );
  });
});

describe('a mail about a reply', () => {
  it('goes out for an approved reply once, as text, and not for one’s own', async (t) => {
    const { site, post, email, mails, mailsAfter } = await confirmedScene(t, {
      fields: { post_title: 'A title\r\nBcc: a@example.com' },
      mailing: ['html'],
    });
    assert.deepEqual(await mailsAfter('My own', { email }), []);
    assert.deepEqual(await mailsAfter('A doubtful <b>word</b> &amp; more'), []);
    const { id } = (await post.stored()).at(-1);
    await post.approve(id);
    const [mail, ...others] = await mails();
    assert.deepEqual(others, []);
    assert.match(mail.text, /^Other wrote:\n\n> A doubtful word & more\n\n.*#comment-/);
    assert.match(mail.header('Content-Type'), /^text\/plain/);
    assert.equal(mail.header('Bcc'), undefined);
    await site.call({ do: 'updateComment', fields: { comment_ID: id, comment_approved: '0' } });
    await post.approve(id);
    assert.deepEqual(await mails(), []);
  });

  for (const [mailer, mailing] of [
    ['WordPress’s own mailer', []],
    ['SMTP', ['smtp']],
  ]) {
    it(`has a literal link that unsubscribes with one click, through ${mailer}`, async (t) => {
      const { mailsAfter, confirmation } = await confirmedScene(t, { mailing });
      const link = linkIn(confirmation, 'unsubscribe');
      // A scanner opens it.
      await fetch(link);
      const [mail] = await mailsAfter('One');
      for (const { header, headers } of [confirmation, mail]) {
        assert.equal(header('List-Unsubscribe'), `<${link}>`);
        assert.equal(header('List-Unsubscribe-Post'), 'List-Unsubscribe=One-Click');
        assert.equal(headers.filter((line) => /^(To|Subject|From):/.test(line)).length, 3);
      }
      await fetch(link, { method: 'POST', body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) });
      assert.deepEqual(await mailsAfter('Two'), []);
    });
  }

  it('says how to end just the subscription that a stranger has made', async (t) => {
    const { subscribe, mailsAfter } = await confirmedScene(t);
    const strangers = { comment_parent: await subscribe('Not by the address’s owner') };
    const link = linkIn((await mailsAfter('One', strangers))[0], 'end');
    await fetch(link);
    assert.deepEqual(quotesIn(await mailsAfter('Two', strangers)), ['Two']);
    await press(link);
    assert.deepEqual(await mailsAfter('Three', strangers), []);
    assert.deepEqual(quotesIn(await mailsAfter('To their own')), ['To their own']);

    const anothers = await subscribe('By someone else', { email: 'third@example.com' });
    assert.equal((await press(link.replace(/about=\d+/, `about=${anothers}`))).status, 404);
  });

  it('is in a member’s own language, as are the pages of its links', async (t) => {
    const { site, email, mails, subscribe, write } = await mailScene(t);
    const words = {
      '%s wrote:': '%s schrieb:',
      'Confirm mails about replies': 'Bitte zustimmen',
      Confirm: 'Zustimmen',
    };
    await site.call({ do: 'addMember', name: 'german', email, locale: 'de_DE', words });
    const cookies = (await fetch(`${site.url}/?test-log-in=german`)).headers.getSetCookie();
    const id = await subscribe(
      'Tell me',
      {},
      { cookie: cookies.map((line) => line.split(';')[0]).join('; ') },
    );
    await subscribe('Tell a guest', { email: 'guest@example.com' });
    const confirmations = await mails();
    assert.deepEqual(
      confirmations.map(({ header }) => header('Subject')),
      ['[Sample site] Bitte zustimmen', '[Sample site] Confirm mails about replies'],
    );
    const link = linkIn(confirmations[0], 'confirm');
    assert.match(await (await fetch(link)).text(), />Zustimmen</);
    await press(link);
    await write('Hallo', { comment_parent: id });
    assert.match((await mails())[0].text, /^Other schrieb:/);

    Object.assign(site.settings, { plugins: ['mailing', 'gates'], gate: 'paywall' });
    await write('For members', { comment_parent: id });
    assert.match((await mails())[0].text, /^http\S+#comment-\d+\n\n-- /, 'behind a gate, only the link');
  });
});

describe('the page as a guest has it', () => {
  const gated = (gate) => ({ plugins: ['mailing', 'gates'], gate });
  for (const [name, settings] of Object.entries({
    'a paywall': gated('paywall'),
    'a gate that replaces the text': gated('blur'),
    'a gate that answers 403': { mailing: ['forbiddingGate'] },
    'a gate that leads to the log-in': { mailing: ['logInGate'] },
  })) {
    it(`keeps the words back behind ${name}, and does not try again`, async (t) => {
      const { site, mails, mailsAfter, health } = await confirmedScene(t, { comments: flat(3) });
      Object.assign(site.settings, settings);
      assert.deepEqual(await mailsAfter('For members'), []);
      assert.equal((await health()).status, 'good');
      Object.assign(site.settings, { plugins: ['mailing'], mailing: [] });
      assert.deepEqual(await mails(), []);
    });
  }

  const others = (count, fields) =>
    Array.from({ length: count }, (_, index) => ({ text: `Other ${index}`, date: minute(index), ...fields }));
  for (const theme of [CLASSIC, BLOCKS]) {
    for (const [name, comments, options, plugins] of [
      ['editors’ notes', others(2, { type: 'note' })],
      ['replies without threading', thread([null, 0, 0, 0]), { thread_comments: '0' }],
      ['pings that the site leaves out', others(4, { type: 'pingback' }), {}, ['unlisted-pings']],
      ['comments of the same second', others(4, { date: minute(0) })],
    ]) {
      it(`is found and linked where WordPress miscounts ${name}, in ${theme}`, async (t) => {
        const { site, id, mailsAfter } = await confirmedScene(t, { theme, comments, plugins });
        Object.assign(site.settings.options, paged('newest', 'asc', 2), options);
        if (name.endsWith('second'))
          await sql(
            site,
            'UPDATE wp_comments SET comment_date_gmt = %s WHERE comment_ID = %s',
            comments.at(-1).date,
            id,
          );
        const mails = await mailsAfter('An answer');
        assert.deepEqual(quotesIn(mails), ['An answer']);
        const [link] = /http\S+#comment-\d+/.exec(mails[0].text);
        assert.match(await (await fetch(link)).text(), /An answer/);
      });
    }
  }

  it('is not fooled by a comment that names the reply’s id', async (t) => {
    const { site, post, id, reply, mails } = await confirmedScene(t, { comments: flat(1) });
    const comment_content = `<abbr title="x id=comment-${await reply('For members')}">Hm</abbr>`;
    await site.call({ do: 'updateComment', fields: { comment_ID: id, comment_content } });
    Object.assign(site.settings, gated('teaser'));
    assert.match(await post.unpaged(), /x id=comment-/);
    assert.deepEqual(await mails(), []);
  });

  for (const [name, settings] of Object.entries({
    'in a block theme with pages': { theme: BLOCKS, options: { ...paged('oldest'), comments_notify: '0' } },
    'in a theme with markup of its own': { plugins: ['odd-items'], item: '<li>{text}' },
    'behind a redirect that drops parameters': { mailing: ['language'] },
    'on a site that forbids requests to itself': { reachesItself: false },
  })) {
    it(`lets the words out ${name}`, async (t) => {
      const { mailsAfter } = await confirmedScene(t, { comments: flat(4), ...settings });
      assert.deepEqual(quotesIn(await mailsAfter('Open')), ['Open']);
    });
  }
});

describe('personal data', () => {
  /** Calls back page by page, as the dashboard does. */
  async function pagesOf(site, kind, email) {
    const pages = [];
    while (!pages.at(-1)?.done && pages.length < 10)
      pages.push(await site.call({ do: 'privacy', kind, email, page: pages.length + 1 }));
    return pages;
  }
  const rowsIn = (pages) => pages.flatMap(({ data }) => data[0]?.data ?? []);

  it('is exported and erased', async (t) => {
    const { site, post, email, mails, subscribe } = await mailScene(t, { comments: flat(1) });
    await subscribe('Tell me');
    const member = await newReader(t);
    await site.logIn(member);
    await like(await member.visit(post.url), post.ids[0]);
    for (const [address, name] of [
      [email, 'Mails about replies to'],
      ['member@example.com', 'Liked'],
    ]) {
      assert.ok(rowsIn(await pagesOf(site, 'exporters', address)).some((row) => row.name === name));
      assert.equal((await pagesOf(site, 'erasers', address))[0].items_removed, true);
      assert.deepEqual(rowsIn(await pagesOf(site, 'exporters', address)), []);
    }
    assert.deepEqual(await mails(), []);
  });

  it('comes in pages', async (t) => {
    const email = 'member@example.com';
    const { site, post } = await mailScene(t, {
      comments: flat(230).map((comment) => ({ ...comment, email })),
    });
    const wishes = post.ids
      .slice(100)
      .map((id) => [id, '_comment_elements_notify', { version: 1, round: 0 }]);
    const likes = post.ids.map((id) => [id, '_comment_elements_like', '1 user 2']);
    await site.call({ do: 'store', meta: [...wishes, ...likes] });
    const pages = await pagesOf(site, 'exporters', email);
    assert.deepEqual(
      pages.map((page) => rowsIn([page]).length),
      [200, 130, 30],
    );
    assert.equal(new Set(rowsIn(pages).map(({ name, value }) => name + value)).size, 360);
    assert.equal((await pagesOf(site, 'erasers', email)).length, 3);
    assert.deepEqual(rowsIn(await pagesOf(site, 'exporters', email)), []);
  });
});

it('honours the addresses, wishes, marks, links and pending events of release 0.2', async (t) => {
  const { comments, options, links } = JSON.parse(
    readFileSync('test/fixtures/release-0.2/mails.json', 'utf8'),
  );
  const { site, post, cron, mails, write } = await mailScene(t, { comments });
  const stored = comments.map((comment, index) => ({ ...comment, id: post.ids[index] }));
  // The update comes a day after the last confirmation was sent, whenever this runs.
  const askedAt = Math.floor(Date.now() / 1000) - DAY;
  await site.call({
    do: 'store',
    options: Object.fromEntries(
      Object.entries(options).map(([name, value]) => [name, { ...value, askedAt }]),
    ),
    meta: stored.flatMap(({ id, meta = {} }) => Object.entries(meta).map((entry) => [id, ...entry])),
    events: stored.filter(({ event }) => event).map(({ id, event }) => [event, id]),
  });
  await cron();
  const pending = await mails();
  assert.deepEqual(pending.map(({ to }) => to).sort(), ['confirmed@example.com', 'new@example.com']);
  assert.deepEqual(quotesIn(pending).filter(Boolean), ['A reply that is pending']);

  async function toldOf(text) {
    for (const { id, email } of stored.filter(({ under }) => under === undefined))
      await write(`${text} to ${email}`, { comment_parent: id });
    return (await mails()).map(({ to }) => to);
  }
  assert.deepEqual(await toldOf('First'), ['confirmed@example.com']);
  for (const link of links) assert.equal((await press(site.url + link)).status, 200);
  assert.deepEqual(await toldOf('Second'), ['asked@example.com']);
});

describe('the words of a mail', () => {
  for (const [stored, mailed] of [
    ['Thanks <3 The answer is 42, as 1 < 2 > 0', 'Thanks <3 The answer is 42, as 1 < 2 > 0'],
    [
      'You wrote:<blockquote>Tell me\nmore</blockquote>See <a href="https://example.com/?a=1&amp;b=2" title="a > b">this</a>.',
      'You wrote:\n>\n> > Tell me\n> > more\n>\n> See this <https://example.com/?a=1&b=2>.',
    ],
    [
      '<a href="https://example.com">https://example.com</a> <a href="https://bad.example">https://example.com</a>',
      'https://example.com https://example.com <https://bad.example>',
    ],
    ['<ul><li>One</li><li>Two</li></ul><blockquote>Open<script>go()</script>', '- One\n> - Two\n>\n> > Open'],
  ]) {
    it(`are whole for ${JSON.stringify(stored)}`, async (t) => {
      const { site, post, reply, mails } = await confirmedScene(t);
      const id = await reply('Replaced');
      await sql(site, 'UPDATE wp_comments SET comment_content = %s WHERE comment_ID = %s', stored, id);
      await sql(site, 'UPDATE wp_posts SET post_title = %s WHERE ID = %s', 'I <3 <em>tea</em>', post.id);
      const [mail] = await mails();
      assert.equal(/wrote:\n\n> (.*?)\n\nhttp/s.exec(mail.text)[1], mailed);
      assert.match(mail.header('Subject').replaceAll('_', ' ').replace('=3C', '<'), /I <3 tea/);
    });
  }

  it('link to a reply in a pinned thread, also once a new page has begun', async (t) => {
    const { site, post, id, mailsAfter } = await confirmedScene(t, { comments: flat(3) });
    Object.assign(site.settings.options, paged('newest', 'asc', 2));
    await site.call({ do: 'pin', id });
    const [link] = /http\S+#comment-\d+/.exec((await mailsAfter('An answer'))[0].text);
    await post.add({ text: 'Begins a page' });
    assert.match(await (await fetch(link)).text(), /An answer/);
  });
});

describe('a member who changes their address', () => {
  async function movedScene(t) {
    const scene = await mailScene(t);
    const [name, current] = [token(), `${token()}@example.com`];
    const user = await scene.site.call({ do: 'addUser', name, email: scene.email });
    const headers = await headersOf(scene.site, name);
    const subscribe = async (text) => {
      const id = await scene.subscribe(text, {}, headers);
      await press(linkIn((await scene.mails())[0], 'confirm'));
      return async () => (await scene.write(token(), { comment_parent: id }), scene.mails());
    };
    const mailsAfterReply = await subscribe('Tell me');
    scene.site.settings.plugins = [];
    await scene.site.call({ do: 'updateUser', fields: { ID: user, user_email: current } });
    scene.site.settings.plugins = ['mailing'];
    return { ...scene, user, current, subscribe, mailsAfterReply };
  }

  it('is mailed at the new one, until they are erased', async (t) => {
    const { site, current, mailsAfterReply } = await movedScene(t);
    assert.deepEqual(
      (await mailsAfterReply()).map((mail) => mail.header('To')),
      [current],
    );
    await site.call({ do: 'privacy', kind: 'erasers', email: current });
    assert.deepEqual(await mailsAfterReply(), []);
    assert.doesNotMatch(Object.keys(await site.call({ do: 'ownOptions' })).join(), /_address_/);
  });

  it('is not mailed once their account is deleted', async (t) => {
    const { site, user, mailsAfterReply } = await movedScene(t);
    await site.call({ do: 'deleteUser', id: user });
    assert.deepEqual(await mailsAfterReply(), []);
  });

  it('ends the mails of both addresses with one link', async (t) => {
    const { subscribe, mailsAfterReply } = await movedScene(t);
    const mailsAfterOtherReply = await subscribe('Tell me this too');
    await press(linkIn((await mailsAfterReply())[0], 'unsubscribe'));
    assert.deepEqual([await mailsAfterReply(), await mailsAfterOtherReply()], [[], []]);
  });
});

it('promises no mails when Confirm is pressed again after unsubscribing', async (t) => {
  const { confirmation, mailsAfter } = await confirmedScene(t);
  const confirm = async () => (await press(linkIn(confirmation, 'confirm'))).text();
  assert.match(await confirm(), /You will get a mail/);
  await press(linkIn(confirmation, 'unsubscribe'));
  assert.match(await confirm(), /none will come/);
  assert.deepEqual(await mailsAfter('An answer'), []);
});

it('says under the ticked box that an email and a confirmation are needed', async (t) => {
  const { post } = await mailScene(t);
  const reader = await (await newReader(t)).visit(post.url);
  await reader.click('[name=comment_elements_notify]');
  await reader.until(() => document.querySelector('.comment-notify-hint').textContent !== '');
  assert.match(await reader.text('.comment-notify'), /needs your email address.*confirm/);
  await reader.write('Tell me');
  assert.equal(
    await reader.text('.comment-notify-hint'),
    'The first time, you get an email to confirm this.',
  );
  await reader.submit();
  assert.equal(
    (await reader.text('.comment-notify-hint')) !== '',
    await reader.page.$eval('[name=comment_elements_notify]', (box) => box.checked),
  );
});

it('mails where a filter offers that on single posts only', async (t) => {
  const { mailsAfter, health } = await confirmedScene(t, { attributes: {}, plugins: ['by-page'] });
  assert.deepEqual(quotesIn(await mailsAfter('An answer')), ['An answer']);
  assert.equal((await health()).status, 'good');
});

it('mails a reply in a pinned thread that the theme’s own paging has left in its place', async (t) => {
  const { site, id, mailsAfter } = await confirmedScene(t, { comments: flat(3), plugins: ['own-list'] });
  Object.assign(site.settings.options, paged('oldest', 'asc', 2));
  await site.call({ do: 'pin', id });
  const [mail] = await mailsAfter('An answer');
  assert.match(await (await fetch(/http\S+#comment-\d+/.exec(mail.text)[0])).text(), /An answer/);
});

it('does not mail a reply to the writer under whose comment it has only moved', async (t) => {
  const { site, post, reply, write, mails } = await confirmedScene(t, {
    attributes: { notify: true, editable: true },
  });
  const [id, secret] = [await reply('To be deleted'), token()];
  await write('To the deleted one', { comment_parent: id, email: 'third@example.com' });
  assert.deepEqual(quotesIn(await mails()), ['To be deleted']);
  await giveSecret(site, [id], secret);
  assert.equal((await ask(post, 'remove', { id, secret })).status, 200);
  assert.deepEqual(await mails(), []);
});

it('gives a member who has written under a stranger’s address no say over it', async (t) => {
  const { site, email, write, mails, mailsAfter, subscribe } = await confirmedScene(t);
  const [name, own] = [token(), `${token()}@example.com`];
  const user = await site.call({ do: 'addUser', name, email: own });
  const id = await subscribe('Mine', {}, await headersOf(site, name));
  await sql(site, 'UPDATE wp_comments SET comment_author_email = %s WHERE user_id = %s', email, user);
  await write('To the member', { comment_parent: id });
  const received = await mails();
  assert.deepEqual(
    received.map((mail) => mail.header('To')),
    [own],
  );
  await press(linkIn(received[0], 'unsubscribe'));
  await site.call({ do: 'privacy', kind: 'erasers', email: own });
  assert.deepEqual(quotesIn(await mailsAfter('To the stranger')), ['To the stranger']);
});

it('promises no mails on a site that has switched them off', async (t) => {
  const { site, confirmation } = await confirmedScene(t);
  site.settings.attributes = {};
  assert.match(await (await press(linkIn(confirmation, 'confirm'))).text(), /none will come/);
});
