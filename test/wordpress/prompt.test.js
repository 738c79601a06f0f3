// The line above the comments that brings the form there, and endless loading beside a form.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { violations } from '../support/axe.js';
import { BOX, newReader, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { topOf } from '../support/place.js';
import { CLASSIC, flat, openSite, paged, themes } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const PHONE = { width: 390, height: 844 };
const PROMPT = 'button.comments-prompt';
const FIRST = '.depth-1';
const scene = (t, settings) =>
  anyScene(t, { ourPlugin: true, attributes: { prompt: true }, comments: flat(8), ...settings });
const isAboveList = (reader) =>
  reader.run(
    (box, first) =>
      !!(document.querySelector(box).compareDocumentPosition(document.querySelector(first)) & 4),
    BOX,
    FIRST,
  );
const bring = async (reader) => {
  await reader.click(PROMPT);
  await reader.until(() => document.activeElement.matches('textarea'));
};

/** Opens a post on a phone with its first comment in view, and tells how far that moves when the extras start. */
async function movementOnStart(t, settings) {
  const site = await openSite(t, settings);
  const [post, reader, code] = [await site.createPost(flat(8)), await newReader(t), gate()];
  site.intercept = async ({ url }) => void (/\/prompt-/.test(url.pathname) && (await code));
  await reader.page.setViewport(PHONE);
  await reader.page.goto(post.url, { waitUntil: 'domcontentloaded' });
  await reader.run(() => document.fonts.ready);
  await reader.page.$eval(FIRST, (node) => node.scrollIntoView({ block: 'center', behavior: 'instant' }));
  const offset = () => reader.page.$eval(FIRST, (node) => node.getBoundingClientRect().top + scrollY);
  const before = await offset();
  code.open();
  await reader.page.waitForSelector(PROMPT, { visible: true });
  await reader.rest();
  return { reader, post, moved: Math.round(Math.abs((await offset()) - before)) };
}

for (const theme of themes) {
  it(`arrives without moving anything, and takes a comment from the top, in ${theme}`, async (t) => {
    const attributes = { prompt: true, sortable: true };
    const { reader, post, moved } = await movementOnStart(t, { theme, ourPlugin: true, attributes });
    assert.equal(moved, 0);
    assert.ok((await topOf(reader, PROMPT)) + 44 <= (await topOf(reader, '.comments-sort button')));
    await bring(reader);
    assert.ok(await isAboveList(reader));
    assert.equal((await reader.post('From the top')).type, 'comment-posted');
    assert.equal((await post.stored()).at(-1).parent, 0);
    assert.equal(await isAboveList(reader), false);
    await reader.page.waitForSelector(PROMPT, { visible: true });
    await post.assertShownTo(reader);
  });
}

it('stands beside the heading where the page has kept no room, until it is out of view', async (t) => {
  const head = `<script type="module" src="/js/auto.js" data-prompt></script>
    <style>.comments-title,.comment-list,.comment-list>li{margin-block:8px!important}.comments-title{font-size:20px}</style>`;
  const { reader, moved } = await movementOnStart(t, { head });
  const width = () => reader.page.$eval(PROMPT, (node) => node.offsetWidth);
  assert.deepEqual([moved, (await width()) < 200], [0, true]);
  await reader.page.$eval(BOX, (node) => node.scrollIntoView({ behavior: 'instant' }));
  const top = await topOf(reader, BOX);
  await reader.until((prompt) => document.querySelector(prompt).offsetWidth > 300, PROMPT);
  assert.equal(await topOf(reader, BOX), top);
});

it('cancels by link and by Escape, keeps the text, and changes places with a reply', async (t) => {
  const { post, reader } = await scene(t);
  await reader.page.waitForSelector(PROMPT);
  const titleOf = () => reader.text('#reply-title');
  const [title, known] = [await titleOf(), await violations(reader)];
  assert.ok(!known.some((line) => line.includes('prompt')));
  for (const cancel of [
    () => reader.click('#cancel-comment-reply-link'),
    () => reader.page.keyboard.press('Escape'),
  ]) {
    await bring(reader);
    assert.equal(await titleOf(), 'Join the discussion Cancel');
    await reader.write('Half a thought');
    await cancel();
    await reader.until((prompt) => document.activeElement.matches(prompt), PROMPT);
    assert.deepEqual(
      [await isAboveList(reader), await titleOf(), await reader.value()],
      [false, title, 'Half a thought'],
    );
  }
  await bring(reader);
  assert.deepEqual(await violations(reader), known);
  await reader.reply(post.ids[2]);
  assert.match(await titleOf(), /^Reply to .* Cancel reply$/);
  await bring(reader);
  assert.equal((await reader.submit()).type, 'comment-posted');
  assert.deepEqual((await post.stored()).map(({ parent }) => parent).at(-1), 0);
});

it('has its draft back in place after a reload', async (t) => {
  const { reader } = await scene(t);
  await bring(reader);
  await reader.write('Not finished');
  await (await reader.visit()).page.waitForSelector(PROMPT, { hidden: true });
  await reader.rest();
  assert.deepEqual([await isAboveList(reader), await reader.value()], [true, 'Not finished']);
  await reader.page.$eval('comment-list', (list) => (list.prompt = false));
  await reader.rest();
  assert.deepEqual(
    [await isAboveList(reader), await reader.value(), await reader.count(PROMPT)],
    [false, 'Not finished', 0],
  );
});

for (const theme of themes) {
  it(`stays open while the list is sorted, paged and counted, in ${theme}`, async (t) => {
    const attributes = { prompt: true, sortable: true };
    const { post, reader } = await scene(t, { theme, attributes, options: paged() });
    await bring(reader);
    await reader.write('Meanwhile');
    await post.add({ text: 'A late sample' });
    for (const order of ['desc', 'asc']) {
      await reader.click(`.comments-sort-${order}`);
      await reader.rest();
      await reader.loadAll();
      assert.ok(await isAboveList(reader));
    }
    assert.match(await reader.text('#reply-title'), /^Join the discussion/);
    assert.equal((await reader.submit()).type, 'comment-posted');
    await post.assertShownTo(reader);
  });
}

it('is left out where there is no form, or no comment before it', async (t) => {
  for (const settings of [{ fields: { comment_status: 'closed' } }, { comments: [] }]) {
    const { reader } = await scene(t, settings);
    await reader.rest();
    assert.equal(await reader.count(PROMPT), 0);
  }
});

it('is left out where the form is above the comments, also during a reply', async (t) => {
  const footer = '<script>document.querySelector(".comment-list").before(respond)</script>';
  const { post, reader } = await scene(t, { footer, options: paged('oldest') });
  await reader.rest();
  await reader.reply(post.ids[0]);
  await reader.loadMore();
  assert.equal(await reader.count(PROMPT), 0);
});

async function endlessScene(t, hash = '') {
  const head =
    '<a id="to-form" href="#respond" style="position:fixed;z-index:9;top:0">Write</a><svg width="20" height="20"><a id="drawn" href="#"></a></svg><input id="search" style="position:fixed">';
  const site = await openSite(t, {
    theme: CLASSIC,
    ourPlugin: true,
    attributes: { endless: true, prompt: true },
    options: paged('oldest', 'asc', 8),
    head,
  });
  const [post, reader] = [await site.createPost(flat(40)), await newReader(t)];
  await reader.page.setViewport({ ...PHONE, height: 1400 });
  await (await reader.visit(post.url + hash)).rest();
  return { site, reader };
}

it('endless loading waits while a link leads to the form, and goes on when the reader scrolls back', async (t) => {
  for (const hash of ['', '#respond']) {
    const { reader } = await endlessScene(t, hash);
    if (!hash) await reader.page.click('#to-form');
    await reader.rest();
    assert.deepEqual([await reader.count(FIRST), (await topOf(reader, BOX)) < 1400], [8, true]);
    await reader.page.mouse.wheel({ deltaY: -600 });
    await reader.until((first) => document.querySelectorAll(first).length > 8, FIRST);
  }
});

it('a page that is on its way leaves the form where the reader has reached it', async (t) => {
  const { site, reader } = await endlessScene(t);
  const [asked, response] = [gate(), gate()];
  site.intercept = async ({ url }) =>
    void (/comment-page-2/.test(url.href) && (asked.open(), await response));
  // Neither of these has to do with the form.
  await reader.page.$eval('#drawn', (link) => link.dispatchEvent(new Event('click', { bubbles: true })));
  await reader.page.focus('#search');
  await reader.page.$eval('load-more', (node) => node.scrollIntoView({ block: 'end', behavior: 'instant' }));
  await asked;
  await reader.page.focus('#submit');
  await reader.page.$eval(BOX, (node) => node.scrollIntoView({ block: 'center', behavior: 'instant' }));
  const top = await topOf(reader, BOX);
  response.open();
  await reader.rest();
  assert.deepEqual([await reader.count(FIRST), await topOf(reader, BOX)], [16, top]);
});

it('endless loading leaves the comment that was posted from the prompt in view', async (t) => {
  const { reader } = await endlessScene(t);
  await reader.page.setViewport(PHONE);
  await bring(reader);
  const own = `#comment-${(await reader.post('From the top')).id}`;
  const [top, count] = [await topOf(reader, own), await reader.count(FIRST)];
  await reader.rest();
  assert.deepEqual([await topOf(reader, own), await reader.count(FIRST)], [top, count]);
  await reader.page.keyboard.press('Shift');
  await reader.until((first, before) => document.querySelectorAll(first).length > before, FIRST, count);
  await reader.rest();
  assert.ok(Math.abs((await topOf(reader, own)) - top) <= 3);
});
