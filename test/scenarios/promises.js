// Every way in which the widget promises less than "the page is what a reload would show".
const REMOVALS = ['hold', 'trash', 'erase'];
const RETURNS = ['approve', 'restore'];

function ancestry(id, rows) {
  const row = rows.find((each) => each.id === id);
  return row ? [row, ...ancestry(row.parent, rows)] : [];
}

const publicIds = (rows) => rows.filter(({ status }) => status === 'public').map(({ id }) => id);

/** Keeps what the exceptions below depend on. */
export function noteMove(move, notes, before) {
  const { rows, view, site } = notes;
  const made = (notes.made ??= new Set()).add(move);
  if (move === 'sort' && view.sorting !== before.view.sorting) notes.sorting = view.sorting;
  if (notes.steps === 1 && before.view.comments.filter(({ parent }) => !parent).length < 2)
    made.add('shortStart');

  // WordPress's URL names the last held comment, and the page that had it then.
  if (
    ['post', 'reply', 'edit', 'delete', 'guestEdits', 'guestDeletes', ...REMOVALS, ...RETURNS].includes(move)
  )
    notes.heldId = undefined;
  if (move === 'post' && rows.at(-1).status === 'held') notes.heldId = rows.at(-1).id;
  notes.seeded ??= before.rows.map(({ id }) => id);
  const isHidden = (id, all) =>
    site.depth > 1 &&
    ancestry(id, all)
      .slice(1)
      .some(({ status }) => status !== 'public');
  const [was, is] = [publicIds(before.rows), publicIds(rows)];
  const counted = [...was.filter((id) => !is.includes(id)), ...is.filter((id) => !was.includes(id))];
  if (counted.some((id) => isHidden(id, before.rows) || isHidden(id, rows))) made.add('hiddenChange');

  const isUnseen = (id) => !view.comments.some((shown) => shown.id === id);
  notes.published = [...(notes.published ?? []), ...is.filter((id) => !was.includes(id))];
  if (notes.published.some((id) => was.includes(id) && !is.includes(id) && isUnseen(id)))
    made.add('hiddenChange');

  const isRanking = move === 'sort' && before.view.sorting !== 'likes';
  if (isRanking) notes.isRankOutdated = notes.hasUntakenNews;
  if (counted.length > 0 || /like|pin|erase|trash|restore/i.test(move) || rows.length !== before.rows.length)
    notes.isRankOutdated = notes.hasUntakenNews = true;
  if (move === 'showChanges' && !notes.edit && !notes.typed) notes.hasUntakenNews = false;

  const listOf = ({ comments }) => comments.map(({ id }) => id).join();
  if (!['reload', 'back'].includes(move) && listOf(view) !== listOf(before.view)) made.add('listChange');
}

export function promisesOf({ site, rows, sorting, isRankOutdated, seeded = [], made = new Set() }) {
  const hasMade = (moves) => moves.some((move) => made.has(move));
  // The pulse is public, so it tells nothing of the reader's comment while that is not, nor of the replies to it.
  const isPrivate = (id) =>
    ancestry(id, rows)
      .slice(0, site.depth > 1 ? Infinity : 1)
      .some(({ isOwn, status }) => isOwn && status !== 'public');
  const isErased = (id) => !rows.some((row) => row.id === id);

  return {
    mayLeave(id, thread, move, earlierView) {
      // Sorting a list that is partly loaded starts at the new top.
      if (move === 'sort') return earlierView.ways.length > 0;
      if (move !== 'reload' && move !== 'back') return false;
      // Without the plugin, only the newest page is searched for what had come ahead of its page.
      if (!site.plugin && earlierView.ways.length > 0 && !seeded.includes(thread)) return true;
      // A list that was only read is left to the server, and so is a reply that has moved to another thread.
      const hasMoved = !earlierView.comments.some((shown) => shown.id === thread && !shown.parent);
      return (
        !made.has('listChange') ||
        hasMoved ||
        (sorting === 'likes' && isRankOutdated && earlierView.ways.length > 0)
      );
    },

    /** Without the plugin, nothing says that a comment is gone, so it stays. */
    comparable: (comments, truth) =>
      comments.filter(
        ({ id, isHeld }) =>
          !isPrivate(id) &&
          !(isHeld && isErased(id)) &&
          (site.plugin || truth.some((other) => other.id === id)),
      ),

    /** Without the plugin, nothing says that a comment was edited, or that its replies have moved up. */
    keepsTexts: site.plugin || !made.has('moderatorEdits'),
    keepsNesting: site.plugin || !made.has('erase'),

    /** Without the plugin, only a page with two threads tells the site's order. Until then the oldest is on top. */
    sorting:
      sorting ??
      (site.plugin || !(site.perPage === 1 || (made.has('shortStart') && hasMade(REMOVALS)))
        ? site.order
        : undefined),

    /** Threads keep their ranks however the likes change, so that nothing moves under the reader's eyes. */
    keepsOrder: sorting !== 'likes' || !isRankOutdated,

    /** The count comes with the comments. It is not fetched for one that is hidden or has come and gone unseen, nor where nothing announces that. */
    keepsCount: (view, truth) =>
      !made.has('hiddenChange') &&
      (site.plugin || !hasMade([...REMOVALS, ...RETURNS])) &&
      // A page without comments has no count to copy.
      (truth.comments.length > 0 || view.comments.length === 0),

    /** Without the plugin, a poll goes by the count, which a removal and a late approval together leave as it was. */
    needsNewComment: !site.plugin && hasMade(REMOVALS),
  };
}

/** Without the plugin, only a cache that is purged on each change, as caching plugins are, can show all changes. */
export const cacheMayBeStale = (site) => site.plugin;
