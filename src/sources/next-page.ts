import type { Batch, PageBatch } from '../markup/batch.js';
import { blocksAbove } from '../markup/counts.js';
import { threadsOf } from '../markup/items.js';
import { pageNumberOf, withPageNumber, type Way } from '../markup/paging.js';
import { fetchPage } from './page.js';
import type { PageSource } from './pages.js';
import { MAX_REQUESTS, touchesList } from './source.js';

/** The digits of the count above a list, for telling whether it has changed. */
export function countDigits(list?: Element | null): string {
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
  if (early || (!hurried && countDigits(batch.page.list) !== countDigits(liveList))) {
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
