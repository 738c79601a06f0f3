import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withoutHeldComment } from '../../markup/reading/page-urls.js';
import { WAYS, type Way } from '../../thread/pages.js';
import { MAX_REQUESTS, NO_NEWS, type ChangeCheck } from '../adapter.js';
import { followsAges, liesBeyond, reachesEnd, reopened } from './page-range.js';
import type { FetchOptions, PageReader } from './page-reader.js';
import { fetchOrLast, searchForThread, walk } from './page-search.js';

/** An API may not list every type of comment to guests, so the page is asked now and then all the same. */
const PAUSES_BETWEEN_PAGES = 4;

/** Whether someone who goes in `way` has come to the page `limit`, or past it. */
function hasReached(url: string, way: Way, limit = ''): boolean {
  const [number, last] = [pageNumberOf(url), pageNumberOf(limit)];
  if (!number || !last) return url === limit;
  return way === 'next' ? number >= last : number <= last;
}

/** Looks for news on a server's pages, asking for as few of them as it can. */
export class PageWatch {
  readonly #api?: ChangeCheck;
  #pageDue = 0;
  /** That of the pages when all loaded ones were last read. */
  #stamp: string;

  constructor(readonly pages: PageReader) {
    this.#api = pages.protocol.watch(pages.list);
    this.#stamp = pages.list.model.pages.reached.next.stamp.value;
  }

  async *poll(pause: number): AsyncIterable<Batch> {
    const { pages } = this;
    const news = await this.#api?.news();
    if (news === NO_NEWS && Date.now() < this.#pageDue) return;
    // Until this is through, the next poll has to try again.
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

/** The pages on both sides of `start` that the list's threads are on by now, and then the newest, back to the comment `after`. */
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
    const goesOn = (from: PageBatch, to: string): boolean => {
      if (!more[way]) return true;
      return model.span && followsAges(from, model)
        ? !reachesEnd(from, model, way)
        : !hasReached(to, way, more[way]);
    };
    let steps = 0;
    for await (const batch of walk(pages, start, way, goesOn, options)) {
      if (way === 'next') last = batch;
      // More is new than one go can fetch, so the list has pages to load again.
      const isCut = ++steps === MAX_REQUESTS && !more.next && liesBeyond(batch, model, 'next');
      yield isCut && pageNumberOf(batch.page.url)
        ? { ...batch, pages: reopened(model.pages, batch.page.url) }
        : batch;
    }
  }
  if (more.next) yield* searchForThread(pages, last, after, options);
}
