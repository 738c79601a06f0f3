// Decides how much of the page that is sent in response to a post joins the list.
import type { Dialect } from '../../markup/dialect.js';
import type { Batch, PageBatch } from '../../markup/reading/batch.js';
import { pageNumberOf, withoutHeldComment, withPageNumber } from '../../markup/reading/page-urls.js';
import { threadOf } from '../../thread/tree.js';
import { joined, toBeChecked, urlBehind } from './page-joining.js';
import { followsAges, isNumbered, newestLoaded, reachesEnd, reopened } from './page-range.js';
import type { PageReader } from './page-reader.js';

/** The response's page and the one before it. Any further gap has only others' comments, which the reader can load. */
const MAX_PAGES = 2;

/** Whether two URLs name the same page, for a post with a single page of comments. */
function isSamePage(urls: [string, string], dialect: Dialect): boolean {
  const [a, b] = urls.map((url) =>
    withoutHeldComment(url, dialect).replace(/#.*|comment-page-1\b\/?|[?&]cpage=1\b/g, ''),
  );
  return a === b;
}

export function fitPage(pages: PageReader, batch: PageBatch, ownId?: string): Batch {
  const { model, dialect } = pages.list;
  const { more, reached, hasNumbers } = model.pages;
  const { entries, page } = batch;
  const onlyOwn = { ...batch, entries: threadOf(entries, ownId), partial: true };
  const paging = pages.pagingOf(page);
  const touches = model.touches(batch);
  // A list that had one page may have two now.
  const isByNumber = isNumbered(model) || (!hasNumbers && model.isComplete && !paging?.countsFromTop);
  const number = isByNumber ? pageNumberOf(page.url) || (paging?.page ?? 0) : 0;
  const isByAge = followsAges(batch, model, { ...model.pages, hasNumbers: isByNumber || model.isComplete });
  const step = { batch, way: 'next' as const, update: {}, isByAge };
  const edge = model.order(batch) === 'desc' ? 'start' : 'end';

  if (!number) {
    const isOnlyPage = model.isComplete && !(paging?.previous ?? paging?.next);
    // A page sharing no comment with the list is a different page, unless page numbers show that those were just removed.
    const sharesNone = model.nodes.size > 0 && !entries.some(({ id }) => model.nodes.has(id));
    const isApart = isOnlyPage && !hasNumbers && !pageNumberOf(reached.next.url) && sharesNone;
    const isElsewhere = isApart && !isSamePage([page.url, reached.next.url], dialect);
    return touches || model.isComplete ? { ...joined(pages, step), edge, isElsewhere } : onlyOwn;
  }
  const newest = newestLoaded(model.pages);
  const continuesList =
    !more.next && (isByAge && model.span ? reachesEnd(batch, model, 'next') : number >= newest);
  if (!continuesList) return touches ? joined(pages, step) : onlyOwn;

  const url = pageNumberOf(page.url)
    ? page.url
    : withPageNumber(paging?.previous ?? paging?.next ?? page.url, number);
  if (!touches && number > newest + 1) return { ...onlyOwn, pages: reopened(model.pages, url) };
  const update = {
    hasNumbers: true,
    more: { next: paging?.next },
    reached: { next: { url, stamp: pages.stampOf(page) } },
  };
  const onward = { ...step, update, behind: urlBehind(url, 'next') };
  return touches || number === 1 ? joined(pages, onward) : toBeChecked(pages, onward, MAX_PAGES);
}
