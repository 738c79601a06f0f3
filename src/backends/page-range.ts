import type { Entry } from '../markup/batch.js';
import type { Paging, Way } from '../markup/paging.js';
import { orderOf } from '../thread/order.js';
import type { ListView, More } from './backend.js';

/** Which of a server's pages are loaded. */
export class PageRange {
  more: More;
  /** The page that was loaded last in each way. */
  reached: Record<Way, string>;
  readonly visited = new Set<string>();
  /** Numbered pages count from the oldest comment; other servers' links just lead on. */
  readonly isNumbered: boolean;

  constructor(address: string, { previous, next, page }: Paging) {
    this.more = { previous, next };
    this.reached = { previous: address, next: address };
    this.isNumbered = !!page;
  }
}

/** Turns a page's threads round while the reader has them sorted the other way. */
export function arranged(entries: Entry[], list: ListView): Entry[] {
  if (!list.isSorted || orderOf(entries.filter(({ parent }) => !parent)) === list.order()) return entries;
  const threads: Entry[][] = [];
  for (const entry of entries) {
    if (!entry.parent) threads.push([]);
    threads.at(-1)?.push(entry);
  }
  return threads.reverse().flat();
}
