// Replies to the deepest comments, with the plugin and without it.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, edit } from '../support/actions.js';
import { answer, repliesOf } from '../support/deep-replies.js';
import { newReader, useBrowser } from '../support/reader.js';
import { DROP, gate } from '../support/server.js';
import { BLOCKS, CLASSIC, minute, openSite, paged, themes } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const TWO_LEVELS = { thread_comments_depth: '2' };
const comments = [
  ['Ann', null],
  ['Bob', 0],
  ['Cy', 0],
  ['Di', 1],
  ['Ed', 3],
  ['Flo', null],
].map(([author, under], index) => ({ author, under, text: `100% sample ${index}.`, date: minute(index) }));
const PRINTED = ['1 Ann', '2 Bob', '2 Di > Bob', '2 Ed > Di', '2 Cy', '1 Flo'];
const LISTS = [...themes.map((theme) => ({ theme })), { plugins: ['own-callback'] }];
const WITHOUT_PLUGIN = '<script type="module" src="/js/auto.js" data-deep-replies></script>';

const settingsWith = ({ attributes, options, ...settings } = {}) => ({
  ourPlugin: true,
  attributes: { 'deep-replies': true, ...attributes },
  options: { ...TWO_LEVELS, ...options },
  ...settings,
});
const scene = (t, settings) => anyScene(t, { comments, ...settingsWith(settings) });
const fetched = (reader, url) =>
  reader.run(async (href) => (await fetch(href, { cache: 'no-store' })).text(), url ?? reader.page.url());

async function assertAsReloaded(reader, expected) {
  await reader.rest();
  const html = await fetched(reader);
  assert.deepEqual(await repliesOf(reader), expected);
  assert.deepEqual(await repliesOf(reader, html), expected);
  assert.deepEqual(await reader.outline(), await reader.outline(html));
}

for (const settings of LISTS) {
  it(`prints links and lines, and takes a reply with its true parent: ${Object.values(settings)}`, async (t) => {
    const { post, reader } = await scene(t, { ...settings, options: paged('oldest', 'asc', 2) });
    await assertAsReloaded(reader, PRINTED);
    const id = await answer(reader, post.ids[1], 'Gus');
    await answer(reader, post.ids[2], 'Hal');
    await answer(reader, post.ids[3], 'Ivy');
    assert.equal((await post.stored()).find((stored) => stored.id === id).parent, post.ids[1]);
    const replies = ['2 Ed > Di', '2 Ivy > Di', '2 Gus > Bob', '2 Cy', '2 Hal > Cy'];
    await assertAsReloaded(reader, PRINTED.toSpliced(3, 2, ...replies));
    await reader.click(`#comment-${id} .comment-reply-to a`);
    assert.equal(await reader.run(() => location.hash), `#comment-${post.ids[1]}`);
    assert.equal(await reader.value('[name=comment_parent]'), '0');
  });
}

for (const theme of [CLASSIC, BLOCKS]) {
  it(`prints nothing where it is off, flat or closed, and no line outside the list: ${theme}`, async (t) => {
    const pageWith = async (settings, fields, path = '') => {
      const site = await openSite(t, settingsWith({ theme, ...settings }));
      const post = await site.createPost(comments, fields);
      const response = await fetch(path.startsWith('/') ? site.url + path + post.id : post.url + path);
      const text = await response.text();
      assert.match(text, /sample 4/);
      return [/data-commentid/g, /comment-reply-to/g].map((part) => text.match(part)?.length ?? 0);
    };
    assert.deepEqual(await pageWith({ attributes: { 'deep-replies': false } }), [2, 0]);
    assert.deepEqual(await pageWith({ options: { thread_comments: '' } }), [0, 0]);
    assert.deepEqual(await pageWith({}, { comment_status: 'closed' }), [0, 2]);
    assert.deepEqual(await pageWith({}, {}, 'feed/'), [0, 0]);
    assert.deepEqual(await pageWith({}, {}, '/wp-json/wp/v2/comments?post='), [0, 0]);
  });

  it(`shows a reply in its place at once, finds it after a lost response, and follows edits and deletions: ${theme}`, async (t) => {
    const attributes = { instant: true, editable: true, collapsible: true, quote: true };
    const { site, post, reader } = await scene(t, { theme, attributes });
    const stored = gate();
    site.intercept = async ({ method }, pass) =>
      method === 'POST' ? (await stored, await pass(), DROP) : undefined;
    await reader.reply(post.ids[3]);
    await reader.write('Di', { author: 'Gus' });
    const posting = reader.submit();
    const pending = await reader.page.waitForSelector('.comment-pending');
    assert.deepEqual(
      await pending.evaluate((item) => [
        item.previousElementSibling.id,
        item.querySelector('.comment-reply-to').textContent,
      ]),
      [`comment-${post.ids[4]}`, 'In reply to Di'],
    );
    stored.open();
    const { id } = await posting;
    site.intercept = undefined;
    const withOwn = (...own) => PRINTED.toSpliced(4, 0, ...own);
    await assertAsReloaded(reader, withOwn('2 Gus > Di'));

    const last = await answer(reader, id, 'Hal');
    await act(reader, 'edit', last);
    assert.equal(await reader.value(`#comment-${last} .comment-actions textarea`), 'A reply by Hal.');
    await act(reader, 'cancel', last);
    await edit(reader, id, 'Changed.');
    await assertAsReloaded(reader, withOwn('2 Gus > Di', '2 Hal > Gus'));
    await act(reader, 'delete', id);
    await act(reader, 'confirm', id);
    await assertAsReloaded(reader, withOwn('2 Hal > Di'));

    await reader.page.$eval(`#comment-${last} .comment-reply-to`, (line) =>
      getSelection().selectAllChildren(line.parentElement),
    );
    await reader.reply(last);
    await reader.until(() => document.querySelector('form textarea').value);
    assert.equal((await reader.value()).trim(), '<blockquote>A reply by Hal.</blockquote>');
    assert.match(await reader.text('.comment-toggle'), /5/);
  });

  it(`hides and restores the replies beside a comment that a moderator removes: ${theme}`, async (t) => {
    const { post, reader } = await scene(t, { theme, user: 'admin', attributes: { moderate: true } });
    await act(reader, 'trash', post.ids[1]);
    await assertAsReloaded(reader, ['1 Ann', '2 Cy', '1 Flo']);
    await act(reader, 'undo');
    await assertAsReloaded(reader, PRINTED);
    await act(reader, 'hold', post.ids[3]);
    await assertAsReloaded(reader, PRINTED.with(2, '2 Di > Bob !'));
    assert.deepEqual(await repliesOf(reader, await post.unpaged()), ['1 Ann', '2 Bob', '2 Cy', '1 Flo']);
  });

  it(`brings others' deep replies and changes to their parents: ${theme}`, async (t) => {
    const { site, post, reader } = await scene(t, { theme, attributes: { live: 1 } });
    const catchUp = async (expected) => {
      await reader.click('.comments-floating button:not([hidden])');
      await assertAsReloaded(reader, expected);
    };
    const [id] = await post.add({
      author: 'Gus',
      text: 'Late.',
      parent: post.ids[1],
      approved: '0',
      date: minute(3),
    });
    await post.approve(id);
    await catchUp(PRINTED.toSpliced(4, 0, '2 Gus > Bob'));
    await site.call({ do: 'updateComment', fields: { comment_ID: post.ids[3], comment_author: 'Dee' } });
    await catchUp(['1 Ann', '2 Bob', '2 Dee > Bob', '2 Ed > Dee', '2 Gus > Bob', '2 Cy', '1 Flo']);
    await post.remove(post.ids[1]);
    await catchUp(['1 Ann', '2 Cy', '2 Dee', '2 Ed > Dee', '2 Gus', '1 Flo']);
  });

  it(`keeps the line of a guest's held reply, in the site's language: ${theme}`, async (t) => {
    const { post, reader } = await scene(t, {
      theme,
      plugins: ['core-translation'],
      options: { comment_moderation: '1' },
    });
    const id = await answer(reader, post.ids[2], 'Gus');
    assert.equal(await reader.text(`#comment-${id} .comment-reply-to a`), 'Antwort an Cy.');
  });
}

for (const settings of LISTS) {
  it(`copies the theme's link without the plugin, and names the reader's own reply: ${Object.values(settings)}`, async (t) => {
    // WordPress 6.1's block themes fail on a percent sign in such replies.
    const plain = comments.map((comment) => ({ ...comment, text: 'Sample.' }));
    const { post, reader } = await anyScene(t, {
      ...settings,
      comments: plain,
      options: TWO_LEVELS,
      head: WITHOUT_PLUGIN,
    });
    const [model, deepest] = [post.ids[0], post.ids[3]];
    const linkOf = async (id) =>
      (await reader.page.waitForSelector(`[data-commentid="${id}"]`)).evaluate((link) =>
        [
          `${link.parentElement.className} ${link.className} ${link.textContent}`,
          link.parentElement.previousElementSibling?.classList[0],
          link.search + link.hash,
          link.ariaLabel,
          link.dataset.belowelement,
        ].join(),
      );
    assert.equal(
      await linkOf(deepest),
      (await linkOf(model)).replaceAll(model, deepest).replaceAll('Ann', 'Di'),
    );
    await reader.fill('#url', 'https://example.com/M%C3%BCller');
    const id = await answer(reader, deepest, 'Gus', 'I am 100% sure, 5% of the time.');
    assert.match(await reader.text(`#comment-${id}`), /100% sure, 5% of/);
    const website = `#comment-${id} a[href='https://example.com/M%C3%BCller']`;
    assert.equal(await reader.count(website), settings.theme ? 1 : 0);
    assert.equal((await post.stored()).find((stored) => stored.id === id).parent, deepest);
    assert.deepEqual(await repliesOf(reader), [
      '1 Ann',
      '2 Bob',
      '2 Di',
      '2 Ed',
      '2 Gus > Di',
      '2 Cy',
      '1 Flo',
    ]);
    await post.assertShownTo(reader);

    await reader.page.$eval('comment-list', (list) => (list.deepReplies = false));
    await reader.until(() => !document.querySelector('.comment-deepest,.comment-reply-to'));
    assert.equal(await reader.count('.comment-reply-link'), 2);
  });
}

it('moves nothing on the screen when it adds links without the plugin', async (t) => {
  const site = await openSite(t, { options: TWO_LEVELS, head: WITHOUT_PLUGIN });
  const [post, reader, code] = [await site.createPost(comments), await newReader(t), gate()];
  site.intercept = async ({ url }) => void (url.pathname.includes('deep-replies') && (await code));
  await reader.page.goto(post.url);
  await reader.page.$eval(`#comment-${post.ids[1]}`, (item) => item.scrollIntoView({ behavior: 'instant' }));
  const topsOnScreen = () =>
    reader.page.$$eval('.depth-2', (items) =>
      items.map((item) => Math.round(item.getBoundingClientRect().top)).filter((top) => top < innerHeight),
    );
  const before = await topsOnScreen();
  code.open();
  await reader.page.waitForSelector(`[data-commentid="${post.ids[1]}"]`, { visible: true });
  await reader.rest();
  assert.ok(before.length > 1);
  assert.deepEqual(await topsOnScreen(), before);
});

it('without the plugin, keeps a link’s label under a writer who has that for a name', async (t) => {
  const named = [{ ...comments[0], author: 'Reply' }, comments[1]];
  const { post, reader } = await anyScene(t, { comments: named, options: TWO_LEVELS, head: WITHOUT_PLUGIN });
  await reader.page.waitForSelector(`[data-commentid="${post.ids[1]}"]`);
  assert.equal(await reader.text(`[data-commentid="${post.ids[1]}"]`), 'Reply');
});
