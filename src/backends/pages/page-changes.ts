// Fetches the pages that show what has become of a comment.
import type { Batch } from '../../markup/reading/batch.js';
import type { CommentChange } from '../adapter.js';
import type { PageRange } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { look } from './page-search.js';
import { loadedAndNewest } from './page-watch.js';

const ONLY_CHANGED = { fresh: true, onlyNew: true, isForNews: true };

/** The loaded pages and the newest. */
export async function* rereadRange(pages: PageReader, range: PageRange): AsyncIterable<Batch> {
  const start = await pages.fetch(range.reached.next, ONLY_CHANGED);
  yield start;
  yield* loadedAndNewest(pages, start, range.more, ONLY_CHANGED);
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
}
