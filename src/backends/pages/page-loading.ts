// Extends the range of a server's pages that are loaded.
import { pageNumberOf, withPageNumber } from '../../dialects/wordpress/pages.js';
import { countDigits } from '../../markup/merging/count-heading.js';
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { listOf, threadsOf } from '../../markup/reading/items.js';
import { ageOf } from '../../markup/reading/times.js';
import type { Way } from '../../markup/reading/paging.js';
import { compareAge } from '../../thread/order.js';
import { MAX_REQUESTS, touchesList, type ListView } from '../adapter.js';
import { Failure } from '../failure.js';
import { isRepeat } from '../headway.js';
import { arranged, type PageRange } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { findLastPage } from './page-search.js';

export { mostLikedPage } from '../wordpress/most-liked.js';
export { pagesAfter, rereadRange } from './page-changes.js';
export { PageWatch } from './page-watch.js';

const ONLY_NEW = { onlyNew: true };

/** The numbered page that comes before `address` for someone who goes in `way`. */
function addressBehind(address: string, way: Way): string | undefined {
  const number = pageNumberOf(address);
  const behind = way === 'next' ? number - 1 : number + 1;
  return number > 0 && behind > 0 ? withPageNumber(address, behind) : undefined;
}

/** `start`, and the pages behind it up to one that shares a comment with those that were `shown`. */
async function backToList(
  pages: PageReader,
  start: PageBatch,
  behind: string,
  way: Way,
  shown: Set<string>,
  fetched?: Promise<PageBatch>,
): Promise<PageBatch[]> {
  const batches = [start];
  let last = start;
  let address: string | undefined = behind;
  while (address && !last.entries.some(({ id }) => shown.has(id)) && batches.length < MAX_REQUESTS) {
    last = await (batches.length === 1 && fetched ? fetched : pages.fetch(address));
    batches.push(last);
    const isPastTheEnd = way === 'previous' && last.entries.length === 0;
    if (isPastTheEnd) break;
    address = pageNumberOf(address)
      ? addressBehind(address, way)
      : pages.pagingOf(last.page)?.[way === 'next' ? 'previous' : 'next'];
  }
  return batches;
}

/** Whether a page's threads are older than the list's. Gives nothing unless dates and ids agree on that. */
function leadsToOlder({ entries }: Batch, list: ListView): boolean | undefined {
  const shown = list.items();
  const threads = threadsOf(shown).filter(({ id }) => !list.strays.has(id));
  const fresh = entries.filter(({ id, parent }) => !parent && !shown.has(id));
  // The middle ones, as a pinned comment stands at an end.
  const [known, loaded] = [threads[Math.floor(threads.length / 2)], fresh[Math.floor(fresh.length / 2)]];
  if (!known || !loaded) return undefined;
  const byAge = Math.sign(compareAge(loaded, ageOf(known)));
  const byId = Math.sign(compareAge({ id: loaded.id }, { id: known.id }));
  return byAge !== 0 && byAge === (byId || byAge) && !!loaded.date ? byAge < 0 : undefined;
}

/**
 * A deleted or newly approved comment moves others across the page break, onto a page that is loaded already.
 * So that page is read again, while the reader has the new one already, where this may have happened, unless the load is `hurried`.
 */
export async function loadNeighbour(
  pages: PageReader,
  range: PageRange,
  way: Way,
  hurried: boolean,
): Promise<Batch> {
  const { list } = pages;
  const url = range.more[way] ?? range.reached[way];
  const behind = addressBehind(url, way) ?? range.reached[way];
  // Where page 1 has the newest comments, each post shifts all pages, and the list's count has followed it.
  const mayHideShift = way === 'next' || !range.isNumbered;
  // Of two copies of a challenge that are printed at once, nobody knows which one counts.
  const checksAtOnce = mayHideShift && !hurried && pages.challenge() === 'none';
  const loading = pages.fetch(url);
  const rereading = checksAtOnce ? pages.fetch(behind, ONLY_NEW) : undefined;
  // Its failure is dealt with when it is needed.
  rereading?.catch(() => undefined);
  const batch = await loading;
  const { unplacedAfter } = range;
  if (unplacedAfter) {
    const first = await (rereading ?? pages.fetch(behind));
    range.unplacedAfter = undefined;
    if (!touchesList(first, list)) {
      // Page 1 has other comments, so the one that was shown is the last.
      range.more = { ...range.more, previous: withPageNumber(url, unplacedAfter), next: undefined };
      range.reached.next = withPageNumber(url, unplacedAfter + 1);
      return loadNeighbour(pages, range, 'previous', hurried);
    }
  }
  const hasNews = batch.entries.some(({ id }) => !list.items().has(id));
  if (!hasNews && batch.entries.length > 0 && isRepeat(batch.entries, (await pages.fetch(behind)).entries))
    throw new Failure('nothingNew');
  const hasShifted =
    countDigits(batch.page.list, list.dialect) !== countDigits(listOf(list.items()), list.dialect);
  const mustCheck = checksAtOnce || (!hurried && (hasShifted || !range.isNumbered));
  const before = {
    shown: new Set([...list.items().keys()].filter((id) => !list.strays.has(id))),
    reached: range.reached[way],
  };

  const further = pages.pagingOf(batch.page)?.[way];
  range.visited.add(range.reached[way]).add(url);
  range.reached[way] = url;
  range.more[way] = further && !range.visited.has(further) ? further : undefined;

  if (range.isNumbered && leadsToOlder(batch, list) === (way === 'next')) range.more.countsFromTop = true;
  const nextIsBelow = !!range.more.countsFromTop || !range.isNumbered || list.order(batch) === 'asc';
  const goesBelow = (way === 'next') === nextIsBelow;
  const edge = goesBelow ? 'end' : 'start';

  const checkBehind = async (): Promise<Batch> => {
    try {
      const batches = await backToList(pages, batch, behind, way, before.shown, rereading);
      if (goesBelow) batches.reverse();
      return { entries: batches.flatMap((each) => arranged(each.entries, list)), edge, page: batch.page };
    } catch (error) {
      // The next press starts from the same place, or a comment could stay missing.
      range.more[way] = url;
      range.reached[way] = before.reached;
      range.visited.delete(url);
      throw error;
    }
  };
  return {
    entries: arranged(batch.entries, list),
    edge,
    page: batch.page,
    check: mustCheck ? checkBehind : undefined,
  };
}

/** Starts again from the page that the list's order puts on top, unless that is loaded and the list `isIntact`. */
export async function restartRange(
  pages: PageReader,
  range: PageRange,
  isIntact: boolean,
): Promise<Batch | undefined> {
  const order = pages.list.order();
  const anyPage = isIntact ? undefined : (range.more.next ?? range.more.previous);
  const onward = range.more[order === 'asc' ? 'previous' : 'next'] ?? anyPage;
  if (!onward) return undefined;
  const top =
    order === 'asc'
      ? await pages.fetch(withPageNumber(onward, 1))
      : await findLastPage(pages, await pages.fetch(onward));
  const { previous, next } = pages.pagingOf(top.page) ?? {};
  range.more = { previous, next };
  range.reached = { previous: top.page.url, next: top.page.url };
  range.visited.clear();
  return { ...top, entries: arranged(top.entries, pages.list) };
}
