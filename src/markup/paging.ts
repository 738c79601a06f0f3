import { areaOf } from './discussions.js';
import { readItems, threadsOf } from './items.js';

/** A direction through a server's pages. WordPress numbers them from the oldest comment. */
export type Way = 'previous' | 'next';

/** The addresses of the neighbouring pages, and what the links to them say. */
export interface Paging extends Partial<Record<Way, string>> {
  labels: Partial<Record<Way, string>>;
  links: Element[];
  /** Set for WordPress's numbered pages. */
  page?: number;
  /** The highest page number that a link names. */
  highest?: number;
}

const PAGE_NUMBER = /(\/comment-page-|[?&]cpage=)(\d+)/;

export function pageNumberOf(address: string): number {
  return Number(PAGE_NUMBER.exec(address)?.[2] ?? 0);
}

export function withPageNumber(address: string, page: number): string {
  return address.replace(PAGE_NUMBER, (_, prefix: string) => prefix + page);
}

/** The same for every comment page of one post. */
export function postAddress(address: string): string {
  const url = new URL(address);
  const path = url.pathname.replace(PAGE_NUMBER, '').replace(/\/$/, '');
  return (
    url.origin +
    path +
    (/[?&](p|(\w+_)?id|post|slug|thread)=[^&]+/.exec(url.search)?.[0].replace('&', '?') ?? '')
  );
}

/** Reads the links to a list's other pages. `nav` holds them where they are not WordPress's. */
export function readPaging(list: Element, address: string, nav?: Element | null): Paging {
  const area = areaOf(list);
  const selector = nav ? 'a[href]' : 'a[href*=comment-page-],a[href*=cpage],a[href$="#comments"]';
  // Reading a long list takes a while, and without pages it has no such links.
  const threads = threadsOf(readItems(list.querySelector(selector) && list)).map((item) => item.element);
  const inComments = new Set(threads.flatMap((thread) => [...thread.querySelectorAll('a')]));
  const here = new URL(address);
  const hrefOf = (link: Element): string => link.getAttribute('href') ?? '#';
  const urls = new Map<Element, URL>();
  for (const link of nav?.matches('a') ? [nav] : (nav ?? list.ownerDocument).querySelectorAll(selector)) {
    if (inComments.has(link as HTMLAnchorElement) || !/^[^#]/.test(hrefOf(link))) continue;
    try {
      const url = new URL(hrefOf(link), list.ownerDocument.querySelector('base')?.href ?? address);
      if (url.origin === here.origin) urls.set(link, url);
    } catch {
      // A malformed address is no page link.
    }
  }

  const numbers = new Map<Element, number>();
  let numbered = '';
  for (const [link, { href, hash }] of urls) {
    const number = pageNumberOf(href);
    const samePost = postAddress(href) === postAddress(address);
    const near = !!nav || area.contains(link);
    // The link to the default page has no number, and neither has "8 Comments" in a post's header.
    if (
      number ? /^(#comments)?$/.test(hash) && (near || samePost) : near && samePost && pageNumberOf(address)
    ) {
      numbers.set(link, number);
      if (number) numbered = href;
    }
  }

  const paging: Paging = { labels: {}, links: [...numbers.keys()] };
  const offer = (way: Way, href?: string, link?: Element): void => {
    paging[way] = href;
    paging.labels[way] ??= /^\D*\p{L}\D*$/u
      .exec(link?.textContent ?? '')?.[0]
      .replace(/[\s←→«»‹›]+/g, ' ')
      .trim();
  };

  if (!numbers.size) {
    if (!nav) return paging;
    const links = (paging.links = [...urls.keys()]);
    const previous = links.find((link) => link.matches('[rel~=prev],.prev,.previous'));
    const current = nav.querySelector('[aria-current],.current');
    const next =
      links.find((link) => link.matches('[rel~=next],.next')) ??
      (current ? links.find((link) => current.compareDocumentPosition(link) === 4) : links.at(-1));
    if (previous) offer('previous', urls.get(previous)?.href, previous);
    if (next && next !== previous) offer('next', urls.get(next)?.href, next);
    return paging;
  }

  const linked = [...numbers.values()];
  const highest = Math.max(...linked);
  // The default page has no number in its address, and is the first or the last. A link to page 2 fits both.
  // A comment's own link then tells, though in block themes it can name too low a page.
  const isLast =
    linked.includes(1) ||
    !linked.includes(2) ||
    pageNumberOf(hrefOf(threads[0]?.querySelector('a[href*="#comment-"]') ?? list)) > 1 ||
    area.querySelector('[class*=pagination-previous]');
  const page = pageNumberOf(address) || (isLast ? highest + 1 : 1);
  const unnumbered = page === 1 || linked.includes(page - 1) ? page + 1 : 1;
  const add = (way: Way, number: number): void => {
    offer(way, withPageNumber(numbered || address, number));
    for (const [link, target] of numbers)
      if ((target || unnumbered) === number) offer(way, paging[way], link);
  };
  if (page > 1) add('previous', page - 1);
  if (highest > page || (linked.includes(0) && unnumbered > page)) add('next', page + 1);
  return { ...paging, page, highest };
}

/** Hides the links, with as much around them as holds nothing else. Returns what undoes it. */
export function hidePageLinks({ links }: Paging, list: Element): () => void {
  const blocks = links.map((link) => {
    let block = link as HTMLElement;
    for (let up = block.parentElement; up; up = up.parentElement) {
      const others = [...up.querySelectorAll('a,form,load-more')].some((node) => !links.includes(node));
      if (others || up.matches('load-more') || up.contains(list) || up.textContent.trim().length > 400) break;
      block = up;
    }
    block.style.setProperty('display', 'none', 'important');
    return block;
  });
  return () => {
    for (const block of blocks) block.style.removeProperty('display');
  };
}
