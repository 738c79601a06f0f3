import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { BOX, useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { BAD_GATEWAY, brokenAnswers, isLook, isPage, isPost, once } from './site/faults.js';
import { BLOCKS, CLASSIC, flat, minute, paged } from './site/index.js';
import { scene } from './site/scene.js';

useBrowser();

const texts = async (post) =>
  (await post.stored()).map(({ text }) => text).filter((text) => !text.startsWith('Sample comment'));
const lose = (answer) => (pass) => pass().then(() => answer);

it('sends once for two quick clicks, and once for each Ctrl+Enter', async (t) => {
  const { site, post, reader } = await scene(t, { plugins: ['mishaps'], allowDuplicates: true });
  const held = gate();
  once(site, isPost, (pass) => held.then(pass));
  await reader.write('Clicked twice');
  await reader.outcome(() =>
    reader
      .click('#submit')
      .then(() => reader.click('#submit'))
      .then(held.open),
  );
  for (const text of ['By the keys', 'By the keys again']) {
    await reader.write(text);
    await reader.page.keyboard.down('Control');
    await reader.outcome(() => reader.page.keyboard.press('Enter'));
    await reader.page.keyboard.up('Control');
  }
  assert.deepEqual(await texts(post), ['Clicked twice', 'By the keys', 'By the keys again']);
});

describe('a refusal', () => {
  const refusals = {
    'a missing field': { who: { author: '' }, message: /required fields/ },
    'too many bytes': { text: 'ü'.repeat(40_000), message: /too long/ },
    'a duplicate': { before: ({ reader }) => reader.post('Refused'), message: /Duplicate/ },
    'a flood': {
      settings: { flood: true },
      before: ({ reader }) => reader.post('Just before'),
      message: /too quickly/,
    },
    'closed comments': { before: ({ post }) => post.update({ comment_status: 'closed' }), message: /closed/ },
    'a log-in requirement': {
      before: ({ site }) => (site.settings.options = { comment_registration: '1' }),
      message: /logged in/,
    },
    'a parent that is gone': {
      skip: /^6\.[01]\./.test(process.env.WORDPRESS_VERSION) && 'WordPress checks this from 6.2',
      before: ({ reader, post }) => reader.reply(post.ids[2]).then(() => post.remove(post.ids[2])),
      message: /unapproved/,
    },
    'a trashed post': {
      before: ({ post }) => post.update({ post_status: 'trash' }),
      message: /empty answer/,
    },
    'another language': {
      settings: { locale: 'de_DE' },
      before: ({ reader }) => reader.post('Refused'),
      message: /Doppelter Kommentar/,
    },
  };
  for (const [name, { settings, skip, before, text = 'Refused', who, message }] of Object.entries(refusals)) {
    it(`for ${name} shows the server’s words and changes nothing`, { skip }, async (t) => {
      const stage = await scene(t, settings);
      const { site, reader } = stage;
      // The flood check would otherwise count the comments of other tests.
      const flood = site.settings.flood;
      site.settings.flood = false;
      await before?.(stage);
      site.settings.flood = flood;
      await reader.run(() => (document.querySelector('#commentform').noValidate = true));
      const outline = await reader.outline();
      await reader.post(text, who);
      assert.match(await reader.alert(), message);
      assert.doesNotMatch(await reader.alert(), /«|</);
      assert.equal(await reader.value(), text);
      assert.deepEqual(await reader.outline(), outline);
    });
  }
});

for (const [name, [answer, cause]] of Object.entries(brokenAnswers)) {
  it(`names ${name} and can send again, but finds a comment that was stored behind it`, async (t) => {
    const { site, post, reader } = await scene(t, { plugins: ['mishaps'], allowDuplicates: true });
    once(site, isPost, () => answer);
    await reader.post('Never arrived');
    assert.match(await reader.alert(), cause);
    assert.equal(await reader.value(), 'Never arrived');
    // A lost connection and a gateway's error may well pass. After any other, the browser sends the form.
    if (answer === DROP || answer === BAD_GATEWAY)
      assert.equal((await reader.resend()).type, 'comment-posted');
    else await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
    await reader.rest();

    once(site, isPost, lose(answer));
    assert.equal((await reader.post('Arrived')).type, 'comment-posted');
    assert.deepEqual(await texts(post), ['Never arrived', 'Arrived']);
    assert.equal(await reader.count('.comment-notice'), 0);
    await post.assertShownTo(reader);
  });
}

it('gives up after 30 seconds without an answer', async (t) => {
  const { site, reader } = await scene(t);
  // Only the 30-second timer of the post is hurried.
  await reader.run(() => {
    const real = window.setTimeout;
    window.setTimeout = (run, delay, ...rest) =>
      delay === 30_000 && !window.expire ? ((window.expire = run), 0) : real(run, delay, ...rest);
  });
  once(site, isPost, () => reader.run(() => window.expire()).then(gate));
  await reader.post('Waiting');
  assert.match(await reader.alert(), /in time/);
  assert.equal((await reader.resend()).type, 'comment-posted');
});

it('says that the reader is offline, and sends once they are not', async (t) => {
  const { reader } = await scene(t);
  await reader.post('Online');
  await reader.page.setOfflineMode(true);
  await reader.post('Offline');
  assert.match(await reader.alert(), /offline/);
  await reader.page.setOfflineMode(false);
  assert.equal((await reader.submit()).type, 'comment-posted');
});

it('finds a comment that a plugin crashed after storing', async (t) => {
  const { reader } = await scene(t, { plugins: ['mishaps'] });
  assert.equal((await reader.post('Please die after storing')).type, 'comment-posted');
});

for (const theme of [CLASSIC, BLOCKS]) {
  it(`finds a lost comment whose text WordPress rewrote (${theme})`, async (t) => {
    const { site, post, reader } = await scene(t, { theme });
    const rewritten = [
      `"Quotes" and 'more' -- dashes --- dots... 3x4 (tm) :D :lol: 8-) Wordpress`,
      '<b>Bold</b> <script>x()</script> <unknown>tag</unknown> a &amp; b\n\n<blockquote>Quoted</blockquote>https://example.com/a?b=c&d',
      'If a < b and b > c, then <3',
      ':) 🎉',
      '日本語のコメント、مرحبا',
    ];
    for (const text of rewritten) {
      once(site, isPost, lose(DROP));
      assert.equal((await reader.post(text)).id, String((await post.stored()).at(-1).id), text);
    }
    assert.equal(reader.posts.length, rewritten.length);
  });

  it(`tells the reader’s comment from others of the same second (${theme})`, async (t) => {
    const { site, post, reader } = await scene(t, { theme });
    const others = [{ text: 'Thanks!' }, { text: 'Thanks! And more.', author: 'Sample reader' }];
    once(
      site,
      isPost,
      async (pass) => (
        await post.add(...others),
        pass().then((answer) => post.add(...others).then(() => answer))
      ),
    );
    await reader.post('Thanks!');
    const own = String((await post.stored())[5].id);
    assert.equal(await reader.focused(), own);
    assert.deepEqual(await reader.page.$$eval('.comment-flash', (all) => all.map(({ id }) => id)), [
      `comment-${own}`,
    ]);
    await post.assertShownTo(reader);

    once(site, isPost, () =>
      post
        .add({ text: 'Same words' }, { text: 'Same words, nearly', author: 'Sample reader' })
        .then(() => DROP),
    );
    assert.equal((await reader.post('Same words')).type, 'comment-error');
  });
}

it('finds a lost comment on a far page, and on its parent’s page', async (t) => {
  const { site, post, reader } = await scene(t, {
    theme: BLOCKS,
    comments: flat(30),
    options: paged('oldest'),
  });
  once(site, isPost, lose(DROP));
  const { id } = await reader.post('On page 11');
  await reader.reply(id);
  once(site, isPost, lose(DROP));
  assert.equal((await reader.post('Under it')).type, 'comment-posted');
  await reader.loadAll();
  await post.assertShownTo(reader);
});

it('finds a lost comment after others have opened a new page', async (t) => {
  const { site, post, reader } = await scene(t, { comments: flat(5), options: paged() });
  once(site, isPost, (pass) =>
    pass()
      .then(() => post.add({ text: 'Opens page 3' }))
      .then(() => DROP),
  );
  assert.equal((await reader.post('Fills page 2')).type, 'comment-posted');
  await reader.loadAll();
  await post.assertShownTo(reader);
});

it('finds a lost comment before a resend, though later ones have been loaded since', async (t) => {
  const { site, post, reader } = await scene(t, {
    comments: flat(5),
    options: paged('oldest'),
    plugins: ['mishaps'],
    allowDuplicates: true,
  });
  once(site, isPost, lose(DROP));
  once(site, isLook, () => DROP);
  await reader.post('Fills page 2');
  await post.add({ text: 'Opens page 3' });
  await reader.loadAll();
  assert.equal((await reader.submit()).type, 'comment-posted');
  assert.equal(reader.posts.length, 1);
});

it('shows a comment that filled the page before the reader’s own', async (t) => {
  const { post, reader } = await scene(t, { comments: flat(5), options: paged() });
  const [other] = await post.add({ text: 'Fills page 2', date: minute(9) });
  const { id } = await reader.post('Opens page 3');
  await reader.page.waitForSelector(`#comment-${other} + #comment-${id}`);
});

it('takes a duplicate error on a resend to mean that the first one arrived', async (t) => {
  const { site, post, reader } = await scene(t, { options: { comment_moderation: '1' } });
  once(site, isPost, lose(DROP));
  assert.equal((await reader.post('Held and lost')).type, 'comment-error');
  assert.equal((await reader.resend()).type, 'comment-received');
  assert.deepEqual([await texts(post), await reader.value()], [['Held and lost'], '']);
});

it('does not send again while it cannot look', async (t) => {
  const { site, post, reader } = await scene(t, { plugins: ['mishaps'], allowDuplicates: true });
  site.intercept = (request, pass) =>
    isPost(request) ? lose(DROP)(pass) : isLook(request) ? BAD_GATEWAY : undefined;
  await reader.post('Only once');
  assert.equal((await reader.submit()).type, 'comment-error');
  site.intercept = undefined;
  assert.equal((await reader.submit()).type, 'comment-posted');
  assert.deepEqual(await texts(post), ['Only once']);
});

it('looks past a stale cache, once', async (t) => {
  const { site, post, reader } = await scene(t);
  const stale = await post.unpaged();
  site.intercept = (request) => (isPage(request) && !isLook(request) ? stale : undefined);
  assert.equal((await reader.post('Behind a cache')).type, 'comment-posted');
  assert.equal(reader.requests.filter((request) => request.includes('fresh=')).length, 1);
  await post.assertShownTo(reader);
});

it('says "received" for a comment that the server accepts and does not show', async (t) => {
  const { reader } = await scene(t, { plugins: ['mishaps'] });
  assert.equal((await reader.post('Please spam me')).type, 'comment-received');
  assert.equal(await reader.text('form [role=status]'), 'Your comment was received, but is not shown yet.');
  assert.deepEqual([await reader.count('[role=alert]'), await reader.value()], [0, '']);
});

it('keeps what is typed while a post is in flight', async (t) => {
  const { site, reader } = await scene(t);
  once(site, isPost, (pass) =>
    reader.page
      .focus(BOX)
      .then(() => reader.page.keyboard.type(' and more'))
      .then(pass),
  );
  assert.equal((await reader.post('Sent')).type, 'comment-posted');
  assert.deepEqual(
    [await reader.value(), await reader.run(() => document.activeElement.name)],
    ['Sent and more', 'comment'],
  );
});

it('leaves the post to the browser when a chunk does not load, and says so when offline', async (t) => {
  const { site, post, reader } = await scene(t);
  site.intercept = ({ url }) => (url.pathname.includes('/chunks/post') ? { status: 404 } : undefined);
  await reader.write('Without the chunk');
  await reader.page.setOfflineMode(true);
  await reader.click('#submit');
  await reader.page.waitForSelector('[role=alert]');
  assert.match(await reader.alert(), /offline/);
  await reader.page.setOfflineMode(false);
  await Promise.all([reader.page.waitForNavigation(), reader.click('#submit')]);
  assert.deepEqual(await texts(post), ['Without the chunk']);
});
