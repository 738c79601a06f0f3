// Compares the reader's list with the pages that the server gives the same visitor with scripts off.
import assert from 'node:assert/strict';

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
  const { view, typed = '', edit, history } = notes;
  if (view === before.view) return;
  const ids = idsOf(view.comments);
  assert.deepEqual(ids, [...new Set(ids)], 'a comment is shown twice');
  assert.equal(view.typed, typed, 'the form has lost its text');
  if (edit && ids.includes(edit.id))
    assert.equal(view.edits[edit.id], edit.text, 'an edit has lost its text');
  assert.equal(view.loadError, undefined, 'a load has failed');
  if (view.sorting !== 'likes') {
    // In these scenarios, ids count up with time.
    const threads = idsOf(view.comments.filter(({ parent, isPinned }) => !parent && !isPinned));
    const sorted = threads.toSorted((a, b) => (view.sorting === 'desc' ? b - a : a - b));
    assert.deepEqual(threads, sorted, 'the threads are out of order');
  }

  const gone = idsOf(before.view.comments).filter((id) => !ids.includes(id));
  if (gone.length === 0) return;
  if (move === 'reload') assert.ok(!gone.includes(history.heldId), 'the reader’s held comment is gone');
  const lost = threadsOf((await server.pages(reader)).comments)
    .filter(([first]) => !history.mayLeave(first.id, move, before.view))
    .flatMap((thread) => idsOf(thread).filter((id) => gone.includes(id)));
  assert.deepEqual(lost, [], 'comments that the server still shows have disappeared');
}

function byPinAndId([a], [b]) {
  return a.isPinned || b.isPinned ? b.isPinned - a.isPinned : a.id - b.id;
}

/** One line for each comment that the list and the server's pages have to agree on. */
function linesOf(comments, truth, { history, site }) {
  const ordered = history.keepsOrder ? comments : threadsOf(comments).sort(byPinAndId).flat();
  const compared = ordered.filter(({ id }) => !history.mayDiffer(id, idsOf(truth.comments).includes(id)));
  const describe = ({ id, parent, text, likes, isPinned, isHeld }) => {
    const marks = site.plugin ? [`${likes} likes`, isPinned && 'pinned', isHeld && 'held'] : [];
    return [id, `under ${parent}`, history.keepsText(id) && text, ...marks].filter(Boolean).join(', ');
  };
  const anywhere = idsOf(compared).filter((id) => !history.keepsPlace(id));
  return [...compared.filter(({ id }) => history.keepsPlace(id)).map(describe), ...anywhere.sort()];
}

/** The reader closes their boxes, takes what is offered and loads all. */
export async function checkEnd(notes, { server, reader }) {
  const { history, site } = notes;
  const bringNews = async (text) => {
    await server.post(text, 0, 'public');
    history.rows = await server.rows();
    await reader.takeNews();
  };
  await reader.closeBoxes();
  await reader.takeNews();
  if (history.needsNewsForList) await bringNews('Sample text z1');
  await reader.loadAll();
  await reader.takeNews();
  let [view, truth] = [await reader.view({ withLikes: site.plugin }), await server.pages(reader)];
  const wanted = inOrder(truth.comments, history.sorting ?? view.sorting ?? site.order, site);
  assert.deepEqual(
    linesOf(view.comments, truth, notes),
    linesOf(wanted, truth, notes),
    'the list differs from the server’s pages',
  );
  assert.equal(view.typed, notes.typed ?? '', 'the form has lost its text');
  assert.equal(view.offer, undefined, 'something is still offered');
  assert.equal(view.loadError, undefined, 'a load has failed');

  // A page without public comments has no count to copy.
  const hasCount =
    truth.comments.some(({ isHeld }) => !isHeld) || truth.comments.length + view.comments.length === 0;
  if (view.count !== truth.count && (history.needsNewsForCount || !hasCount)) {
    await bringNews('Sample text z2');
    [view, truth] = [await reader.view(), await server.pages(reader)];
  }
  assert.equal(view.count, truth.count, 'the count differs from the server’s');
}
