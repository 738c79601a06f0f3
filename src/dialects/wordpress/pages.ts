// WordPress's addresses for pages of comments, which Typecho shares, and the links to them.
import type { Dialect } from '../../markup/dialect.js';
import { areaOf } from '../../markup/reading/discussions.js';
import {
  currentPageIn,
  findBesideComments,
  labelOf,
  linksToPages,
  readLinkedPages,
  type Paging,
  type Way,
} from '../../markup/reading/paging.js';
import { parametersBesides } from '../../support/query-parameters.js';
import { TYPECHO_PAGE_LINKS } from '../typecho.js';
import { statedPagingOf } from './stated-paging.js';

const PAGE_NUMBER = /(\/comment-page-|[?&]cpage=)(\d+)/;
const PAGE_LINK =
  'a:is([href*=comment-page-],[href*=cpage],[href$="#comments"]):not([href*="#comment-"],[href*="#respond"])';
const NAVIGATION = 'nav,[class*=pagina],[class*=pager]';
export const HELD_PARAMETERS = ['unapproved', 'moderation-hash'];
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

/** The same for a page with and without the parameters for a held comment. */
export function withoutHeldComment(address: string): string {
  const url = new URL(address);
  url.search = parametersBesides(url, HELD_PARAMETERS).join('&');
  return url.href;
}

/** Whether two URLs name the one page of a post that has no others. */
export function isSamePage(...urls: [string, string]): boolean {
  const [a, b] = urls.map((url) =>
    withoutHeldComment(url)
      .replace(/#.*/, '')
      .replace(/comment-page-1\b\/?|[?&]cpage=1\b/, ''),
  );
  return a === b;
}

/** The address of the post that a list belongs to. An endless page appends further posts under the first one's. */
export function addressOfList(list: Element | undefined, pageAddress: string, dialect: Dialect): string {
  const area = list && areaOf(list, dialect);
  if (!area || area.ownerDocument.querySelector(dialect.area)?.contains(area) !== false) return pageAddress;
  const links = area.querySelectorAll<HTMLAnchorElement>(`a:is([href*="#comment-"],${dialect.cancelLink})`);
  const permalink = [...links].find(
    (link) => link.origin === location.origin && !link.closest(`[rel~=ugc],${dialect.text}`),
  );
  if (!permalink || postAddress(permalink.href) === postAddress(pageAddress)) return pageAddress;
  const url = new URL(permalink.href);
  url.hash = '';
  url.searchParams.delete('cpage');
  return url.href.replace(PAGE_NUMBER, '');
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

/** The default page has no number in its address, and is the first or the last. Gives nothing if no more is known. */
function defaultPageNumber(numbers: Map<Element, number>, list: Element): number | undefined {
  const linked = [...numbers.values()];
  const around = [...numbers.keys()].flatMap((link) => link.closest('nav,ol,ul,div') ?? []);
  const mark = around.map(currentPageIn).find(Boolean);
  if (mark) return Number(mark.textContent.replace(/\D/g, ''));
  // In block themes a comment's own link can name too low a page.
  const permalink = list.querySelector('a[href*="#comment-"]')?.getAttribute('href');
  const leadsBack = around.some((block) => block.querySelector('[class*=pagination-previous]'));
  if (!linked.includes(2) || leadsBack || pageNumberOf(permalink ?? '') > 1) return Math.max(...linked) + 1;
  return permalink ? 1 : undefined;
}

/** The pages of another server: links to this post around the number of the current page. */
function readOtherPages(list: Element, address: string, dialect: Dialect): Paging {
  const nav = findBesideComments(areaOf(list, dialect), NAVIGATION, list, dialect).find(currentPageIn);
  const urls = linksToPages(nav?.querySelectorAll('a') ?? [], list, address, dialect);
  const post = postAddress(address).replace(/\/page\/\d+$/, '');
  const isOfPost = [...urls.values()].every(({ href }) => postAddress(href).startsWith(post));
  return nav && isOfPost && list.closest(dialect.area)
    ? readLinkedPages(urls, nav)
    : { labels: {}, links: [] };
}

/** A page that removals have emptied has no links to those before it. */
export function pagingPastTheEnd(address: string): Partial<Paging> {
  const page = pageNumberOf(address);
  return page > 1 ? { page, previous: withPageNumber(address, page - 1) } : {};
}

/** Reads the links to a list's other pages. `nav` holds them where the site has said so. */
export function readPaging(list: Element, address: string, dialect: Dialect, nav?: Element | null): Paging {
  const links = nav?.matches('a')
    ? [nav]
    : (nav?.querySelectorAll('a') ?? findBesideComments(list.ownerDocument, PAGE_LINK, list, dialect));
  const urls = linksToPages(links, list, address, dialect);
  const area = areaOf(list, dialect);
  const numbers = numberLinks(urls, nav ?? area, address);
  if (numbers.size === 0) return nav ? readLinkedPages(urls, nav) : readOtherPages(list, address, dialect);

  const linked = [...numbers.values()];
  const stated = statedPagingOf(list);
  const highest = stated?.pages ?? Math.max(...linked);
  const knownPage = stated?.page ?? (pageNumberOf(address) || defaultPageNumber(numbers, list));
  const page = knownPage ?? 1;
  const defaultPage = page === 1 || linked.includes(page - 1) ? page + 1 : 1;
  const pattern =
    [...numbers.keys()].map((link) => urls.get(link)?.href ?? '').findLast(pageNumberOf) ?? address;

  const paging: Paging = { labels: {}, links: [...numbers.keys()], page, highest, isUnplaced: !knownPage };
  paging.isStated = !!stated;
  paging.countsFromTop = paging.links.some((link) => link.closest(TYPECHO_PAGE_LINKS));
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
