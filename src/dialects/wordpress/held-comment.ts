// To a guest without commenter cookies, WordPress shows their held comment only at a URL that names it.
import { pageNumberOf, postUrl, withoutHeldComment } from '../../markup/reading/page-urls.js';
import { wordpress } from './names.js';

const { heldParameters } = wordpress;
const COMMENTER_COOKIE = /(^|; )comment_author_email_\w+=[^;]/;

/** The query parameters of `url` that another request needs to show the same held comment. */
export function heldCommentQuery(url: string): string {
  const { searchParams } = new URL(url);
  // With the cookie, a page has all of the reader's held comments, and the parameters would narrow that to one.
  if (!heldParameters.every((name) => searchParams.has(name)) || COMMENTER_COOKIE.test(document.cookie))
    return '';
  return String(new URLSearchParams(heldParameters.map((name) => [name, searchParams.get(name) ?? ''])));
}

/**
 * Gives the tab a URL at which a reload still shows the reader's comment, as WordPress's redirect would have.
 * `ownPage` is the URL of the page that has just shown it, and `list` tells which page the tab was opened with.
 */
export function keepHeldCommentOnReload(
  ownPage: string,
  list: { url: string; paging: { page?: number } },
): void {
  if (postUrl(ownPage) !== postUrl(location.href)) return;
  const query = heldCommentQuery(ownPage);
  const isOnOpenedPage = (pageNumberOf(ownPage) || 1) === (list.paging.page || 1);
  const base = !query ? location.href : isOnOpenedPage ? list.url : ownPage;
  if (!query && !new URL(base).searchParams.has('moderation-hash')) return;
  const url = new URL(withoutHeldComment(base, wordpress));
  url.search = [url.search, query].filter(Boolean).join('&');
  url.hash = isOnOpenedPage ? location.hash : '';
  history.replaceState(history.state, '', url);
}
