import { threadsIn, type Entry } from '../../markup/reading/batch.js';
import type { Paging, Way } from '../../markup/reading/paging.js';
import { orderOfThreads } from '../../thread/order.js';
import type { ListView, More } from '../adapter.js';

/** Which of a server's pages are loaded. */
export class PageRange {
  more: More & Pick<Paging, 'countsFromTop'>;
  /** The page that was loaded last in each way. */
  reached: Record<Way, string>;
  readonly visited = new Set<string>();
  /** Set while the first page that was shown may also be the last: the highest page that it links to. */
  unplacedAfter?: number;
  readonly #hasNumbers: boolean;

  constructor(
    readonly list: ListView,
    { previous, next, page, countsFromTop, isUnplaced, highest }: Paging,
  ) {
    this.more = { previous, next, countsFromTop };
    this.reached = { previous: list.address, next: list.address };
    this.unplacedAfter = isUnplaced ? highest : undefined;
    this.#hasNumbers = !!page;
  }

  /** Whether pages have numbers that count from the oldest comment. Other pages just lead down the list. */
  get isNumbered(): boolean {
    return (
      this.#hasNumbers && !(this.more.countsFromTop && (this.list.isSorted || this.list.order() === 'desc'))
    );
  }
}

/** Turns a page's threads round while the reader has them sorted the other way. */
export function arranged(entries: Entry[], list: ListView): Entry[] {
  if (!list.isSorted || orderOfThreads(entries) === list.order()) return entries;
  const threads = threadsIn(entries);
  const isPinned = ([first]: Entry[]): boolean => !!first?.pinned;
  return [...threads.filter(isPinned), ...threads.filter((thread) => !isPinned(thread)).reverse()].flat();
}
