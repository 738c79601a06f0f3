// The extras for writing together, on a phone.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { topOf } from '../support/place.js';
import { BOX, useBrowser } from '../support/reader.js';
import { LINK_AND_LIST, preview, shapeOf } from '../support/toolbar.js';
import { PHONE, writeFromPrompt } from '../support/writing.js';
import { EVERY_EXTRA } from './site/controls.js';
import { BLOCKS, CLASSIC, flat } from './site/index.js';
import { scene as anyScene } from './site/scene.js';

useBrowser();

const TEXT = ':is(.comment-content,.wp-block-comment-content)';
const scene = (t, settings) =>
  anyScene(t, { ourPlugin: true, attributes: EVERY_EXTRA, comments: flat(30), ...settings });

for (const theme of [CLASSIC, BLOCKS]) {
  it(`a guest gets from the heading to a comment with a link, a list and a photo, in ${theme}`, async (t) => {
    const { post, reader } = await scene(t, { theme });
    const { id, held } = await writeFromPrompt(reader);
    const own = `#comment-${id} ${TEXT}`;
    assert.equal(held, true);
    // Until it is approved, a link has no target, as WordPress wants.
    assert.ok((await shapeOf(reader, own)).includes(LINK_AND_LIST.replace(' https://a.example/', '')));
    await post.approve(id);
    await reader.visit(post.url);
    assert.ok((await shapeOf(reader, own)).includes(LINK_AND_LIST));
    assert.equal(await reader.count(`${own} img[alt="A sample photo"]`), 1);
  });
}

it('keeps a floating label off the toolbar, and pictures under the text box', async (t) => {
  const head = `<style>.comment-form-comment{display:flex;flex-direction:column-reverse}
    #comment+label{margin:0;transform:translateY(36px);transition:all 50ms}#comment:focus+label{transform:none}</style>`;
  const footer = '<script>comment.after(comment.labels[0])</script>';
  const { reader } = await scene(t, { head, footer, comments: [] });
  await reader.page.setViewport(PHONE);
  await reader.page.waitForSelector('.comment-pictures-row');
  const comesBefore = (upper, lower) =>
    reader.until(
      (...selectors) => {
        const [one, other] = selectors.map((each) => document.querySelector(each).getBoundingClientRect());
        return document.getAnimations().length === 0 && one.bottom <= other.top + 1;
      },
      upper,
      lower,
    );
  await comesBefore('.comment-tools', '#comment+label');
  await reader.page.focus(BOX);
  await comesBefore('#comment+label', '.comment-tools');
  await comesBefore(BOX, '.comment-pictures-row');
  assert.ok(await reader.page.$eval(BOX, (box) => box.offsetHeight > 100));
});

it('warns before a text with a link is sent again, and refuses that duplicate, which WordPress may miss', async (t) => {
  const { post, reader } = await scene(t, { comments: [], attributes: { toolbar: true } });
  const text = 'See <a href="https://a.example/">this</a>';
  await reader.post(text);
  assert.equal((await reader.post(text)).code, 'sentBefore');
  assert.equal((await reader.submit()).code, 'refused');
  assert.equal((await post.stored()).length, 1);
});

it('lifts a label that floats on the text box over the toolbar, also without `for`', async (t) => {
  const head = `<style>.comment-form .comment-form-comment{position:relative;display:block}#comment{display:block}
    .comment-form-comment>label{position:absolute;top:-28px;margin:0}</style>`;
  const footer = '<script>comment.labels[0].removeAttribute("for")</script>';
  const { reader } = await scene(t, { head, footer, comments: [] });
  await reader.page.waitForSelector('.comment-tools button');
  await reader.rest();
  assert.ok(
    (await topOf(reader, '.comment-form-comment>label')) + 20 < (await topOf(reader, '.comment-tools')),
  );
});

it('previews an administrator’s comparison as it is published', async (t) => {
  const { reader } = await scene(t, { comments: [], user: 'admin' });
  await reader.write('if a < b and c > d');
  await preview(reader);
  assert.equal(await reader.text('.comment-preview'), 'if a < b and c > d');
});
