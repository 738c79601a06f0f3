// The URLs of a post's pages of comments. WordPress and Typecho number them in the same way.
import { parametersBesides } from '../../support/query-parameters.js';
import type { Dialect } from '../dialect.js';
import { areaOf } from './discussions.js';

const PAGE_NUMBER = /(\/comment-page-|[?&]cpage=)(\d+)/;
export const NUMBERED_LINK =
  'a:is([href*=comment-page-],[href*=cpage]):not([href*="#comment-"],[href*="#respond"])';
/** Possible containers of page links, for servers with another URL scheme. */
export const NAVIGATION = 'nav,[class*=pagina],[class*=pager]';
const POST_PARAMETER = /[?&]((?:p|(?:\w+_)?id|post|slug|thread)=[^&]+)/;

/** 0 if the URL has no page number, as on the site's default page. */
export function pageNumberOf(url: string): number {
  return Number(PAGE_NUMBER.exec(url)?.[2] ?? 0);
}

export function withPageNumber(url: string, page: number): string {
  return url.replace(PAGE_NUMBER, (_, prefix: string) => prefix + page);
}

/** A normalized URL that is the same for every comment page of one post. */
export function postUrl(url: string): string {
  const { origin, pathname, search } = new URL(url);
  const path = pathname.replace(PAGE_NUMBER, '').replace(/\/$/, '');
  const parameter = POST_PARAMETER.exec(search)?.[1];
  return origin + path + (parameter ? `?${parameter}` : '');
}

export function withoutHeldComment(
  href: string,
  { heldParameters }: Pick<Dialect, 'heldParameters'>,
): string {
  const url = new URL(href);
  url.search = parametersBesides(url, heldParameters).join('&');
  return url.href;
}

/** The URL of a list's post. With infinite scroll, further posts are appended under the first one's URL. */
export function urlOfList(list: Element | undefined, pageUrl: string, dialect: Dialect): string {
  const area = list && areaOf(list, dialect);
  if (!area || area.ownerDocument.querySelector(dialect.area)?.contains(area) !== false) return pageUrl;
  const links = area.querySelectorAll<HTMLAnchorElement>(`a:is([href*="#comment-"],${dialect.cancelLink})`);
  const permalink = [...links].find(
    (link) => link.origin === location.origin && !link.closest(`[rel~=ugc],${dialect.text}`),
  );
  if (!permalink || postUrl(permalink.href) === postUrl(pageUrl)) return pageUrl;
  const url = new URL(permalink.href);
  url.hash = '';
  url.searchParams.delete('cpage');
  return url.href.replace(PAGE_NUMBER, '');
}
