// Compares the reader's list with the pages that the server gives the same visitor with scripts off.
import assert from 'node:assert/strict';
import { noteMove, promisesOf } from './promises.js';

const idsOf = (comments) => comments.map(({ id }) => id);

/** Each thread's comments, from a list in which replies follow their parents. */
function threadsOf(comments) {
  const threads = [];
  for (const comment of comments) {
    if (!comment.parent) threads.push([]);
    threads.at(-1).push(comment);
  }
  return threads;
}

/** `comments` are in the site's order. */
function inOrder(comments, sorting, site) {
  const threads = threadsOf(comments);
  const others = threads.filter(([{ isPinned }]) => !isPinned);
  if (sorting === 'likes' ? site.order === 'desc' : sorting !== site.order) others.reverse();
  if (sorting === 'likes') others.sort(([a], [b]) => b.likes - a.likes);
  return [...threads.filter(([{ isPinned }]) => isPinned), ...others].flat();
}

export async function checkStep(move, notes, before, { server, reader }) {
  const { view, typed = '', edit } = notes;
  noteMove(move, notes, before);
  if (view === before.view) return;
  const ids = idsOf(view.comments);
  assert.deepEqual(ids, [...new Set(ids)], 'a comment is shown twice');
  assert.equal(view.typed, typed, 'the form has lost its text');
  if (edit && ids.includes(edit.id))
    assert.equal(view.edits[edit.id], edit.text, 'an edit has lost its text');
  assert.equal(view.loadError, undefined, 'a load has failed');

  const gone = idsOf(before.view.comments).filter((id) => !ids.includes(id));
  if (gone.length === 0) return;
  // Without the script, WordPress leaves a guest at a URL that shows it.
  if (move === 'reload') assert.ok(!gone.includes(notes.heldId), 'the reader’s held comment is gone');
  const { comments } = await server.pages(reader);
  const { mayLeave } = promisesOf(notes);
  const lost = threadsOf(comments).flatMap((thread) =>
    idsOf(thread).filter((id) => gone.includes(id) && !mayLeave(id, thread[0].id, move, before.view)),
  );
  assert.deepEqual(lost, [], 'comments that the server still shows have disappeared');
}

/** The reader closes their boxes, takes what is offered and loads all. */
export async function checkEnd(notes, { server, reader }) {
  await reader.closeBoxes();
  if (promisesOf(notes).needsNewComment) {
    await reader.takeNews();
    await server.post('Sample text last', 0, 'public');
  }
  await reader.takeNews();
  await reader.loadAll();
  await reader.takeNews();
  notes.rows = await server.rows();
  const [view, truth] = [await reader.view({ withLikes: notes.site.plugin }), await server.pages(reader)];
  const promises = promisesOf(notes);
  const linesOf = (comments) => {
    const ordered = promises.keepsOrder ? comments : threadsOf(comments).sort(byPinAndId).flat();
    const lines = promises
      .comparable(ordered, truth.comments)
      .map((each) => describe(each, promises, notes.site));
    return promises.keepsNesting ? lines : lines.sort();
  };
  const shown = linesOf(view.comments);
  const wanted = linesOf(
    inOrder(truth.comments, promises.sorting ?? view.sorting ?? notes.site.order, notes.site),
  );
  assert.deepEqual(shown, wanted, 'the list differs from the server’s pages');
  if (promises.keepsCount(view, truth))
    assert.equal(view.count, truth.count, 'the count differs from the server’s');
  assert.equal(view.typed, notes.typed ?? '', 'the form has lost its text');
  assert.equal(view.offer, undefined, 'something is still offered');
  assert.equal(view.loadError, undefined, 'a load has failed');
}

function describe({ id, parent, text, likes, isPinned, isHeld }, { keepsNesting, keepsTexts }, { plugin }) {
  const marks = plugin ? [`${likes} likes`, isPinned && 'pinned', isHeld && 'held'] : [];
  return [id, keepsNesting && `under ${parent}`, keepsTexts && text, ...marks].filter(Boolean).join(', ');
}

function byPinAndId([a], [b]) {
  return a.isPinned || b.isPinned ? b.isPinned - a.isPinned : a.id - b.id;
}
