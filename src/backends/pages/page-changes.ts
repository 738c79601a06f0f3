// Refetches the pages with changed comments, for a server that cannot say which pages those are.
import type { Batch } from '../../markup/reading/batch.js';
import { withoutHeldComment } from '../../markup/reading/page-urls.js';
import { newestId } from '../../thread/ids.js';
import type { CommentChange } from '../adapter.js';
import type { PageReader } from './page-reader.js';
import { fetchOrLast, lookUp } from './page-search.js';
import { loadedAndNewest } from './page-watch.js';

const ONLY_CHANGED = { fresh: true, onlyNew: true, isForNews: true };

/** Refetches the loaded pages and the newest one, including their `outdated` comments. */
export async function* rereadRange(pages: PageReader, outdated: string[]): AsyncIterable<Batch> {
  const options = { ...ONLY_CHANGED, outdated };
  const { url } = pages.list.model.pages.reached.next;
  // A URL that shows a held comment has different page breaks than the pages it links to.
  const sharedUrl = withoutHeldComment(url, pages.list.dialect);
  if (sharedUrl !== url) yield await pages.fetch(url, options);
  const start = await fetchOrLast(pages, sharedUrl, options);
  yield start;
  yield* loadedAndNewest(pages, start, options, newestId(pages.list.model.nodes.keys()));
}

/** The page with the comment, or with its parent if it is gone. */
export async function* pagesAfter(pages: PageReader, change: CommentChange): AsyncIterable<Batch> {
  const { id, parent, replies, moved = [], isGone, edited, url } = change;
  const sought = isGone ? parent : id;
  const outdated = [parent || id, ...moved];
  // The replies of a removed thread may have become threads, each on the page for its date.
  if (!sought && replies.length > 0) return yield* rereadRange(pages, outdated);
  // Only with the reader's cookies does a page show held comments.
  const options = { ...ONLY_CHANGED, outdated, asReader: true, query: edited?.query };
  const page = !isGone && url?.startsWith(`${location.origin}/`) ? { url } : undefined;
  for await (const batch of lookUp(pages, { parent: sought, after: Infinity, page }, options)) {
    // A held comment that is missing from its own page is not on any other.
    if (!sought || edited?.held || batch.entries.some((entry) => entry.id === sought)) return yield batch;
  }
  // The parent is gone too, so the replies have moved further up.
  if (isGone && replies.length > 0) yield* rereadRange(pages, outdated);
}
