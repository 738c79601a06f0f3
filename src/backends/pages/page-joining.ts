// Added and removed comments shift others across page breaks, so a page joins the list only once no gap is possible.
import type { Batch, Entry, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withPageNumber } from '../../markup/reading/page-urls.js';
import { opposite, updatePages, type PagesUpdate, type Way } from '../../thread/pages.js';
import { threadsIn } from '../../thread/tree.js';
import { MAX_REQUESTS, type ModelView } from '../adapter.js';
import { arranged, isNumbered, liesBeyond, reachesBack } from './page-range.js';
import type { PageReader } from './page-reader.js';

/** A page that has been fetched, and what would change if it joined the list. */
export interface Step {
  batch: PageBatch;
  way: Way;
  /** The URL of the page before this one, when moving in `way`. */
  behind?: string;
  /** The page at `behind`, if it has been requested already. */
  fetchedBehind?: Promise<PageBatch>;
  update: PagesUpdate;
  isByAge: boolean;
}

/** The URL of the numbered page before `url`, when moving in `way`. */
export function urlBehind(url: string, way: Way): string | undefined {
  const number = pageNumberOf(url);
  const behind = way === 'next' ? number - 1 : number + 1;
  return number > 0 && behind > 0 ? withPageNumber(url, behind) : undefined;
}

function edgeOf({ list: { model } }: PageReader, { batch, way, update }: Step): 'start' | 'end' {
  const pages = updatePages(model.pages, update);
  const nextIsBelow = pages.countsFromTop || !isNumbered(model, pages) || model.order(batch) === 'asc';
  return (way === 'next') === nextIsBelow ? 'end' : 'start';
}

/** The step's page and those between it and the list. If that takes more than `limit` pages, `rest` is the next one's URL. */
async function walkBack(
  pages: PageReader,
  step: Step,
  limit: number,
): Promise<{ run: PageBatch[]; rest?: string }> {
  const { model } = pages.list;
  const { batch, way, isByAge } = step;
  const back = opposite(way);
  // A list with only pinned threads can start anywhere, unless it has nothing left to load in the opposite way.
  const isFree = !model.span && !!model.pages.more[back];
  const isJoined = (page: Batch): boolean =>
    isFree || model.touches(page) || (isByAge && reachesBack(page, model, way));
  const run = [batch];
  let [last, url] = [batch, step.behind];
  while (url && !isJoined(last) && !(way === 'previous' && last.entries.length === 0)) {
    if (run.length >= limit) return { run, rest: url };
    last = await ((run.length === 1 && step.fetchedBehind) || pages.fetch(url));
    run.push(last);
    url = pageNumberOf(url) ? urlBehind(url, way) : pages.pagingOf(last.page)?.[back];
  }
  return { run };
}

/** Merges pages' entries. The default page has all pinned threads, and another page may repeat some. */
function entriesOfRun(run: Batch[], model: ModelView): Entry[] {
  const pages = run.map(({ entries }) => threadsIn(arranged(entries, model)));
  const isPinned = ([first]: Entry[]): boolean => !!first?.pinned;
  const [pinned = []] = pages.map((threads) => threads.filter(isPinned)).sort((a, b) => b.length - a.length);
  return [...pinned, ...pages.flat().filter((thread) => !isPinned(thread))].flat();
}

/** The step's page as a batch, for when no comment can have shifted between pages. */
export function joined(pages: PageReader, step: Step): Batch {
  const { batch, update, isByAge } = step;
  const entries = arranged(batch.entries, pages.list.model);
  return { entries, page: batch.page, order: batch.order, edge: edgeOf(pages, step), isByAge, pages: update };
}

/** The step's page, to be shown at once. The list's range advances only after `check`, which reads at most `limit` pages. */
export function toBeChecked(pages: PageReader, step: Step, limit = MAX_REQUESTS): Batch {
  const { model } = pages.list;
  const { way, update, isByAge } = step;
  const { more, reached, visited, ...pagesUpdate } = update;
  const first = joined(pages, step);
  const check = async (): Promise<Batch> => {
    const { run, rest } = await walkBack(pages, step, limit);
    // A short list may only learn its order from these pages.
    for (const page of run) model.order(page);
    const edge = edgeOf(pages, step);
    if (edge === 'end') run.reverse();
    const entries = entriesOfRun(run, model);
    if (rest)
      return { ...first, edge, entries, isUnchecked: true, pages: { more: { ...more, [way]: rest } } };
    // The pages may have shifted so far that these entries lie on the list's other side.
    const isUnchecked = isByAge && liesBeyond({ entries }, model, opposite(way));
    return {
      ...first,
      edge,
      entries,
      isUnchecked,
      pages: { more, reached, visited: visited ?? model.pages.visited },
    };
  };
  return { ...first, isUnchecked: true, pages: pagesUpdate, check };
}
