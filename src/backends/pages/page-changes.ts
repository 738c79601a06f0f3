// Fetches the pages that show what has become of comments, from a server that cannot be asked for their threads.
import type { Batch } from '../../markup/reading/batch.js';
import { withoutHeldComment } from '../../markup/reading/page-urls.js';
import { newestId } from '../../thread/ids.js';
import type { CommentChange } from '../adapter.js';
import type { PageReader } from './page-reader.js';
import { fetchOrLast, lookUp } from './page-search.js';
import { loadedAndNewest } from './page-watch.js';

const ONLY_CHANGED = { fresh: true, onlyNew: true, isForNews: true };

/** The loaded pages and the newest, with the `outdated` comments that they have. */
export async function* rereadRange(pages: PageReader, outdated: string[]): AsyncIterable<Batch> {
  const options = { ...ONLY_CHANGED, outdated };
  const { url } = pages.list.model.pages.reached.next;
  // A held comment's own URL has other page breaks than the links from there.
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
  // A thread's replies may have become threads, each on the page for its age.
  if (!sought && replies.length > 0) return yield* rereadRange(pages, outdated);
  // Only with the reader's cookies does a page show what is held.
  const options = { ...ONLY_CHANGED, outdated, asReader: true, query: edited?.query };
  const page = !isGone && url?.startsWith(`${location.origin}/`) ? { url: url } : undefined;
  for await (const batch of lookUp(pages, { parent: sought, after: Infinity, page }, options)) {
    // A held comment that its own page lacks is on no other.
    if (!sought || edited?.held || batch.entries.some((entry) => entry.id === sought)) return yield batch;
  }
  // The parent is gone too, so the replies have moved further up.
  if (isGone && replies.length > 0) yield* rereadRange(pages, outdated);
}
