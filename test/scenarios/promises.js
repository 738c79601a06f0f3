// Every way in which the widget promises less than "the page is what a reload would show".
const REMOVALS = ['hold', 'trash', 'erase'];
const RETURNS = ['approve', 'restore'];

const idsOf = (comments) => comments.map(({ id }) => id);
const isShort = ({ comments }) => comments.filter(({ parent }) => !parent).length < 2;
const publicIds = (rows) => idsOf(rows.filter(({ status }) => status === 'public'));

/** A comment's row and those above it, in the threads that the site prints. */
export function ancestry(id, rows, site) {
  const row = rows.find((each) => each.id === id);
  return row ? [row, ...(site.depth > 1 ? ancestry(row.parent, rows, site) : [])] : [];
}

/** What has happened in a scenario, as far as the exceptions depend on it. */
export class History {
  /** The id of the held comment that WordPress's own URL would show on a reload. */
  heldId;
  #moves = new Set();
  #everStored = new Set();
  #edited = new Set();
  #displaced = new Set();
  #ownHeld = new Set();
  #changedWhileHeld = new Set();
  /** The comments that have come with a page, and not ahead of theirs. */
  #paged;
  #chosenSorting;
  #hasListChanged = false;
  #hasUnseenChange = false;
  #hasUntakenNews = false;
  #isRankOutdated = false;

  constructor(site, { rows, view }) {
    Object.assign(this, { site, rows });
    this.#paged = idsOf(view.comments);
    this.startsShort = isShort(view);
    for (const { id } of rows) this.#everStored.add(id);
  }

  note(move, target, before, { rows, view, edit, typed }) {
    const { site } = this;
    const [was, is] = [publicIds(before.rows), publicIds(rows)];
    const counted = [...was.filter((id) => !is.includes(id)), ...is.filter((id) => !was.includes(id))];
    this.rows = rows;
    this.#moves.add(move);
    for (const { id } of rows) this.#everStored.add(id);
    if (move === 'moderatorEdits') this.#edited.add(target);
    if (['erase', 'trash', 'restore'].includes(move) && !was.includes(target))
      this.#changedWhileHeld.add(target);
    for (const { id } of move === 'erase' ? rows : [])
      if (idsOf(ancestry(id, before.rows, site)).includes(target)) this.#displaced.add(id);

    for (const { id, parent, status } of before.rows)
      if (status === 'held' && rows.some((row) => row.id === id && row.parent !== parent))
        this.#changedWhileHeld.add(id);
    // A held reply that stands beside its parent, at the deepest level, does not leave or return with it.
    for (const { id, status } of [...REMOVALS, ...RETURNS].includes(move) ? before.rows : []) {
      const above = idsOf(ancestry(id, before.rows, site)).slice(1);
      if (status === 'held' && above.length >= site.depth && above.includes(target))
        this.#changedWhileHeld.add(id);
    }
    // The reader's own reply was hidden with its parent, and is held before the list has had it again.
    const isOwnTarget = rows.some(({ id, isOwn }) => id === target && isOwn);
    if (move === 'hold' && isOwnTarget && !idsOf(before.view.comments).includes(target))
      this.#changedWhileHeld.add(target);
    // At the deepest level, replies were put beside it by age while the list had it and the pages lacked it.
    const isDeepest = ancestry(target, rows, site).length >= Math.max(site.depth, 2);
    if (RETURNS.includes(move) && isDeepest && idsOf(before.view.comments).includes(target))
      this.#displaced.add(target);
    for (const { id, isOwn, status } of rows) if (isOwn && status === 'held') this.#ownHeld.add(id);
    const appeared = idsOf(view.comments).filter((id) => !idsOf(before.view.comments).includes(id));
    if (move === 'loadMore' || move === 'loadAll') this.#paged.push(...appeared);
    if (move === 'sort' && before.view.ways.length > 0) this.#paged = appeared;

    const isHidden = (id, all) =>
      ancestry(id, all, site)
        .slice(1)
        .some(({ status }) => status !== 'public');
    const isUnseen = (id) => !is.includes(id) && !idsOf(before.view.comments).includes(id);
    this.#hasUnseenChange ||= counted.some(
      (id) => isHidden(id, before.rows) || isHidden(id, rows) || isUnseen(id),
    );

    if (
      ['post', 'reply', 'edit', 'delete', 'guestEdits', 'guestDeletes', ...REMOVALS, ...RETURNS].includes(
        move,
      )
    )
      this.heldId = move === 'post' && rows.at(-1).status === 'held' ? rows.at(-1).id : undefined;

    if (move === 'sort' && target !== before.view.sorting) {
      this.#chosenSorting = target;
      this.#isRankOutdated = this.#hasUntakenNews;
    }
    if (JSON.stringify(rows) !== JSON.stringify(before.rows))
      this.#isRankOutdated = this.#hasUntakenNews = true;
    if (move === 'showChanges' && !edit && !typed) this.#hasUntakenNews = false;
    const isReload = move === 'reload' || move === 'back';
    this.startsShort ||= isReload && isShort(view);
    this.#hasListChanged ||=
      !isReload && String(idsOf(view.comments)) !== String(idsOf(before.view.comments));
  }

  /** Whether a move may take a comment of this `thread` out of the list, though the server still shows it. */
  mayLeave(thread, move, earlierView) {
    const isPartlyLoaded = earlierView.ways.length > 0;
    // Sorting a list that is partly loaded starts at the new top.
    if (move === 'sort') return isPartlyLoaded;
    if (move !== 'reload' && move !== 'back') return false;
    // Without the plugin, only the newest page is searched for what had come ahead of its page.
    if (!this.site.plugin && isPartlyLoaded && !this.#paged.includes(thread)) return true;
    // A list that was only read is left to the server, and so is a reply that has moved to another thread.
    return !this.#hasListChanged || !earlierView.comments.some(({ id, parent }) => id === thread && !parent);
  }

  /** Whether the list may have a comment that the server's pages lack, or the other way round. */
  mayDiffer(id, isOnServersPages) {
    const { site, rows } = this;
    // The pulse is public, so it tells nothing of a held comment. Without cookies, only one URL shows that.
    const isPrivate = ({ id: each, isOwn, status }) =>
      isOwn &&
      status !== 'public' &&
      (!site.keepsCookies || !site.plugin || this.#changedWhileHeld.has(each));
    if (ancestry(id, rows, site).some(isPrivate)) return true;
    // Nor does it tell of the approval of a reply that stays hidden with its parent.
    const isUntold = !site.keepsCookies || this.#changedWhileHeld.has(id);
    if (isUntold && this.#ownHeld.has(id) && !isOnServersPages) return true;
    if (this.#changedWhileHeld.has(id) && !idsOf(rows).includes(id)) return true;
    // Without the plugin, nothing says that a comment is gone, so it stays.
    return !site.plugin && !isOnServersPages && this.#everStored.has(id);
  }

  /** Without the plugin, nothing says that a comment was edited, or has another place. */
  keepsText = (id) => this.site.plugin || !this.#edited.has(id);
  keepsPlace = (id) =>
    this.site.plugin || !ancestry(id, this.rows, this.site).some((row) => this.#displaced.has(row.id));

  /** Without the plugin, only a page with two threads tells the site's order. Until then the oldest is on top. */
  get sorting() {
    const { plugin, perPage, order } = this.site;
    const mayBeUnknown =
      !plugin && (perPage === 1 || (this.startsShort && this.#hasMade([...REMOVALS, 'approve'])));
    return this.#chosenSorting ?? (mayBeUnknown ? undefined : order);
  }

  /** Threads keep their ranks however the likes change, so that nothing moves under the reader's eyes. */
  get keepsOrder() {
    return this.#chosenSorting !== 'likes' || !this.#isRankOutdated;
  }

  /** Without the plugin, a poll goes by the count, which a removal and a late approval together leave as it was. */
  get needsNewsForList() {
    return !this.site.plugin && this.#hasMade(REMOVALS);
  }

  /** The count comes with comments, so it lags after a change to one that the reader is not shown. */
  get needsNewsForCount() {
    return this.#hasUnseenChange || (!this.site.plugin && this.#hasMade(RETURNS));
  }

  #hasMade(moves) {
    return moves.some((move) => this.#moves.has(move));
  }
}

/** Without the plugin, only a cache that is purged on each change, as caching plugins are, can show all changes. */
export const cacheMayBeStale = (site) => site.plugin;
