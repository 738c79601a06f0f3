import { pageNumberOf } from '../../dialects/wordpress/pages.js';
import { countDigits } from '../../markup/merging/count-heading.js';
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { listOf } from '../../markup/reading/items.js';
import { WAYS } from '../../markup/reading/paging.js';
import type { More } from '../adapter.js';
import { RestWatch } from '../wordpress/rest-watch.js';
import { hasShortAnswers } from '../wordpress/short-answers.js';
import type { PageReader } from './page-reader.js';
import { look, walk } from './page-search.js';

/** An API may not list every type of comment to guests, so the page is asked now and then all the same. */
const PAUSES_BETWEEN_PAGES = 4;

function isSamePage(address: string, other = ''): boolean {
  const number = pageNumberOf(address);
  return number > 0 ? number === pageNumberOf(other) : address === other;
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
    const apiHasNews = await this.#api?.hasChanged();
    if (apiHasNews === false && Date.now() < this.#pageDue) return;
    // Until this is through, the next poll has to try again.
    this.#pageDue = 0;
    const shown = await this.pages.fetch(address, { onlyNew: true });
    yield shown;
    const count = countDigits(shown.page.list, this.pages.list.dialect);
    if (apiHasNews || !count || count !== this.#count) yield* this.#otherPages(shown, more);
    this.#count = count;
    this.#pageDue = Date.now() + pause * PAUSES_BETWEEN_PAGES;
  }

  /** The loaded pages on both sides of `start`, and then the newest. */
  async *#otherPages(start: PageBatch, more: More): AsyncIterable<Batch> {
    for (const way of WAYS) {
      yield* walk(this.pages, start, way, (_, to) => !isSamePage(to, more[way]), {
        fresh: true,
        onlyNew: true,
      });
    }
    if (more.next) yield* look(this.pages, { parent: '', after: Infinity });
  }
}
