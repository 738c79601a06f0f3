import { isObject } from '../../support/json-values.js';
import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import type { CommentSource } from '../backend.js';
import { Failure } from '../failure.js';
import { Headway } from '../headway.js';
import type { Query } from '../http/request.js';
import { readManyRows, readRows } from './rows.js';

/** Delivers comments from one end of a discussion, in whole threads. */
export interface ThreadCursor {
  readonly more: boolean;
  /** The number of public comments, where that is known before all have arrived. */
  readonly total?: number;
  /** The next threads: about `count` of them, or more if that comes cheaper. */
  next(count: number): Promise<CommentData[]>;
  /** At least the newest comments. A `query` takes the request past a cache, where its address can have one. */
  recent(query: Query): Promise<CommentData[]>;
}

/** Notes what a cursor delivers, and stops one that delivers the same again and again. */
export class CheckedCursor implements ThreadCursor {
  /** Other comments that a list has may lie far ahead of these. */
  readonly delivered = new Set<string>();
  readonly #headway = new Headway();
  #hasAll = false;

  constructor(readonly cursor: ThreadCursor) {}

  get more(): boolean {
    return this.cursor.more && !this.#hasAll;
  }

  get total(): number | undefined {
    return this.cursor.total;
  }

  async next(count: number): Promise<CommentData[]> {
    const { delivered } = this;
    const before = delivered.size;
    const comments = await this.cursor.next(count);
    for (const { id } of comments) delivered.add(id);
    const hasNews = delivered.size > before;
    // A server that ignores paging may well have sent everything at once.
    this.#hasAll = !hasNews && delivered.size === this.total;
    this.#headway.note(hasNews || !this.more);
    return comments;
  }

  recent(query: Query): Promise<CommentData[]> {
    return this.cursor.recent(query);
  }
}

/** A cursor whose comments all arrive at once. */
export function wholeCursor(read: (query: Query) => Promise<unknown>): ThreadCursor {
  const cursor = {
    more: true,
    async next(): Promise<CommentData[]> {
      const comments = await readManyRows(await read({}));
      cursor.more = false;
      return comments;
    },
    recent: async (query: Query): Promise<CommentData[]> => readManyRows(await read(query)),
  };
  return cursor;
}

/** Adapts the `source` that a site has set. */
export class SourceCursor implements ThreadCursor {
  more = true;
  total?: number;
  #page = 0;

  constructor(
    readonly source: CommentSource,
    readonly request: { perPage: number; order: Order; signal: AbortSignal },
  ) {}

  async #load(page: number, order: Order): Promise<[CommentData[], boolean]> {
    const answer: unknown = await this.source.load({ ...this.request, page, order });
    if (!isObject(answer)) throw new Failure('notComments');
    if (typeof answer.total === 'number') this.total = answer.total;
    return [readRows(answer.comments), !!answer.more];
  }

  async next(): Promise<CommentData[]> {
    const [comments, more] = await this.#load(this.#page + 1, this.request.order);
    this.#page++;
    this.more = more && comments.length > 0;
    return comments;
  }

  async recent(): Promise<CommentData[]> {
    return (await this.#load(1, 'desc'))[0];
  }
}
