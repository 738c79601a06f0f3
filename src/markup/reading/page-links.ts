// Reads the links from one page of comments to the others.
import type { Dialect } from '../dialect.js';
import { areaOf } from './discussions.js';
import { NAVIGATION, NUMBERED_LINK, pageNumberOf, postUrl, withPageNumber } from './page-urls.js';
import {
  currentPageIn,
  findBesideComments,
  labelOf,
  linksToPages,
  readLinkedPages,
  type Paging,
  type Way,
} from './paging.js';

const PAGE_LINK = `${NUMBERED_LINK},a[href$="#comments"]`;

function numberLinks(urls: Map<Element, URL>, area: Element, url: string): Map<Element, number> {
  const numbers = new Map<Element, number>();
  for (const [link, { href, hash }] of urls) {
    const number = pageNumberOf(href);
    const isSamePost = postUrl(href) === postUrl(url);
    const isNear = area.contains(link);
    const leadsToPage = number > 0 && (hash === '' || hash === '#comments') && (isNear || isSamePost);
    // "8 Comments" in a post's header links to the default page too.
    const leadsToDefault = number === 0 && isNear && isSamePost && pageNumberOf(url) > 0;
    if (leadsToPage || leadsToDefault) numbers.set(link, number);
  }
  return numbers;
}

/** The default page has no number in its URL, and is the first or the last. Undefined if nothing shows which. */
function defaultPageNumber(numbers: Map<Element, number>, list: Element): number | undefined {
  const linked = [...numbers.values()];
  const around = [...numbers.keys()].flatMap((link) => link.closest('nav,ol,ul,div') ?? []);
  const mark = around.map(currentPageIn).find(Boolean);
  if (mark) return Number(mark.textContent.replace(/\D/g, ''));
  // In block themes, a comment's permalink can have too low a page number.
  const permalink = list.querySelector('a[href*="#comment-"]')?.getAttribute('href');
  const leadsBack = around.some((block) => block.querySelector('[class*=pagination-previous]'));
  if (!linked.includes(2) || leadsBack || pageNumberOf(permalink ?? '') > 1) return Math.max(...linked) + 1;
  return permalink ? 1 : undefined;
}

/** For unknown URL schemes: takes the links to this post around the current page's number. */
function readOtherPages(list: Element, url: string, dialect: Dialect): Paging {
  const nav = findBesideComments(areaOf(list, dialect), NAVIGATION, list, dialect).find(currentPageIn);
  const urls = linksToPages(nav?.querySelectorAll('a') ?? [], list, url, dialect);
  const post = postUrl(url).replace(/\/page\/\d+$/, '');
  const isOfPost = [...urls.values()].every(({ href }) => postUrl(href).startsWith(post));
  return nav && isOfPost && list.closest(dialect.area)
    ? readLinkedPages(urls, nav)
    : { labels: {}, links: [] };
}

/** A page that deletions have emptied has no links to the earlier pages. */
export function pagingPastTheEnd(url: string): Partial<Paging> {
  const page = pageNumberOf(url);
  return page > 1 ? { page, previous: withPageNumber(url, page - 1) } : {};
}

/** Reads the links to a list's other pages. `nav` is their container, if the site has configured one. */
export function readPaging(list: Element, url: string, dialect: Dialect, nav?: Element | null): Paging {
  const links = nav?.matches('a')
    ? [nav]
    : (nav?.querySelectorAll('a') ?? findBesideComments(list.ownerDocument, PAGE_LINK, list, dialect));
  const urls = linksToPages(links, list, url, dialect);
  const area = areaOf(list, dialect);
  const numbers = numberLinks(urls, nav ?? area, url);
  if (numbers.size === 0) return nav ? readLinkedPages(urls, nav) : readOtherPages(list, url, dialect);

  const linked = [...numbers.values()];
  const stated = dialect.statedPaging(list);
  const highest = stated?.pages ?? Math.max(...linked);
  const knownPage = stated?.page ?? (pageNumberOf(url) || defaultPageNumber(numbers, list));
  const page = knownPage ?? 1;
  const defaultPage = page === 1 || linked.includes(page - 1) ? page + 1 : 1;
  const pattern = [...numbers.keys()].map((link) => urls.get(link)?.href ?? '').findLast(pageNumberOf) ?? url;

  const paging: Paging = { labels: {}, links: [...numbers.keys()], page, highest, isUnplaced: !knownPage };
  paging.isStated = !!stated;
  paging.countsFromTop = paging.links.some((link) => link.closest(dialect.pagesFromTop));
  const offer = (way: Way, number: number): void => {
    paging[way] = withPageNumber(pattern, number);
    for (const [link, target] of numbers) {
      if ((target || defaultPage) === number) paging.labels[way] ??= labelOf(link);
    }
  };
  if (page > 1) offer('previous', page - 1);
  if (highest > page || (!stated && linked.includes(0) && defaultPage > page)) offer('next', page + 1);
  return paging;
}
