// Finds the server's pages that a new comment may be on.
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withPageNumber } from '../../markup/reading/page-urls.js';
import { WAYS, type Way } from '../../markup/reading/paging.js';
import { MAX_REQUESTS, type SearchHint } from '../adapter.js';
import { isRepeat } from '../stall-guard.js';
import type { FetchOptions, PageReader } from './page-reader.js';

const MAX_PAGES_BACK = 3;
const FRESH = { fresh: true };

/** Finds the last page. Links often name only the next one, so numbered pages get an exponential, then a binary search. */
export async function findLastPage(
  pages: PageReader,
  start: PageBatch,
  options: FetchOptions = FRESH,
): Promise<PageBatch> {
  let last = start;
  let firstEmpty = Infinity;
  for (let requests = 0; requests < MAX_REQUESTS; requests++) {
    const { next, page = 0, highest = 0, isStated } = pages.pagingOf(last.page) ?? {};
    if (!next || page + 1 >= firstEmpty) break;
    const furthest = isStated ? highest : Math.max(highest, page + 2 ** requests);
    const guess = firstEmpty < Infinity ? Math.floor((page + firstEmpty) / 2) : furthest;
    const batch = await pages.fetch(page ? withPageNumber(next, guess) : next, options);
    if (batch.entries.length > 0 && !isRepeat(batch.entries, last.entries)) last = batch;
    else if (batch.entries.length > 0) break;
    else firstEmpty = guess;
  }
  return last;
}

/** Fetches `url`, or the last page if removals have emptied that one: an empty page has no links to the others. */
export async function fetchOrLast(
  pages: PageReader,
  url: string,
  options: FetchOptions = FRESH,
): Promise<PageBatch> {
  const batch = await pages.fetch(url, options);
  if (batch.entries.length > 0 || pageNumberOf(url) < 2) return batch;
  return findLastPage(pages, await pages.fetch(withPageNumber(url, 1), options), options);
}

/** Follows the links in `way` from `start`, while `shouldContinue` is true for a page and the next URL. */
export async function* walk(
  pages: PageReader,
  start: PageBatch,
  way: Way,
  shouldContinue: (from: PageBatch, to: string, steps: number) => boolean,
  options: FetchOptions = FRESH,
): AsyncIterable<PageBatch> {
  let batch = start;
  for (let steps = 0; steps < MAX_REQUESTS; steps++) {
    const url = pages.pagingOf(batch.page)?.[way];
    if (!url || !shouldContinue(batch, url, steps)) return;
    const { entries } = batch;
    batch = await pages.fetch(url, options);
    if (!options.onlyNew && isRepeat(batch.entries, entries)) return;
    yield batch;
  }
}

/** New threads go on the last page, though other people's comments may have opened further ones since. */
export async function* searchForThread(
  pages: PageReader,
  start: PageBatch,
  after: number,
  options: FetchOptions,
): AsyncIterable<Batch> {
  const last = await findLastPage(pages, start, options);
  if (last !== start) yield last;
  const isAllNew = ({ entries }: Batch): boolean =>
    entries.every(({ id, parent, pinned }) => parent || pinned || Number(id) > after);
  yield* walk(pages, last, 'previous', (from, _, steps) => steps < MAX_PAGES_BACK && isAllNew(from), options);
}

/** A reply is on its parent's page, wherever that has moved to. */
async function* searchForReply(
  pages: PageReader,
  start: PageBatch,
  parent: string,
  options: FetchOptions,
): AsyncIterable<Batch> {
  const hasParent = ({ entries }: Batch): boolean => entries.some(({ id }) => id === parent);
  if (hasParent(start)) return;
  for (const way of WAYS) {
    for await (const batch of walk(pages, start, way, () => true, options)) {
      yield batch;
      if (hasParent(batch)) return;
    }
  }
}

/** Fetches the page where a new comment should be, and then those that it may have moved to. */
export async function* lookUp(
  pages: PageReader,
  { parent, after, page, newestIsFirst }: SearchHint & { newestIsFirst?: boolean },
  options: FetchOptions = FRESH,
): AsyncIterable<Batch> {
  const start = await fetchOrLast(pages, page?.url ?? pages.permalinkOf(parent) ?? pages.list.url, options);
  yield start;
  // A list that had one page could not tell which end the numbers start at.
  const paging = pages.list.model.pages.hasNumbers ? undefined : pages.pagingOf(start.page);
  const countsFromOldest = !!paging?.page && !paging.countsFromTop;
  if (parent) yield* searchForReply(pages, start, parent, options);
  else if (newestIsFirst && !countsFromOldest) yield* walk(pages, start, 'previous', () => true, options);
  else yield* searchForThread(pages, start, after, options);
}
