// WordPress and the plugin as the scenarios on the real ones show them, in memory: threads, pages, pins and the pulse.
import { cacheMayBeStale } from './promises.js';

export const POST_URL = 'https://site.example/post/';
export const pageUrl = (number) => `${POST_URL}comment-page-${number}/`;

export class ModelServer {
  revision = 1;
  changes = [];
  #rows = [];
  #pins = [];
  #cached = new Map();
  #nextId = 1;
  #guests = 0;

  constructor(site) {
    this.site = site;
    site.comments.forEach((back, index) =>
      this.#insert(`Sample text c${index}`, back && back <= index ? index - back + 1 : 0, 'public'),
    );
    this.changes = [];
  }

  rows() {
    return this.#rows.map(({ id, parent, status, isOwn, text, likes, pictures }) => ({
      text,
      likes,
      pictures,
      id,
      parent,
      status,
      isOwn,
      isPinned: this.#pins.includes(id),
    }));
  }

  /** Gives the comment, unless it is refused. */
  post(text, parent, status, isOwn = false) {
    if (parent && this.#row(parent)?.status !== 'public') return undefined;
    const isKnown = isOwn
      ? this.#rows.some((row) => row.isOwn && row.status === 'public')
      : this.#guests++ % 2;
    const isHeld = this.site.moderation === 'all' || (this.site.moderation === 'first' && !isKnown);
    return this.#insert(text, parent, status ?? (isHeld ? 'held' : 'public'), isOwn);
  }

  /** A writer's edit, which is held where all comments are. Tells whether it is allowed. */
  edit(id, text) {
    const row = this.#row(id);
    if (!row || row.status === 'trash') return false;
    this.revise(id, text);
    if (this.site.moderation === 'all' && row.status === 'public') this.#withdraw(row, 'held');
    return true;
  }

  remove(id) {
    const row = this.#row(id);
    if (row?.status === 'public') this.#withdraw(row, 'trash');
    else if (row) this.#setStatus(row, 'trash');
  }

  like(id, step = 1) {
    if (this.#row(id)?.status === 'public') this.#row(id).likes += step;
  }

  likesOf(id) {
    return this.#row(id)?.likes ?? 0;
  }

  revise(id, text) {
    this.#row(id).text = text;
    this.#note('edited', this.#row(id));
  }

  moderate(id, step) {
    const row = this.#row(id);
    if (step === 'pin' || step === 'unpin') {
      this.#pins = [...(step === 'pin' ? [id] : []), ...this.#pins.filter((other) => other !== id)];
      this.#note('moved', row);
    } else if (step === 'erase') {
      this.#move(this.#repliesTo(id), row.parent);
      this.#setStatus(row, 'trash');
      this.#rows.splice(this.#rows.indexOf(row), 1);
    } else {
      this.#setStatus(
        row,
        { approve: 'public', hold: 'held', trash: 'trash', restore: row.earlierStatus }[step],
      );
    }
  }

  /** What the oracle compares with. */
  pages(reader) {
    const threads = this.#inSiteOrder(
      this.#threads({ hasCookies: reader.visitor.hasCookies }),
      this.#publicPins(),
    );
    return { comments: threads.flat(), count: this.#count() };
  }

  /** One of the post's pages, for a `visitor` who may have cookies or name one held comment. */
  page(url, visitor, mayBeCached) {
    const isCached = mayBeCached && this.site.cache && !visitor.hasCookies && !visitor.heldId;
    if (isCached && this.#cached.has(url)) return this.#cached.get(url);
    const { perPage, firstPage } = this.site;
    const [all, pins] = [this.#threads(visitor), this.#publicPins()];
    const last = perPage ? Math.ceil(all.length / perPage) : 1;
    const first = firstPage === 'newest' ? Math.max(last, 1) : 1;
    const number = (perPage && Number(/comment-page-(\d+)/.exec(url)?.[1])) || first;
    const own = perPage ? all.slice((number - 1) * perPage, number * perPage) : all;
    const unpinned = own.filter(([{ id }]) => !pins.includes(id));
    const others = unpinned.length > 0 ? unpinned : own;
    const threads = number === first ? [...all.filter(([{ id }]) => pins.includes(id)), ...unpinned] : others;
    const page = { ...this.#answer(threads), number, last, threads: all.length };
    if (isCached) this.#cached.set(url, page);
    return page;
  }

  /** The URL that WordPress redirects to after a post. */
  urlOf(id, visitor) {
    const all = this.#threads(visitor);
    const place = all.findIndex((thread) => thread.some((comment) => comment.id === id));
    const isPinned = this.#publicPins().includes(all[place]?.[0].id);
    const { perPage, firstPage } = this.site;
    const number = Math.floor(place / perPage) + 1;
    const isDefault = !perPage || isPinned || place < 0 || (number === 1 && firstPage === 'oldest');
    const query = visitor.heldId ? `?unapproved=${visitor.heldId}&moderation-hash=sample` : '';
    return (isDefault ? POST_URL : pageUrl(number)) + query;
  }

  /** The number of the page that has a comment's thread, or 0. */
  pageWith(id, visitor) {
    const { perPage, firstPage } = this.site;
    const threads = this.#threads(visitor).map(([first]) => first.id);
    const place = threads.indexOf(this.#rootOf(id));
    if (place < 0 || !perPage) return Math.min(place + 1, 1);
    if (!this.#publicPins().includes(threads[place])) return Math.floor(place / perPage) + 1;
    return firstPage === 'newest' ? Math.ceil(threads.length / perPage) : 1;
  }

  mostLiked(number, given, visitor) {
    const pins = this.#publicPins();
    const score = ([{ id, likes }]) => (pins.includes(id) ? 1e9 : likes);
    const waiting = this.#threads(visitor)
      .filter(([{ id }]) => !given.includes(id))
      .sort((a, b) => score(b) - score(a));
    const { perPage } = this.site;
    const size = Math.max(perPage, Math.min(number * perPage + pins.length - given.length, 4 * perPage));
    return { ...this.#answer(waiting.slice(0, size)), hasMore: waiting.length > size };
  }

  #answer(threads) {
    const comments = this.#inSiteOrder(threads, this.#publicPins()).flat();
    return { comments, count: this.#count(), revision: this.site.plugin ? this.revision : undefined };
  }

  #inSiteOrder(threads, pins) {
    const others = threads.filter(([{ id }]) => !pins.includes(id)).sort(([a], [b]) => a.id - b.id);
    const pinned = pins.flatMap((pin) => threads.filter(([{ id }]) => id === pin));
    return [...pinned, ...(this.site.order === 'desc' ? others.reverse() : others)];
  }

  /** Oldest first, each as it is printed: replies below the deepest level stand beside their parent. */
  #threads({ hasCookies, heldId }) {
    const { depth: deepest } = this.site;
    const pins = this.#publicPins();
    const visible = this.#rows.filter(
      ({ id, status, isOwn }) =>
        status === 'public' || (status === 'held' && ((isOwn && hasCookies) || id === heldId)),
    );
    const print = ({ id, text, likes, status }, parent, depth) => [
      {
        id,
        parent,
        text,
        likes,
        isPinned: pins.includes(id),
        isHeld: status === 'held',
        canReply: depth < deepest || (deepest > 1 && this.site.plugin && this.site.writing),
      },
      ...visible
        .filter((reply) => reply.parent === id && deepest > 1)
        .flatMap((reply) => (depth < deepest ? print(reply, id, depth + 1) : print(reply, parent, depth))),
    ];
    return visible.filter(({ parent }) => !parent || deepest === 1).map((row) => print(row, 0, 1));
  }

  #count() {
    return String(this.#rows.filter(({ status }) => status === 'public').length);
  }

  #publicPins() {
    return this.#pins.filter((id) => this.#row(id)?.status === 'public' && this.#rootOf(id) === id);
  }

  #row(id) {
    return this.#rows.find((row) => row.id === id);
  }

  #rootOf(id) {
    const parent = this.#row(id)?.parent;
    return parent && this.site.depth > 1 ? this.#rootOf(parent) : id;
  }

  #repliesTo(id) {
    return this.#rows.filter(({ parent }) => parent === id);
  }

  #insert(text, parent, status, isOwn = false) {
    const row = { id: this.#nextId++, parent, text, status, isOwn, likes: 0 };
    this.#rows.push(row);
    this.#note('added', row);
    return row;
  }

  /** The replies move up, and come back with the comment. */
  #withdraw(row, status) {
    row.lifted = this.#repliesTo(row.id);
    this.#move(row.lifted, row.parent);
    this.#setStatus(row, status);
  }

  #move(rows, parent) {
    for (const row of rows) this.#note('moved', Object.assign(row, { parent }));
  }

  #setStatus(row, status) {
    if (row.status === status) return;
    if (status !== 'public') this.#note('removed', row);
    Object.assign(row, { earlierStatus: row.status, status });
    if (status !== 'public') return;
    this.#move(
      (row.lifted ?? []).filter((reply) => this.#rows.includes(reply)),
      row.id,
    );
    row.lifted = [];
    this.#note('added', row);
  }

  #note(change, { id, parent, status }) {
    if (!cacheMayBeStale(this.site)) this.#cached.clear();
    if (status !== 'public') return;
    const name = String(id);
    const earlier = this.changes.filter((other) => other.name === name);
    const moved = change === 'moved' || (change === 'edited' && earlier.some((other) => other.moved));
    const kind = moved ? 'edited' : change;
    const under = parent && this.site.depth > 1 ? String(parent) : undefined;
    const staying = this.changes.filter(
      (other) => other.name !== name || (kind === 'edited' && other.kind === 'added'),
    );
    this.changes = [...staying, { name, kind, moved, under, revision: ++this.revision }];
  }
}
