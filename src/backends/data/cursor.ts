// Pages through any backend.
import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import { MAX_REQUESTS } from '../adapter.js';
import { StallGuard, isRepeat } from '../stall-guard.js';
import type { Query } from '../http/query.js';
import type { TypedBackend, TypedPage } from '../typed-backend.js';
import { explain, explained } from './backend-errors.js';

/** A search for new comments reads this many threads at a time, as a new reply may be under any of them. */
const SEARCH_SIZE = 100;

/**
 * Reads page `number`, and returns it after those before it. A deletion moves comments back onto earlier pages, so
 * those are read again, back to one for which `wasSeen` is true.
 */
export async function readWithOverlap<Page>(
  read: (number: number) => Promise<Page>,
  number: number,
  wasSeen: (page: Page) => boolean,
): Promise<Page[]> {
  const pages = (await Promise.all((number > 1 ? [number, number - 1] : [number]).map(read))).reverse();
  while (pages.length < Math.min(number, MAX_REQUESTS) && !pages.slice(0, 1).some(wasSeen))
    pages.unshift(await read(number - pages.length));
  return pages;
}

/** Delivers a discussion's comments from one end, in whole threads. */
export class Cursor {
  more = true;
  /** The number of public comments, where that is known before all have arrived. */
  total?: number;
  /** The URL of the comments that the backend cannot give. */
  rest?: string;
  /** The ids that `next` has returned. Other comments in the list may belong to much later pages. */
  readonly delivered = new Set<string>();
  readonly #stallGuard = new StallGuard();
  #page = 0;
  #gap?: TypedPage['gap'];
  #next?: TypedPage['next'];

  constructor(
    readonly open: () => Promise<TypedBackend>,
    readonly order: Order,
    readonly signal: AbortSignal,
  ) {}

  /** The next threads: about `count` of them, or more if that comes cheaper. Some may have been delivered before. */
  async next(count: number): Promise<CommentData[]> {
    const { delivered } = this;
    const pages = await explained(this.#readNext(count));
    const { more, total, rest, next, gap } = pages.at(-1) ?? {};
    const comments = pages.flatMap((page) => page.comments);
    const before = delivered.size;
    for (const { id } of comments) delivered.add(id);
    const hasNews = delivered.size > before;
    this.#page++;
    this.#next = next;
    this.#gap = gap;
    this.rest = rest;
    this.#noteTotal(total);
    // A server that ignores paging may well have sent everything at once.
    this.more = !!more && (hasNews || delivered.size !== this.total);
    this.#stallGuard.note(hasNews || !this.more);
    return comments;
  }

  /** Throws if comments may be missing. Whoever removes those that have not arrived has to ask first. */
  checkIsWhole(): void {
    if (this.#gap) throw explain(this.#gap.cause).reason;
  }

  /** Fetches at least the newest comments. `query` bypasses caches, if the backend can add it to its URL. */
  async recent(query: Query): Promise<CommentData[]> {
    const pages = await explained(this.#readRecent(query));
    this.#noteTotal(pages[0]?.total);
    return pages.flatMap(({ comments }) => comments);
  }

  async #readNext(perPage: number): Promise<TypedPage[]> {
    if (this.#next) return [await this.#next(perPage)];
    const [backend, { order, signal }] = [await this.open(), this];
    return readWithOverlap(
      (page) => backend.load({ page, perPage, order, signal }),
      this.#page + 1,
      ({ comments }) => comments.some(({ id }) => this.delivered.has(id)),
    );
  }

  async #readRecent(query: Query): Promise<TypedPage[]> {
    const [backend, { signal }] = [await this.open(), this];
    if (backend.recent) return [await backend.recent(query)];
    const pages: TypedPage[] = [];
    do {
      const page = await backend.load({
        page: pages.length + 1,
        perPage: SEARCH_SIZE,
        order: 'desc',
        signal,
      });
      if (isRepeat(page.comments, pages.at(-1)?.comments)) break;
      pages.push(page);
    } while (pages.length < MAX_REQUESTS && pages.at(-1)?.more);
    return pages;
  }

  #noteTotal(total: number | undefined): void {
    if (Number.isInteger(total)) this.total = total;
  }
}
