import { pageNumberOf } from '../../dialects/wordpress/pages.js';
import { countDigits } from '../../markup/merging/count-heading.js';
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { listOf } from '../../markup/reading/items.js';
import { WAYS, type Way } from '../../markup/reading/paging.js';
import type { More } from '../adapter.js';
import { NO_NEWS, RestWatch } from '../wordpress/rest-watch.js';
import { hasShortAnswers } from '../wordpress/short-answers.js';
import type { FetchOptions, PageReader } from './page-reader.js';
import { lookForThread, walk } from './page-search.js';

/** An API may not list every type of comment to guests, so the page is asked now and then all the same. */
const PAUSES_BETWEEN_PAGES = 4;
/** Each is rendered for this reader alone. */
const MAX_PAGES_BEYOND = 2;

/** Whether someone who goes in `way` has come to the page `limit`, or past it. */
function hasReached(address: string, way: Way, limit = ''): boolean {
  const [number, last] = [pageNumberOf(address), pageNumberOf(limit)];
  if (!number || !last) return address === limit;
  return way === 'next' ? number >= last : number <= last;
}

/** Looks for news on a server's pages, asking for as few of them as it can. */
export class PageWatch {
  readonly #api?: RestWatch;
  #pageDue = 0;
  #count: string;

  constructor(readonly pages: PageReader) {
    const { list } = pages;
    if (!hasShortAnswers(list)) this.#api = RestWatch.ofPage(list);
    this.#count = countDigits(listOf(list.items()), list.dialect);
  }

  /** `address` is that of a loaded page, and `more` those of the first that are not. */
  async *poll(address: string, more: More, pause: number): AsyncIterable<Batch> {
    const news = await this.#api?.news();
    if (news === NO_NEWS && Date.now() < this.#pageDue) return;
    // Until this is through, the next poll has to try again.
    this.#pageDue = 0;
    const options = { onlyNew: true, isForNews: true };
    const shown = await this.pages.fetch(address, { ...options, fresh: news });
    yield shown;
    const count = countDigits(shown.page.list, this.pages.list.dialect);
    const evidence = news || (count === this.#count ? undefined : count);
    if (evidence || !count) yield* loadedAndNewest(this.pages, shown, more, { ...options, fresh: evidence });
    this.#count = count;
    this.#pageDue = Date.now() + pause * PAUSES_BETWEEN_PAGES;
  }
}

/**
 * The loaded pages on both sides of `start`, and then the newest. `more` has the addresses of the first that are not
 * loaded, a few of which are read too while the caller `needsMore`.
 */
export async function* loadedAndNewest(
  pages: PageReader,
  start: PageBatch,
  more: More,
  options: FetchOptions,
  needsMore = (): boolean => false,
): AsyncIterable<Batch> {
  let last = start;
  for (const way of WAYS) {
    let beyond = 0;
    const goesOn = (_: PageBatch, to: string): boolean =>
      (beyond === 0 && !hasReached(to, way, more[way])) || (needsMore() && ++beyond <= MAX_PAGES_BEYOND);
    for await (const batch of walk(pages, start, way, goesOn, options)) {
      if (way === 'next') last = batch;
      yield batch;
    }
  }
  if (more.next) yield* lookForThread(pages, last, Infinity, options);
}
