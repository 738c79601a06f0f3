import assert from 'node:assert/strict';
import { it } from 'node:test';
import { act, button, edit, like, quote, showsLikes } from '../support/actions.js';
import { useBrowser } from '../support/reader.js';
import { openIsso, openWaline, scene } from './apis.js';

useBrowser();
const [waline, isso] = [await openWaline(), await openIsso()];
const ALL = { list: 'likes editable quote moderate', form: 'preview notify' };

/** These servers do not tell who has liked, so the page must have noted the answer before it is left. */
async function likeForGood(reader, id) {
  const before = await reader.run(() => JSON.stringify(localStorage));
  await like(reader, id);
  await reader.until((old) => JSON.stringify(localStorage) !== old, before);
}

it('likes and takes that back on Waline, which offers nothing else', async (t) => {
  const { post, reader, open } = await scene(t, waline, [{ likes: 2 }], ALL);
  const [id] = post.ids;
  await likeForGood(reader, id);
  await showsLikes(await open(reader), id, 3, true);
  await likeForGood(reader, id);
  await showsLikes(await open(reader), id, 2, false);
  await showsLikes(reader, (await reader.post('Mine')).id, 0, false);
  assert.equal(await reader.count('li [data-comment-action]:not([aria-pressed]), .comment-notify'), 0);
});

it('likes once on Isso, and rolls back where it refuses', async (t) => {
  const { post, reader, open } = await scene(t, isso, [{}], ALL);
  await likeForGood(reader, post.ids[0]);
  await showsLikes(await open(reader), post.ids[0], 1, true);
  await reader.click(button('like', post.ids[0]));
  await showsLikes(reader, post.ids[0], 1, true);
  const { id } = await reader.post('Mine');
  await like(reader, id);
  await showsLikes(reader, id, 0, false);
  assert.match(await reader.alert(), /denied/);
});

it('previews, edits and deletes on Isso', async (t) => {
  const { post, reader, open } = await scene(t, isso, [{}], ALL);
  await reader.write('Some **bold** words');
  await reader.outcome(() => reader.click(button('preview')));
  assert.equal(await reader.text('.comment-preview strong'), 'bold');
  const { id } = await reader.submit();
  await edit(await open(reader), id, 'x');
  assert.match(await reader.alert(), /too short/);
  await reader.fill(`#comment-${id} textarea`, 'Other **strong** words');
  await act(reader, 'save', id);
  const words = () => reader.text(`#comment-${id} .comment-content`);
  assert.match(await words(), /^Other strong words\s*Edited$/);
  await open(reader);
  assert.match(await words(), /^Other strong words\s*Edited$/);

  await act(reader, 'delete', id);
  await act(reader, 'confirm', id);
  await reader.until(() => document.querySelector('h2').textContent.trim() === '1 comment');
  assert.deepEqual([await reader.ids(), (await isso.stored(post)).length], [post.ids, 1]);
});

for (const server of [waline, isso]) {
  it(`quotes in Markdown on ${server.name}`, async (t) => {
    const { post, reader } = await scene(t, server, [{ text: 'Worth quoting' }], ALL);
    await showsLikes(reader, post.ids[0], 0, false);
    await quote(reader, post.ids[0]);
    assert.equal(await reader.value(), '> Worth quoting\n\n');
  });
}

it('has Waline’s sticky comment on top in every order, and the most liked of all pages next', async (t) => {
  const comments = [{ likes: 1 }, {}, { sticky: 1 }, { likes: 2 }, { likes: 7 }];
  const { post, reader } = await scene(t, waline, comments, { list: 'per-page="2" likes sortable="likes"' });
  const ids = (...indexes) => indexes.map((index) => post.ids[index]);
  assert.deepEqual(await reader.ids(), ids(2, 0, 1));
  assert.equal(await reader.text('.comment-pinned .comment-pinned-mark'), 'Pinned');
  await reader.click('[data-order=likes]');
  await reader.page.waitForSelector('[data-order=likes][aria-pressed=true]');
  assert.deepEqual((await reader.ids()).slice(0, 2), ids(2, 4));
  await reader.loadAll();
  assert.deepEqual(await reader.ids(), ids(2, 4, 3, 0, 1));
});
