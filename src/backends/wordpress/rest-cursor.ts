import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import { readRows } from '../data/rows.js';
import type { ThreadCursor } from '../data/thread-cursor.js';
import { jsonOf } from '../http/json-answer.js';
import type { Query } from '../http/request.js';
import type { Endpoint } from './endpoint.js';

/** WordPress refuses a larger page. */
const MAX_PAGE = 100;
/** Threads are asked for again across the page break, which shows whether a deletion has shifted it. */
const OVERLAP = 5;
/** Past this depth, reading every reply takes fewer requests than one for each level. */
const MAX_LEVELS = 10;
const MAX_REQUESTS = 500;
/** The plugin's field, and its parameter for the threads that have it set. */
const PINNED = 'comment_elements_pinned';

interface Slice {
  comments: CommentData[];
  total?: number;
  isLast: boolean;
}

/** Whole threads from `/wp/v2/comments`, which only has flat lists. */
export class RestCursor implements ThreadCursor {
  more = true;
  total?: number;
  #isLarge = false;
  /** Some replies could not be had, so the discussion never counts as complete. */
  #isCutShort = false;
  #offset = 0;
  readonly #threads = new Set<string>();
  #replyCount = 0;
  #allReplies?: CommentData[];

  constructor(
    readonly endpoint: Endpoint,
    readonly post: string,
    readonly order: Order,
  ) {}

  async #get(query: Query, offset = 0, size = MAX_PAGE): Promise<Slice> {
    const answer = await this.endpoint.get({
      post: this.post,
      per_page: size,
      ...(offset ? { offset } : {}),
      ...query,
    });
    // Some versions call a page past the end an error.
    if (answer.status === 400 && answer.text.includes('invalid_page_number'))
      return { comments: [], isLast: true };
    const comments = readRows(jsonOf(answer));
    const total = Number(answer.headers.get('x-wp-total') ?? NaN);
    if (Number.isNaN(total)) return { comments, isLast: comments.length < size };
    return { comments, total, isLast: offset + size >= total };
  }

  async #getAll(query: Query): Promise<CommentData[]> {
    const comments: CommentData[] = [];
    for (let page = 0; page < MAX_REQUESTS; page++) {
      const slice = await this.#get({ ...query, order: 'asc' }, page * (MAX_PAGE - OVERLAP));
      const ignoresOffset = page > 0 && slice.comments[0]?.id === comments[0]?.id;
      comments.push(...slice.comments);
      this.#isCutShort ||= ignoresOffset;
      if (slice.isLast || ignoresOffset || slice.comments.length === 0) break;
    }
    return comments;
  }

  async recent(query: Query): Promise<CommentData[]> {
    const { comments, total } = await this.#get(query, 0, 50);
    this.total = total;
    return comments;
  }

  async next(count: number): Promise<CommentData[]> {
    const pinned: CommentData[] = [];
    if (!this.#isLarge) {
      // Most discussions fit into one answer.
      const { comments, total, isLast } = await this.#get({});
      this.total = total;
      this.#isLarge = !isLast;
      this.more = !isLast;
      if (isLast) return comments;
      if (PINNED in (comments[0]?.fields ?? {}))
        pinned.push(...(await this.#get({ parent: 0, [PINNED]: 1 })).comments);
    }

    const size = Math.min(MAX_PAGE, count + OVERLAP);
    let offset = this.#offset;
    let slice: Slice;
    for (let back = OVERLAP; ; back = size - 1) {
      offset = Math.max(0, offset - back);
      slice = await this.#get({ parent: 0, order: this.order }, offset, size);
      if (!offset || slice.comments.some(({ id }) => this.#threads.has(id))) break;
    }
    const threads = slice.comments.filter(({ id }) => !this.#threads.has(id));
    const replies = await this.#repliesTo([...pinned, ...threads]);
    const orphans = slice.isLast ? await this.#repliesInNoThread(this.#replyCount + replies.length) : [];

    for (const { id } of threads) this.#threads.add(id);
    this.#replyCount += replies.length;
    this.#offset = offset + size;
    this.more = !slice.isLast || this.#isCutShort;
    return [...pinned, ...threads, ...replies, ...orphans];
  }

  /** Includes the replies to held or deleted comments. Reads them all only if the count shows that some are missing. */
  async #repliesInNoThread(found: number): Promise<CommentData[]> {
    const { comments, total, isLast } = await this.#get({ parent_exclude: 0 });
    return isLast || total === found ? comments : this.#everyReply();
  }

  async #everyReply(): Promise<CommentData[]> {
    return (this.#allReplies ??= await this.#getAll({ parent_exclude: 0 }));
  }

  async #repliesTo(threads: CommentData[]): Promise<CommentData[]> {
    const replies = new Map<string, CommentData>();
    let parents = threads.map(({ id }) => id);
    for (let level = 0; parents.length > 0; level++) {
      const readsAll = level >= MAX_LEVELS || !!this.#allReplies;
      const found = await (readsAll ? this.#descendantsOf(parents) : this.#childrenOf(parents));
      const unseen = found.filter(({ id }) => !replies.has(id));
      for (const reply of unseen) replies.set(reply.id, reply);
      parents = unseen.map(({ id }) => id);
    }
    return [...replies.values()];
  }

  async #childrenOf(parents: string[]): Promise<CommentData[]> {
    const children: CommentData[][] = [];
    for (let start = 0; start < parents.length; start += MAX_PAGE) {
      children.push(await this.#getAll({ parent: parents.slice(start, start + MAX_PAGE).join() }));
    }
    return children.flat();
  }

  async #descendantsOf(parents: string[]): Promise<CommentData[]> {
    const family = new Set(parents);
    const descendants: CommentData[] = [];
    // Oldest first, so one pass meets each parent before its replies.
    for (const reply of await this.#everyReply()) {
      if (!family.has(reply.parent)) continue;
      family.add(reply.id);
      descendants.push(reply);
    }
    return descendants;
  }
}
