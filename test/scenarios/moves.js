// What the reader and everyone else can do. `notes` has what the test knows: the site, the server's rows and the reader's view.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkStep } from './oracle.js';
import { ancestry } from './promises.js';

/** A move that chooses one of its `targets`, and cannot be made while there is none. */
class Move {
  constructor(name, kind, choice) {
    Object.assign(this, { name, kind, choice });
  }

  check(notes) {
    const { needs = () => true, targets } = this.kind;
    return notes.steps < notes.limit && needs(notes) && targets(notes).length > 0;
  }

  async run(notes, world) {
    const targets = this.kind.targets(notes);
    const target = targets[this.choice % targets.length];
    const before = { rows: notes.rows, view: notes.view };
    notes.log.push(`${++notes.steps}. ${this.name} ${target}`);
    await this.kind.run(world, target, notes);
    notes.rows = await world.server.rows();
    if (this.kind.isReaders) notes.view = await world.reader.view();
    this.kind.verify?.(target, before, notes);
    notes.history.note(this.kind.countsAs ?? this.name, target, before, notes);
    await checkStep(this.name, notes, before, world);
  }

  toString() {
    return `${this.name}(${this.choice})`;
  }
}

const TOP = 0;
const once = () => [''];
const withPlugin = ({ site }) => site.plugin;
const idsOf = (comments) => comments.map(({ id }) => id);
const rowsWhere = (matches) => (notes) => idsOf(notes.rows.filter((row) => matches(row, notes)));
const shownWhere = (matches) => (notes) =>
  idsOf(notes.view.comments.filter((shown) => matches(shown, notes)));
const isPublic = ({ status }) => status === 'public';
const othersPublic = rowsWhere((row) => isPublic(row) && !row.isOwn);
const answerable = shownWhere(({ canReply }) => canReply);
/** The reader can change a comment that they have seen posted, until they delete it. */
const own = shownWhere(({ id }, { posted = [], edit }) => id !== edit?.id && posted.includes(id));
const newText = ({ steps }) => `Sample text s${steps}`;

async function write({ reader }, parent, notes, manner = {}) {
  await reader.write(newText(notes), parent, manner);
  notes.typed = notes.sent = manner.isBold ? `<strong>${newText(notes)}</strong>` : newText(notes);
}

async function post(world, parent, notes, manner) {
  await write(world, parent, notes, manner);
  if (await world.reader.send()) notes.typed = '';
}

const inManner = (run, manner) => (world, parent, notes) => run(world, parent, notes, manner);

const rowOf = (id, { rows }) => rows.find((row) => row.id === id);
/** The server may refuse what concerns any other comment. */
const isOpenToAll = (id, { rows }, site) => rowOf(id, { rows }) && ancestry(id, rows, site).every(isPublic);

function verifyPost(parent, before, notes) {
  const added = notes.rows.filter(({ id }) => !rowOf(id, before));
  if (notes.typed) assert.ok(parent && !isOpenToAll(parent, before, notes.site), 'a post has failed');
  assert.deepEqual(
    added.map(({ text }) => text),
    notes.typed ? [] : [notes.sent],
    'a post is not stored exactly once',
  );
  if (!parent || isOpenToAll(parent, before, notes.site)) {
    notes.posted = [...(notes.posted ?? []), added[0].id];
    assert.equal(added[0].parent, parent, 'a post has another parent');
    assert.ok(idsOf(notes.view.comments).includes(added[0].id), 'the reader’s comment is not shown');
  }
}

/** `holds` gets the comment's row after the move, and before it. */
const verifyRow = (holds) => (id, before, notes) => {
  if (isOpenToAll(id, before, notes.site) && !before.view.comments.find((shown) => shown.id === id).isHeld)
    assert.ok(holds(rowOf(id, notes), rowOf(id, before), notes), 'the move has had no effect');
};

const sortings = ({ site, view }) =>
  view.comments.length > 0 ? ['asc', 'desc', ...(site.plugin ? ['likes'] : [])] : [];

const readers = {
  post: { targets: () => [TOP], run: post, verify: verifyPost },
  reply: { targets: answerable, run: post, verify: verifyPost },
  write: { targets: (notes) => [TOP, ...answerable(notes)], run: write },
  edit: {
    needs: withPlugin,
    targets: own,
    run: edit,
    verify: verifyRow(({ text }, _, notes) => text === newText(notes)),
  },
  startEdit: { needs: (notes) => withPlugin(notes) && !notes.edit, targets: own, run: startEdit },
  delete: {
    needs: withPlugin,
    targets: own,
    run: remove,
    verify: verifyRow(({ status }) => status === 'trash'),
  },
  like: {
    needs: withPlugin,
    targets: shownWhere(() => true),
    run: ({ reader }, id) => reader.like(id),
    verify: verifyRow((now, before) => Math.abs(now.likes - before.likes) === 1),
  },
  loadMore: { weight: 3, targets: ({ view }) => view.ways, run: ({ reader }, way) => reader.loadMore(way) },
  loadAll: {
    needs: ({ view }) => view.ways.length > 0,
    targets: once,
    run: ({ reader }) => reader.loadAll(),
  },
  sort: {
    weight: 2,
    targets: sortings,
    run: ({ reader }, sorting) => reader.sort(sorting),
    verify: (sorting, _, { view }) => assert.equal(view.sorting, sorting),
  },
  collapse: {
    targets: shownWhere(({ id }, { view }) => view.comments.some(({ parent }) => parent === id)),
    run: ({ reader }, id) => reader.toggle(id),
  },
  showChanges: { weight: 4, targets: once, run: ({ reader }) => reader.takeNews() },
  reload: { targets: once, run: ({ reader }) => reader.reload() },
  back: { targets: once, run: ({ reader }) => reader.leaveAndReturn() },
};

const depthOf = (id, { comments }) => {
  const parent = comments.find((shown) => shown.id === id)?.parent;
  return parent ? depthOf(parent, { comments }) + 1 : 1;
};
const hasComments = ({ view }) => view.comments.length > 0;
const topOrAnswerable = (notes) => [TOP, ...answerable(notes)];

function verifyPicture(parent, before, notes) {
  verifyPost(parent, before, notes);
  const { pictures, status } = notes.rows.at(-1);
  assert.deepEqual([pictures, status], [1, 'held'], 'a guest’s picture is not stored once, and held');
}

/** The reader's moves with the extras for writing. */
const writers = {
  promptWrite: { needs: hasComments, targets: () => [TOP], run: inManner(write, { atPrompt: true }) },
  promptPost: {
    countsAs: 'post',
    needs: hasComments,
    targets: () => [TOP],
    run: inManner(post, { atPrompt: true }),
    verify: verifyPost,
  },
  formatAndPreview: { needs: withPlugin, targets: topOrAnswerable, run: inManner(write, { isBold: true }) },
  formattedPost: {
    countsAs: 'post',
    needs: withPlugin,
    targets: () => [TOP],
    run: inManner(post, { isBold: true }),
    verify: verifyPost,
  },
  picturePost: {
    countsAs: 'post',
    needs: withPlugin,
    targets: () => [TOP],
    run: inManner(post, { hasPicture: true }),
    verify: verifyPicture,
  },
  deepReply: {
    countsAs: 'reply',
    weight: 2,
    needs: ({ site }) => site.plugin && site.depth > 1,
    targets: shownWhere(({ id, isHeld }, { view, site }) => !isHeld && depthOf(id, view) >= site.depth),
    run: post,
    verify: verifyPost,
  },
};

async function remove({ reader }, id, notes) {
  await reader.remove(id);
  notes.posted = notes.posted.filter((other) => other !== id);
}

async function startEdit({ reader }, id, notes) {
  if (await reader.startEdit(id, newText(notes))) notes.edit = { id, text: newText(notes) };
}

async function edit({ reader }, id, notes) {
  if (!(await reader.startEdit(id, newText(notes)))) return;
  // A refused edit keeps its box, and one such box at a time is enough to follow.
  if (!(await reader.saveEdit(id))) await reader.cancelEdit(id);
}

const moderator = (step, targets) => ({ targets, run: ({ server }, id) => server.moderate(id, step) });
const canBePinned = ({ parent, status, isPinned }, { site }) =>
  status === 'public' && !isPinned && (!parent || site.depth === 1);

const others = {
  guestPosts: {
    weight: 2,
    targets: () => [TOP],
    run: ({ server }, id, notes) => server.post(newText(notes), id),
  },
  guestReplies: {
    weight: 2,
    needs: ({ site }) => site.depth > 1,
    targets: rowsWhere(isPublic),
    run: ({ server }, id, notes) => server.post(newText(notes), id),
  },
  guestEdits: {
    needs: withPlugin,
    targets: othersPublic,
    run: ({ server }, id, notes) => server.edit(id, newText(notes)),
  },
  guestDeletes: { needs: withPlugin, targets: othersPublic, run: ({ server }, id) => server.remove(id) },
  guestLikes: { needs: withPlugin, targets: rowsWhere(isPublic), run: ({ server }, id) => server.like(id) },
  moderatorEdits: {
    targets: rowsWhere(isPublic),
    run: ({ server }, id, notes) => server.revise(id, newText(notes)),
  },
  approve: {
    weight: 3,
    ...moderator(
      'approve',
      rowsWhere(({ status }) => status === 'held'),
    ),
  },
  hold: moderator('hold', rowsWhere(isPublic)),
  trash: {
    weight: 2,
    ...moderator(
      'trash',
      rowsWhere(({ status }) => status !== 'trash'),
    ),
  },
  restore: {
    weight: 3,
    ...moderator(
      'restore',
      rowsWhere(({ status }) => status === 'trash'),
    ),
  },
  erase: moderator(
    'erase',
    rowsWhere(() => true),
  ),
  pin: { weight: 2, needs: withPlugin, ...moderator('pin', rowsWhere(canBePinned)) },
  unpin: {
    needs: withPlugin,
    ...moderator(
      'unpin',
      rowsWhere(({ isPinned }) => isPinned),
    ),
  },
};

const arbitraries = (kinds, isReaders) =>
  Object.entries(kinds)
    .filter(([name]) => !process.env.SCENARIO_WITHOUT?.split(',').includes(name))
    .flatMap(([name, kind]) =>
      Array(kind.weight ?? 1).fill(
        fc.nat(59).map((choice) => new Move(name, { ...kind, isReaders }, choice)),
      ),
    );

export const basicMoves = [...arbitraries(readers, true), ...arbitraries(others, false)];
export const allMoves = [...basicMoves, ...arbitraries(writers, true)];
