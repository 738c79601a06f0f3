// WordPress's addresses for pages of comments, and its links to them.
import type { Dialect } from '../markup/dialect.js';
import { areaOf } from '../markup/discussions.js';
import { labelOf, linksToPages, readLinkedPages, type Paging, type Way } from '../markup/paging.js';

const PAGE_NUMBER = /(\/comment-page-|[?&]cpage=)(\d+)/;
const PAGE_LINK = 'a[href*=comment-page-],a[href*=cpage],a[href$="#comments"]';
const POST_PARAMETER = /[?&]((?:p|(?:\w+_)?id|post|slug|thread)=[^&]+)/;

/** 0 where the address has no number, as that of the site's default page. */
export function pageNumberOf(address: string): number {
  return Number(PAGE_NUMBER.exec(address)?.[2] ?? 0);
}

export function withPageNumber(address: string, page: number): string {
  return address.replace(PAGE_NUMBER, (_, prefix: string) => prefix + page);
}

/** The same for every comment page of one post. */
export function postAddress(address: string): string {
  const { origin, pathname, search } = new URL(address);
  const path = pathname.replace(PAGE_NUMBER, '').replace(/\/$/, '');
  const parameter = POST_PARAMETER.exec(search)?.[1];
  return origin + path + (parameter ? `?${parameter}` : '');
}

/** Each page link with the number that it names. */
function numberLinks(urls: Map<Element, URL>, area: Element, address: string): Map<Element, number> {
  const numbers = new Map<Element, number>();
  for (const [link, { href, hash }] of urls) {
    const number = pageNumberOf(href);
    const isSamePost = postAddress(href) === postAddress(address);
    const isNear = area.contains(link);
    const leadsToPage = number > 0 && (hash === '' || hash === '#comments') && (isNear || isSamePost);
    // "8 Comments" in a post's header has the default page's address too.
    const leadsToDefault = number === 0 && isNear && isSamePost && pageNumberOf(address) > 0;
    if (leadsToPage || leadsToDefault) numbers.set(link, number);
  }
  return numbers;
}

/** The default page has no number in its address, and is the first or the last. */
function defaultPageNumber(linked: number[], list: Element, area: Element): number {
  // A link to page 2 fits both. A comment's own link then tells, though in block themes it can name too low a page.
  const permalink = list.querySelector('a[href*="#comment-"]')?.getAttribute('href') ?? '';
  const isLast =
    linked.includes(1) ||
    !linked.includes(2) ||
    pageNumberOf(permalink) > 1 ||
    !!area.querySelector('[class*=pagination-previous]');
  return isLast ? Math.max(...linked) + 1 : 1;
}

/** Reads the links to a list's other pages. `nav` holds them where the site has said so. */
export function readPaging(list: Element, address: string, dialect: Dialect, nav?: Element | null): Paging {
  const links = nav?.matches('a')
    ? [nav]
    : (nav?.querySelectorAll('a') ?? list.ownerDocument.querySelectorAll(PAGE_LINK));
  const urls = linksToPages(links, list, address, dialect);
  const area = areaOf(list, dialect);
  const numbers = numberLinks(urls, nav ?? area, address);
  if (numbers.size === 0) return nav ? readLinkedPages(urls, nav) : { labels: {}, links: [] };

  const linked = [...numbers.values()];
  const highest = Math.max(...linked);
  const page = pageNumberOf(address) || defaultPageNumber(linked, list, area);
  const defaultPage = page === 1 || linked.includes(page - 1) ? page + 1 : 1;
  const pattern =
    [...numbers.keys()].map((link) => urls.get(link)?.href ?? '').findLast(pageNumberOf) ?? address;

  const paging: Paging = { labels: {}, links: [...numbers.keys()], page, highest };
  const offer = (way: Way, number: number): void => {
    paging[way] = withPageNumber(pattern, number);
    for (const [link, target] of numbers) {
      if ((target || defaultPage) === number) paging.labels[way] ??= labelOf(link);
    }
  };
  if (page > 1) offer('previous', page - 1);
  if (highest > page || (linked.includes(0) && defaultPage > page)) offer('next', page + 1);
  return paging;
}
