// Moving through a server's pages. Loaded when the reader asks for more, or a post needs a second look.
import type { Batch, Page } from '../markup/batch.js';
import { blocksAbove } from '../markup/counts.js';
import { threadsOf } from '../markup/items.js';
import { pageNumberOf, withPageNumber, type Way } from '../markup/paging.js';
import { pastCache } from './http.js';
import { fetchPage } from './page.js';
import type { PageSource } from './pages.js';
import { touchesList } from './source.js';

type PageBatch = Batch & { page: Page };

const MAX_REQUESTS = 25;
const MAX_PAGES_BACK = 3;

/** The digits of the count above a list, for telling whether it has changed. */
export function countText(list?: Element | null): string {
  const blocks = list ? blocksAbove(list) : [];
  return blocks
    .map((block) => (block.querySelector('a,form,button') ? '' : block.textContent))
    .join('')
    .replace(/\D/g, '');
}

/**
 * Loads the next page in one way. A deleted or newly approved comment moves others across the page break,
 * onto a page that is loaded already, so that page is read again along with it.
 */
export async function loadNeighbour(source: PageSource, way: Way, hurried = false): Promise<Batch> {
  const { context, more, reached } = source;
  const back: Way = way === 'next' ? 'previous' : 'next';
  const url = more[way] ?? reached[way];
  const number = pageNumberOf(url);
  const step = way === 'next' ? 1 : -1;
  const behind = number ? withPageNumber(url, number - step) : reached[way];
  const get = (address: string): Promise<PageBatch> => fetchPage(address, context);

  const [batch, early] = await Promise.all([get(url), way === 'next' && !hurried ? get(behind) : undefined]);
  const pages = [batch];
  const liveList = threadsOf(context.items())[0]?.element.parentElement;
  if (early || (!hurried && countText(batch.page.list) !== countText(liveList))) {
    let address: string | undefined = behind;
    for (let last = batch; address && !touchesList(last, context) && pages.length < MAX_REQUESTS;) {
      last = (pages.length === 1 && early) || (await get(address));
      pages.push(last);
      const page: number = pageNumberOf(address) - step;
      address = number
        ? page > 0 && (last.entries[0] || step > 0)
          ? withPageNumber(url, page)
          : undefined
        : source.pagingOf(last.page)?.[back];
    }
  }

  const further = source.pagingOf(batch.page)?.[way];
  source.visited.add(reached[way]).add(url);
  reached[way] = url;
  more[way] = further && !source.visited.has(further) ? further : undefined;

  const below = (way === 'next') === (!source.numbered || context.order(batch) === 'asc');
  const entries = (below ? pages.reverse() : pages).flatMap((page) => source.arrange(page.entries));
  return { entries, edge: below ? 'end' : 'start', page: batch.page };
}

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
