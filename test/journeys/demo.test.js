import assert from 'node:assert/strict';
import { it } from 'node:test';
import { startDemo } from '../support/demo.js';
import { topOf } from '../support/place.js';
import { newReader, useBrowser } from '../support/reader.js';
import { LINK_AND_LIST, shapeOf } from '../support/toolbar.js';
import { PHONE, writeFromPrompt } from '../support/writing.js';

useBrowser();

async function openDemo(t, path = '/') {
  const demo = await startDemo(t);
  return { demo, reader: await (await newReader(t)).visit(demo.url + path) };
}

it('posts, replies and loads more without leaving the page', async (t) => {
  const { demo, reader } = await openDemo(t);
  await reader.run(() => (window.stayed = true));
  const own = await reader.post('A new thread, <b>as text</b>');
  assert.equal(await reader.focused(), own.id);
  assert.equal(await reader.text('.comment-flash .comment-content'), 'A new thread, <b>as text</b>');
  await reader.reply(4);
  assert.equal(await reader.count('#comment-4 > comment-form'), 1);
  await reader.post('A reply');
  await reader.loadAll();
  assert.deepEqual(await reader.ids(), [1, 2, 3, 4, 5, 14, 6, 7, 8, 9, 10, 11, 12, 13]);
  assert.equal(await reader.text('.comments-title'), '14 comments');
  assert.equal(await reader.run(() => window.stayed), true);
  assert.equal(reader.page.url(), `${demo.url}/`);
});

for (const path of ['/', '/rest.html']) {
  it(`opens ${path} with a comment in a phone’s first screen, and takes a link, a list and a photo`, async (t) => {
    const { reader } = await openDemo(t, path);
    await reader.page.setViewport(PHONE);
    await reader.page.waitForSelector('.comments-prompt');
    assert.ok((await topOf(reader, '.comment-content')) < PHONE.height - 100);
    const own = `#comment-${(await writeFromPrompt(reader)).id} .comment-content`;
    assert.ok((await shapeOf(reader, own)).includes(LINK_AND_LIST));
    await reader.until((picture) => document.querySelector(picture).naturalWidth > 0, `${own} img`);
  });
}

it('loads both ways from a middle page with one button', async (t) => {
  const { reader } = await openDemo(t, '/?cpage=2');
  await reader.loadAll();
  assert.deepEqual(await reader.ids(), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});

it('shows a refusal and a held comment', async (t) => {
  const { reader } = await openDemo(t);
  const text = 'See https://example.com/a and https://example.com/b';
  const { id } = await reader.post(text);
  assert.match(await reader.text(`#comment-${id}`), /awaiting moderation/);
  await reader.post(text);
  assert.equal(await reader.alert(), 'Duplicate comment: you have already said that.');
  assert.equal(await reader.value(), text);
});

it('works with scripts off, and keeps comments across a restart', async (t) => {
  const demo = await startDemo(t);
  const { page } = await newReader(t);
  await page.setJavaScriptEnabled(false);
  await page.goto(demo.url);
  const follow = (selector) => Promise.all([page.waitForNavigation(), page.click(selector)]);
  await follow('load-more a');
  await follow('#comment-9 .comment-reply-link');
  for (const [id, text] of Object.entries({
    comment: 'No scripts here',
    author: 'Sample',
    email: 'a@example.com',
  }))
    await page.type(`#${id}`, text);
  await follow('#submit');
  await demo.kill();
  await page.goto(`${(await startDemo(t, demo.file)).url}/?cpage=2`);
  assert.equal(
    await page.$eval('#comment-9 #comment-13 .comment-content', (node) => node.textContent),
    'No scripts here',
  );
});

for (const [path, link] of Object.entries({
  '/rest.html': '.comment-reply-link',
  '/template.html': '[data-reply]',
})) {
  it(`builds a discussion on ${path}`, async (t) => {
    const { reader } = await openDemo(t, path);
    await reader.page.waitForSelector('load-more button');
    await reader.loadAll();
    await reader.click(`#comment-6 ${link}`);
    await reader.page.waitForSelector('#comment-6 textarea');
    await reader.post('A reply over REST');
    assert.equal(await reader.text('#comment-6 #comment-13 .comment-content'), 'A reply over REST');
    assert.equal(await reader.count('[class*=depth-]'), 13);
  });
}
