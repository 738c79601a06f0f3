// Fetches the pages that show what has become of a comment.
import { pageNumberOf, withPageNumber } from '../../dialects/wordpress/pages.js';
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { MAX_REQUESTS, type CommentChange } from '../adapter.js';
import type { PageRange } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { look } from './page-search.js';
import { loadedAndNewest } from './page-watch.js';

const ONLY_CHANGED = { fresh: true, onlyNew: true, isForNews: true };

/** Deletions may have emptied the pages at the end, and an empty page has no links to the others. */
async function lastFilledUpTo(pages: PageReader, address: string): Promise<PageBatch> {
  let batch = await pages.fetch(address, ONLY_CHANGED);
  let number = pageNumberOf(address);
  for (let requests = 0; batch.entries.length === 0 && number > 1 && requests < MAX_REQUESTS; requests++)
    batch = await pages.fetch(withPageNumber(address, --number), ONLY_CHANGED);
  return batch;
}

/** The loaded pages and the newest, and nearby ones that the `expected` comments have moved to. */
export async function* rereadRange(
  pages: PageReader,
  range: PageRange,
  expected: string[] = [],
): AsyncIterable<Batch> {
  const missing = new Set(expected);
  const note = (batch: Batch): Batch => {
    for (const { id } of batch.entries) missing.delete(id);
    return batch;
  };
  const start = await lastFilledUpTo(pages, range.reached.next);
  yield note(start);
  for await (const batch of loadedAndNewest(pages, start, range.more, ONLY_CHANGED, () => missing.size > 0))
    yield note(batch);
}

/** The page with the comment, or with its parent if it is gone. */
export async function* pagesAfter(
  pages: PageReader,
  range: PageRange,
  change: CommentChange,
): AsyncIterable<Batch> {
  const { id, parent, replies, isGone, edited, address } = change;
  const sought = isGone ? parent : id;
  // A thread's replies may have become threads, each on the page for its age.
  if (!sought && replies.length > 0) return yield* rereadRange(pages, range);
  // Only with the reader's cookies does a page show what is held.
  const options = { ...ONLY_CHANGED, asReader: true, query: edited?.query };
  const page = !isGone && address?.startsWith(`${location.origin}/`) ? { url: address } : undefined;
  for await (const batch of look(pages, { parent: sought, after: Infinity, page }, options)) {
    // A held comment that its own page lacks is on no other.
    if (!sought || edited?.held || batch.entries.some((entry) => entry.id === sought)) return yield batch;
  }
  // The parent is gone too, so the replies have moved further up.
  if (isGone && replies.length > 0) yield* rereadRange(pages, range);
}
