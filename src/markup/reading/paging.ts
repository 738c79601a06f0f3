import { ancestorsOf, follows } from '../../render/dom.js';
import { WAYS, type Way } from '../../thread/pages.js';
import type { Dialect } from '../dialect.js';
import { readItems, threadsOf } from './items.js';

export { WAYS, type Way };
/** Stands for a next page that has no URL of its own. */
export const NO_URL = 'more';

/** The URLs of the neighbouring pages, and the labels of their links. */
export interface Paging extends Partial<Record<Way, string>> {
  labels: Partial<Record<Way, string>>;
  links: Element[];
  /** Set where pages are numbered. */
  page?: number;
  /** The markup does not show whether this page is the first or the last. It counts as the first until a load tells. */
  isUnplaced?: boolean;
  /** Page 1 is the top of the list, even where that has the newest comments. */
  countsFromTop?: boolean;
  /** The highest page number that a link names. */
  highest?: number;
  /** The server has stated the page number and count, so `highest` is the last page. */
  isStated?: boolean;
}

/** The text around page links is a heading and a few words at most. */
const LONGEST_NAVIGATION = 400;
const CURRENT = '[aria-current],.current,.active';
const FOR_SCREEN_READERS = '[class*=screen-reader],.sr-only,[class*=visually],svg';

/** Like `querySelectorAll`, but skips the obvious comments of `list`, which may be most of the page. */
export function findBesideComments(
  scope: ParentNode,
  selector: string,
  list: Element,
  dialect: Dialect,
): Element[] {
  if (!scope.contains(list)) return [...scope.querySelectorAll(selector)];
  const found: Element[] = [];
  for (let child = scope.firstElementChild; child; child = child.nextElementSibling) {
    if (scope === list && child.matches(dialect.certainItem)) continue;
    if (child.matches(selector)) found.push(child);
    found.push(...findBesideComments(child, selector, list, dialect));
  }
  return found;
}

/** The `links` that lead to another page of the site and are outside any comment, with their URLs. */
export function linksToPages(
  links: Iterable<Element>,
  list: Element,
  url: string,
  dialect: Dialect,
): Map<Element, URL> {
  const candidates = [...links];
  if (candidates.length === 0) return new Map();
  // Reading a long list is slow, so it is done only if a link is inside it.
  const threads = candidates.some((link) => list.contains(link)) ? threadsOf(readItems(list, dialect)) : [];
  const inComments = new Set<Element>(
    threads.flatMap(({ nodes }) => nodes.flatMap((node) => [...node.querySelectorAll('a')])),
  );
  const base = list.ownerDocument.querySelector('base')?.href ?? url;
  const urls = new Map<Element, URL>();
  for (const link of candidates) {
    const href = link.getAttribute('href');
    if (!href || href.startsWith('#') || inComments.has(link)) continue;
    try {
      const url = new URL(href, base);
      if (url.origin === location.origin) urls.set(link, url);
    } catch {
      // An invalid URL is not a page link.
    }
  }
  return urls;
}

/** A link's text without arrows. Undefined if it has a number, which makes no label for a button. */
export function labelOf(link: Element): string | undefined {
  const seen = link.cloneNode(true) as Element;
  for (const unseen of seen.querySelectorAll(FOR_SCREEN_READERS)) unseen.remove();
  const text = [seen.textContent, link.textContent].find((message) => /\p{L}/u.test(message));
  return text && !/\d/.test(text) ? text.replace(/[\s←→«»‹›]+/g, ' ').trim() : undefined;
}

export function currentPageIn(block: Element): Element | undefined {
  return [...block.querySelectorAll(CURRENT)].find((mark) =>
    /^\D{0,20}\d+\s*$/.test(mark.textContent.trim()),
  );
}

/** Reads page links in `nav` that only lead to the next or previous page. */
export function readLinkedPages(urls: Map<Element, URL>, nav: Element): Paging {
  const links = [...urls.keys()];
  const current = nav.querySelector(CURRENT);
  const previous =
    links.find((link) => link.matches('[rel~=prev],.prev,.previous')) ??
    links.findLast((link) => !!current && follows(current, link));
  const next =
    links.find((link) => link.matches('[rel~=next],.next')) ??
    (current ? links.find((link) => follows(link, current)) : links.at(-1));

  const paging: Paging = { labels: {}, links };
  const found = { previous, next: next === previous ? undefined : next };
  for (const way of WAYS) {
    const link = found[way];
    if (!link) continue;
    paging[way] = urls.get(link)?.href;
    paging.labels[way] = labelOf(link);
  }
  return paging;
}

/** Hides the links, and any wrappers that hold nothing else. Returns an undo function. */
export function hidePageLinks({ links }: Paging, list: Element): () => void {
  const holdsOnlyLinks = (block: Element): boolean =>
    !block.matches('load-more') &&
    !block.contains(list) &&
    [...block.querySelectorAll('a,form,load-more')].every((part) => links.includes(part)) &&
    block.textContent.trim().length <= LONGEST_NAVIGATION;

  const blocks = links.map((link) => {
    let block = link as HTMLElement;
    for (const around of ancestorsOf(link)) {
      if (!holdsOnlyLinks(around)) break;
      block = around;
    }
    return block;
  });
  for (const block of blocks) block.style.setProperty('display', 'none', 'important');
  return () => blocks.forEach((block) => block.style.removeProperty('display'));
}
