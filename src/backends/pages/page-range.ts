// How a server's page relates to the part of the discussion that a list has.
import type { Batch, Entry } from '../../markup/reading/batch.js';
import { pageNumberOf, withPageNumber } from '../../markup/reading/page-urls.js';
import { compareAge, ORDER_SAMPLE, orderOfThreads, type Dated } from '../../thread/order.js';
import type { Pages, PagesUpdate, Way } from '../../thread/pages.js';
import { isBeyond, type End } from '../../thread/span.js';
import { threadsIn, unpinnedIn } from '../../thread/tree.js';
import type { ModelView } from '../adapter.js';

/** The end of the discussion that each way leads to, on numbered pages. */
const END_OF: Record<Way, End> = { previous: 'oldest', next: 'newest' };

/** Whether pages have numbers that count from the oldest comment. Other pages just lead down the list. */
export function isNumbered(model: ModelView, { hasNumbers, countsFromTop }: Pages = model.pages): boolean {
  return hasNumbers && !(countsFromTop && (model.hasOwnOrder || model.order() === 'desc'));
}

/** The number of the newest page that is loaded. */
export function newestLoaded({ reached: { next } }: Pages): number {
  return pageNumberOf(next.url) || (next.number ?? 1);
}

/** Reopens paging after new pages have appeared beyond the list's newest. `url` is any numbered page's URL. */
export function reopened(pages: Pages, url: string): PagesUpdate {
  return { hasNumbers: true, more: { next: withPageNumber(url, newestLoaded(pages) + 1) } };
}

/** Reverses a page's threads if the list has the opposite order. Pinned threads stay on top. */
export function arranged(entries: Entry[], model: ModelView): Entry[] {
  if (!model.hasOwnOrder || orderOfThreads(entries) === model.order()) return entries;
  const threads = threadsIn(entries);
  const isPinned = ([first]: Entry[]): boolean => !!first?.pinned;
  return [...threads.filter(isPinned), ...threads.filter((thread) => !isPinned(thread)).reverse()].flat();
}

function isSortedByAge(threads: Dated[]): boolean {
  const steps = threads
    .slice(1)
    .map((thread, place) => Math.sign(compareAge(thread, threads[place] ?? thread)));
  return steps.every((step) => step !== 0 && step === steps[0]);
}

/** Whether a page's threads can be placed by age. A site may order them otherwise, and imported ids may not ascend. */
export function followsAges({ entries }: Batch, model: ModelView, pages: Pages = model.pages): boolean {
  if (!pages.hasNumbers || pages.countsFromTop) return false;
  const shown = model.ranks ? [] : model.byPinning().others.filter(({ id }) => model.isPlaced(id));
  const ages = shown.slice(0, ORDER_SAMPLE).map((thread) => model.content.ageOf(thread));
  return isSortedByAge(ages) && isSortedByAge(unpinnedIn(entries).slice(0, ORDER_SAMPLE));
}

/** Whether a page has threads, and all of them lie further in `way` than the list's. */
export function liesBeyond({ entries }: Batch, { span }: ModelView, way: Way): boolean {
  const [threads, end] = [unpinnedIn(entries), END_OF[way]];
  return !!span && threads.length > 0 && threads.every((thread) => isBeyond(thread, span[end], end));
}

/** Whether a page has the list's last thread in `way`, or one that lies further. */
export function reachesEnd({ entries }: Batch, { span }: ModelView, way: Way): boolean {
  const end = END_OF[way];
  return !!span && unpinnedIn(entries).some((thread) => !isBeyond(span[end], thread, end));
}

/** Whether a page that was reached in `way` has the list's last thread on that side, or one that lies before it. */
export function reachesBack({ entries }: Batch, { span }: ModelView, way: Way): boolean {
  const end = END_OF[way];
  return !!span && unpinnedIn(entries).some((thread) => !isBeyond(thread, span[end], end));
}
