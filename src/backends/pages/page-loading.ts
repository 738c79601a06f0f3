// Extends the range of a server's pages that are loaded.
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withPageNumber } from '../../markup/reading/page-urls.js';
import { compareAge } from '../../thread/order.js';
import { opposite, updatePages, type PagesUpdate, type Way } from '../../thread/pages.js';
import { unpinnedIn } from '../../thread/tree.js';
import type { ModelView } from '../adapter.js';
import { Failure } from '../failure.js';
import { isRepeat } from '../stall-guard.js';
import { joined, toBeChecked, urlBehind } from './page-joining.js';
import { arranged, followsAges, isNumbered, liesBeyond, newestLoaded, reopened } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { fetchOrLast, findLastPage } from './page-search.js';

const ONLY_NEW = { onlyNew: true };

/** Whether a page has dates, and they put it on the same side of the list as its ids do. */
function isDated({ entries }: Batch, { span }: ModelView): boolean {
  const [thread] = unpinnedIn(entries);
  if (!thread?.date || !span) return false;
  const byId = compareAge({ id: thread.id }, { id: span.newest.id });
  return byId * compareAge(thread, span.newest) >= 0;
}

/** Loads the next page in `way`. `pagesUpdate` is what an earlier attempt found out. */
export async function loadNeighbour(
  pages: PageReader,
  way: Way,
  isBackToBack: boolean,
  pagesUpdate: PagesUpdate = {},
): Promise<Batch> {
  const { model } = pages.list;
  const range = updatePages(model.pages, pagesUpdate);
  const reached = range.reached[way];
  const url = range.more[way] ?? reached.url;
  const behind = urlBehind(url, way) ?? reached.url;
  // No parallel requests with a captcha: each renders a new one, and there is no telling which one is valid.
  const checksAtOnce = !isBackToBack && !reached.stamp.isExact && pages.captcha() === 'none';
  const loading = pages.fetch(url);
  let fetchedBehind = checksAtOnce ? pages.fetch(behind, ONLY_NEW) : undefined;
  // A failure is handled where the promise is awaited.
  fetchedBehind?.catch(() => undefined);
  const touchesBehind = async (): Promise<boolean> =>
    model.touches(await (fetchedBehind ??= pages.fetch(behind)));
  const batch = await loading;

  const { unplacedAfter } = range;
  if (unplacedAfter && !(await touchesBehind())) {
    // Page 1 has other comments, so the one that was shown is the last.
    return loadNeighbour(pages, 'previous', isBackToBack, {
      unplacedAfter: undefined,
      more: { previous: withPageNumber(url, unplacedAfter), next: undefined },
      reached: { next: { ...reached, url: withPageNumber(url, unplacedAfter + 1) } },
    });
  }
  const paging = pages.pagingOf(batch.page);
  const hasNews = batch.entries.some(({ id }) => !model.nodes.has(id));
  const hasPageBehind = way === 'previous' || pageNumberOf(url) !== 1;
  const mayRepeat = hasPageBehind && !hasNews && batch.entries.length > 0 && !paging?.isStated;
  if (mayRepeat && isRepeat(batch.entries, (await pages.fetch(behind)).entries))
    throw new Failure('nothingNew');

  // A page on the wrong side of the list has either shifted there, or the server does not page by date as WordPress does.
  const runsBack =
    isNumbered(model, range) && !model.touches(batch) && liesBeyond(batch, model, opposite(way));
  const isOtherOrder = runsBack && !paging?.isStated && (await touchesBehind());
  const countsFromTop = range.countsFromTop || (isOtherOrder && isDated(batch, model));
  const isByAge = !isOtherOrder && followsAges(batch, model, range);

  // A page past the end has no links.
  const further =
    paging?.[way] ?? (batch.entries.length === 0 && way === 'previous' ? urlBehind(url, 'next') : undefined);
  const visited = [...range.visited, reached.url, url];
  const isCircle = !!further && !pageNumberOf(further) && visited.includes(further);
  const stamp = pages.stampOf(batch.page);
  const hasGrown =
    isNumbered(model, range) && !range.more.next && (paging?.highest ?? 0) > newestLoaded(range);
  const update: PagesUpdate = {
    unplacedAfter: undefined,
    countsFromTop,
    visited,
    more: {
      ...pagesUpdate.more,
      ...(hasGrown && reopened(range, url).more),
      [way]: isCircle ? undefined : further,
    },
    reached: { ...pagesUpdate.reached, [way]: { url, stamp } },
  };
  const step = { batch, way, behind, fetchedBehind, update, isByAge };
  const isUnshifted = stamp.value === reached.stamp.value && (stamp.isExact || isBackToBack);
  return isUnshifted && pageNumberOf(behind) === (pageNumberOf(reached.url) || pageNumberOf(behind))
    ? joined(pages, step)
    : toBeChecked(pages, step);
}

/** Restarts paging at the page on top in the list's order, unless that page is loaded and the list `isIntact`. */
export async function restartRange(pages: PageReader, isIntact: boolean): Promise<Batch | undefined> {
  const { model } = pages.list;
  if (!isIntact && model.isComplete)
    return { entries: [], pages: { more: { previous: undefined, next: undefined } } };
  const [order, { more }] = [model.order(), model.pages];
  const onward =
    more[order === 'asc' ? 'previous' : 'next'] ?? (isIntact ? undefined : (more.next ?? more.previous));
  if (!onward) return undefined;
  const top: PageBatch =
    order === 'asc'
      ? await pages.fetch(withPageNumber(onward, 1))
      : await findLastPage(pages, await fetchOrLast(pages, onward, {}));
  const { previous, next } = pages.pagingOf(top.page) ?? {};
  const reached = { url: top.page.url, stamp: pages.stampOf(top.page) };
  return {
    ...top,
    entries: arranged(top.entries, model),
    pages: { more: { previous, next }, reached: { previous: reached, next: reached }, visited: [] },
  };
}
