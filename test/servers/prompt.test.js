// The prompt and the rendered form's one line, on real Waline.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { violations } from '../support/axe.js';
import { styleOf } from '../support/colors.js';
import { BOX, useBrowser } from '../support/reader.js';
import { gate } from '../support/server.js';
import { topOf } from '../support/place.js';
import { LINK_AND_LIST, preview, shapeOf } from '../support/toolbar.js';
import { writeFromPrompt } from '../support/writing.js';
import { openWaline, scene } from './apis.js';

useBrowser();
const waline = await openWaline();

const PROMPT = 'button.comments-prompt';
const heightOf = (reader) => reader.page.$eval('.comment-respond', (box) => box.offsetHeight);
const ofForm = async (reader) =>
  (await violations(reader)).filter((line) => !/^(region|landmark|page-has|heading-order)/.test(line));

it('starts the form as one line, and opens it for good on focus or with a draft', async (t) => {
  const { reader } = await scene(t, waline, [], { list: 'prompt', form: 'toolbar preview pictures' });
  await reader.rest();
  assert.deepEqual([await heightOf(reader), await reader.count(PROMPT), await ofForm(reader)], [44, 0, []]);
  await reader.click(BOX);
  await reader.page.$eval(BOX, (box) => box.blur());
  await reader.page.waitForSelector('[name=author]', { visible: true });
  await reader.write('A draft');
  await (await reader.visit()).rest();
  assert.deepEqual([await reader.value(), (await heightOf(reader)) > 200], ['A draft', true]);
  assert.equal((await reader.submit()).type, 'comment-posted');
  await reader.page.waitForSelector(PROMPT, { visible: true });
});

it('shows the whole form without `prompt`, and lets its text box grow', async (t) => {
  const { reader } = await scene(t, waline, []);
  await reader.rest();
  assert.ok((await heightOf(reader)) > 200);
  await reader.write('A line\n'.repeat(8));
  assert.ok(await reader.page.$eval(BOX, (box) => box.scrollHeight <= box.offsetHeight));
});

for (const list of ['prompt', 'prompt sortable']) {
  it(`has room above the first comments, and brings the form there, with ${list}`, async (t) => {
    const { site, post, reader, open } = await scene(t, waline, Array(12).fill({}), { list });
    const code = gate();
    site.intercept = async ({ url }) => void (/\/prompt-/.test(url.pathname) && (await code));
    await reader.page.setCacheEnabled(false);
    await reader.page.goto(site.url + post.path, { waitUntil: 'domcontentloaded' });
    await reader.page.waitForSelector('.depth-1');
    await reader.page.waitForSelector('.comments-title');
    const top = await topOf(reader, '.depth-1');
    code.open();
    await reader.page.waitForSelector(PROMPT, { visible: true });
    assert.equal(await topOf(reader, '.depth-1'), top);

    await (await open(reader)).click(PROMPT);
    await reader.until(() => document.activeElement.matches('textarea'));
    assert.ok((await topOf(reader, BOX)) < (await topOf(reader, '.depth-1')));
    assert.deepEqual(await ofForm(reader), []);
    await reader.write('Kept through a restart');
    await reader.page.$eval('comment-list', (element) => (element.perPage = 5));
    await reader.rest();
    assert.equal(await reader.value(), 'Kept through a restart');
    await reader.click(PROMPT);
    assert.equal((await reader.submit()).type, 'comment-posted');
    assert.equal((await waline.stored(post)).length, 13);
  });
}

it('takes a phone from the heading to a comment with a link, a list and a photo', async (t) => {
  const extras = { list: 'prompt sortable likes', form: 'toolbar preview pictures instant' };
  const { reader } = await scene(t, waline, Array(30).fill({}), extras);
  await reader.page.addStyleTag({ content: 'ul { list-style: none; padding: 0 }' });
  await reader.click('.comments-prompt');
  await reader.write('- An item');
  await preview(reader);
  assert.equal(await styleOf(reader, '.comment-preview ul', 'listStyleType'), 'disc');
  await reader.click('.comment-reply-cancel');
  const own = `#comment-${(await writeFromPrompt(reader)).id} .comment-content`;
  assert.ok((await shapeOf(reader, own)).includes(LINK_AND_LIST));
  assert.equal(await reader.count(`${own} img[alt="A sample photo"]`), 1);
});
