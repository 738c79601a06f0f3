import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withoutHeldComment } from '../../markup/reading/page-urls.js';
import { WAYS, type Way } from '../../thread/pages.js';
import { MAX_REQUESTS, UNCHANGED, type ChangeCheck } from '../adapter.js';
import { followsAges, liesBeyond, reachesEnd, reopened } from './page-range.js';
import type { FetchOptions, PageReader } from './page-reader.js';
import { fetchOrLast, searchForThread, walk } from './page-search.js';

/** An API may hide some comment types from guests, so the page is fetched anyway after this many polling intervals. */
const PAUSES_BETWEEN_PAGES = 4;

/** Whether `url` is the page `limit`, or lies beyond it in `way`. */
function hasReached(url: string, way: Way, limit = ''): boolean {
  const [number, last] = [pageNumberOf(url), pageNumberOf(limit)];
  if (!number || !last) return url === limit;
  return way === 'next' ? number >= last : number <= last;
}

/** Polls a server's pages for new comments, with as few requests as possible. */
export class PageWatch {
  readonly #api?: ChangeCheck;
  #pageDue = 0;
  /** The stamp at the time when all loaded pages were last read. */
  #stamp: string;

  constructor(readonly pages: PageReader) {
    this.#api = pages.protocol.watch(pages.list);
    this.#stamp = pages.list.model.pages.reached.next.stamp.value;
  }

  async *poll(pause: number): AsyncIterable<Batch> {
    const { pages } = this;
    const news = await this.#api?.news();
    if (news === UNCHANGED && Date.now() < this.#pageDue) return;
    // If this poll does not finish, the next one has to fetch the page again.
    this.#pageDue = 0;
    const options = { onlyNew: true, isForNews: true };
    // A held comment pushes others onto the next page, but only at its own URL, so a walk from there would skip them.
    const url = withoutHeldComment(pages.list.model.pages.reached.next.url, pages.list.dialect);
    const shown = await fetchOrLast(pages, url, { ...options, fresh: news });
    yield shown;
    const stamp = pages.stampOf(shown.page).value;
    const evidence = news || (stamp === this.#stamp ? undefined : stamp);
    if (evidence || !stamp) yield* loadedAndNewest(pages, shown, { ...options, fresh: evidence });
    this.#stamp = stamp;
    this.#pageDue = Date.now() + pause * PAUSES_BETWEEN_PAGES;
  }
}

/** Fetches the pages around `start` that now have the list's threads, then the newest ones, back to the comment `after`. */
export async function* loadedAndNewest(
  pages: PageReader,
  start: PageBatch,
  options: FetchOptions,
  after = Infinity,
): AsyncIterable<Batch> {
  const { model } = pages.list;
  const { more } = model.pages;
  let last = start;
  for (const way of WAYS) {
    const shouldContinue = (from: PageBatch, to: string): boolean => {
      if (!more[way]) return true;
      return model.span && followsAges(from, model)
        ? !reachesEnd(from, model, way)
        : !hasReached(to, way, more[way]);
    };
    let steps = 0;
    for await (const batch of walk(pages, start, way, shouldContinue, options)) {
      if (way === 'next') last = batch;
      // There are more new pages than one walk may fetch, so paging is reopened for the rest.
      const isCut = ++steps === MAX_REQUESTS && !more.next && liesBeyond(batch, model, 'next');
      yield isCut && pageNumberOf(batch.page.url)
        ? { ...batch, pages: reopened(model.pages, batch.page.url) }
        : batch;
    }
  }
  if (more.next) yield* searchForThread(pages, last, after, options);
}
