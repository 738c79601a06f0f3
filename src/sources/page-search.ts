// Finds the pages of a server's that a new comment may be on.
import type { Batch, Page, PageBatch } from '../markup/batch.js';
import { pageNumberOf, withPageNumber } from '../markup/paging.js';
import { pastCache } from './http.js';
import { fetchPage } from './page.js';
import type { PageSource } from './pages.js';
import { MAX_REQUESTS } from './source.js';

const MAX_PAGES_BACK = 3;

/** The last of WordPress's pages. Links often name only the next one, so this doubles and then halves. */
export async function findLastPage(source: PageSource, start: PageBatch): Promise<PageBatch> {
  let last = start;
  let beyond = Infinity;
  for (let stride = 1, requests = 0; requests < MAX_REQUESTS; stride *= 2, requests++) {
    const { next, page = 0, highest = 0 } = source.pagingOf(last.page) ?? {};
    if (!next || page + 1 >= beyond) break;
    const guess = beyond < Infinity ? (page + beyond) >> 1 : Math.max(highest, page + stride);
    const batch = await fetchPage(pastCache(page ? withPageNumber(next, guess) : next), source.context);
    if (batch.entries[0]) last = batch;
    else beyond = guess;
  }
  return last;
}

/** Looks at the page where a new comment should be, and then at the last page, where new threads go. */
export async function* look(
  source: PageSource,
  parent: string,
  after: number,
  page?: Page,
): AsyncIterable<Batch> {
  const { context } = source;
  const permalink = context
    .items()
    .get(parent)
    ?.element.querySelector<HTMLAnchorElement>(`a[href$="#comment-${CSS.escape(parent)}"]`);
  const parentPage = permalink?.origin === location.origin ? permalink.href : undefined;
  let batch = await fetchPage(pastCache(page?.url ?? parentPage ?? source.address), context);
  yield batch;
  if (!parent) {
    const last = await findLastPage(source, batch);
    if (last !== batch) yield last;
    // Other people's comments may have opened further pages since.
    const isAllNew = ({ entries }: Batch): boolean =>
      entries.every((entry) => entry.parent || +entry.id > after);
    for (let back = 0, current = last; back < MAX_PAGES_BACK && isAllNew(current); back++) {
      const address = source.pagingOf(current.page)?.previous;
      if (!address) break;
      yield (current = await fetchPage(pastCache(address), context));
    }
    return;
  }
  // A reply is on its parent's page, wherever that has moved to.
  const start = batch;
  for (const way of ['previous', 'next'] as const) {
    batch = start;
    for (let requests = 0; requests < MAX_REQUESTS; requests++) {
      if (batch.entries.some(({ id }) => id === parent)) return;
      const address = source.pagingOf(batch.page)?.[way];
      if (!address) break;
      yield (batch = await fetchPage(pastCache(address), context));
    }
  }
}

/** The loaded pages on both sides of `start`, and then the newest. */
export async function* revisit(source: PageSource, start: PageBatch): AsyncIterable<Batch> {
  const isSame = (a: string, b = ''): boolean =>
    pageNumberOf(a) ? pageNumberOf(a) === pageNumberOf(b) : a === b;
  for (const way of ['previous', 'next'] as const) {
    let batch = start;
    for (let requests = 0; requests < MAX_REQUESTS; requests++) {
      const address = source.pagingOf(batch.page)?.[way];
      if (!address || isSame(address, source.more[way])) break;
      yield (batch = await fetchPage(pastCache(address), source.context, true));
    }
  }
  if (source.more.next) yield* look(source, '', Infinity);
}
