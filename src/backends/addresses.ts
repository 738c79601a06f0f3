// Where each built-in backend finds its comments. A page asks there at once, while the backend's code is on its way.
import type { Order } from '../thread/order.js';
import type { CommentBackend } from './backend.js';

export interface Naming {
  readonly backend?: string | CommentBackend;
  readonly src?: string;
  readonly post?: string;
}

/** A server and a post on it, with the defaults filled in. */
export interface Locator {
  src: string;
  post: string;
}

export interface PageRequest {
  page: number;
  perPage: number;
  order: Order;
}

/** Threads on a page, unless the site says otherwise. */
export const PER_PAGE = 20;
/** Waline and WordPress refuse a larger page. */
export const LARGEST_PAGE = 100;

export function nameOf({ backend }: Naming): string {
  return typeof backend === 'string' ? backend.trim().toLowerCase() : '';
}

/** A network's replies come whole, and are answered there. */
export function isNetwork(naming: Naming): boolean {
  return ['mastodon', 'bluesky', 'webmention'].includes(nameOf(naming));
}

export function locatorOf(naming: Naming): Locator {
  const { origin, pathname, search } = location;
  const [name, given] = [nameOf(naming), naming.post?.trim() ?? ''];
  const post =
    given || (name === 'webmention' ? origin + pathname + search : isNetwork(naming) ? '' : pathname);
  const usual: Record<string, string | undefined> = {
    mastodon: /^https?:\/\/[^/]+/.exec(post)?.[0],
    bluesky: 'https://public.api.bsky.app',
    webmention: 'https://webmention.io/api/mentions.jf2',
  };
  return { post, src: (naming.src || usual[name] || '').replace(/\/$/, '') };
}

/** The key that Waline's own client uses, and then any other under which version 0.2 has stored comments. */
export function walineKeys(post: string): string[] {
  try {
    return [...new Set([decodeURI(post), post])];
  } catch {
    return [post];
  }
}

export function walinePage(src: string, path: string, page: number, size: number, sortBy: string): string {
  const pageSize = String(Math.min(size, LARGEST_PAGE));
  return `${src}/api/comment?${new URLSearchParams({ path, page: String(page), pageSize, sortBy })}`;
}

export function issoThread({ src, post }: Locator): string {
  // Without `nested_limit`, the limit and offset for threads would cut each thread's replies too.
  return `${src}/?uri=${encodeURIComponent(post)}&nested_limit=100000`;
}

export function issoPage(where: Locator, { page, perPage, order }: PageRequest): string {
  // It takes two to see whether the order is followed.
  const limit = Math.max(perPage, 2);
  return `${issoThread(where)}&limit=${limit}&offset=${(page - 1) * limit}&sort=${order === 'asc' ? 'oldest' : 'newest'}`;
}

export function mastodonContext({ src, post }: Locator): string | undefined {
  const id = /(?:^|\/)(\d+|\w{18,})\/?(?:[?#]|$)/.exec(post)?.[1];
  return id && src && `${src}/api/v1/statuses/${id}/context`;
}

/** The author and the key of the Bluesky post that an address names. */
export function blueskyPostIn(address: string): [author: string, key: string] | undefined {
  const [, author, key] =
    /(?:at:\/|\/profile)\/([^/]+)\/(?:app\.bsky\.feed\.)?post\/([\w.~:-]+)/.exec(address) ?? [];
  return author && key ? [author.replace(/%3A/gi, ':'), key] : undefined;
}

export function blueskyThread({ src, post }: Locator): string | undefined {
  const uri = blueskyPostIn(post)?.join('/app.bsky.feed.post/');
  return (
    uri &&
    `${src}/xrpc/app.bsky.feed.getPostThread?uri=${encodeURIComponent(`at://${uri}`)}&depth=100&parentHeight=0`
  );
}

export function mentionsPage({ src, post }: Locator, page: number): string {
  return withParameters(src, `target=${encodeURIComponent(post)}&per-page=${LARGEST_PAGE}&page=${page}`);
}

function withParameters(address: string, parameters: string): string {
  return `${address}${address.includes('?') ? '&' : '?'}${parameters}`;
}

/** A file's address may have `{path}` for the page's own, as `comment-elements import` names its folders. */
export function withPagePath(src: string): string {
  const path = location.pathname.replace(/\/(index\.html?)?$/, '');
  return src.replace(/\/?{path}/, () => path);
}

/** What a list or a source asks for first. */
export function firstRequestsOf(naming: Naming, request: PageRequest): string[] {
  const { backend, src, post } = naming;
  if (!backend) {
    if (!src) return [];
    return [
      post
        ? withParameters(src, `post=${encodeURIComponent(post)}&per_page=${LARGEST_PAGE}`)
        : withPagePath(src),
    ];
  }
  const where = locatorOf(naming);
  const byName: Record<string, (string | undefined)[] | undefined> = {
    waline: walineKeys(where.post).map((key, isOld) =>
      walinePage(
        where.src,
        key,
        1,
        isOld ? LARGEST_PAGE : request.perPage,
        `insertedAt_${isOld ? 'asc' : request.order}`,
      ),
    ),
    isso: [issoPage(where, request)],
    mastodon: [mastodonContext(where)],
    bluesky: [blueskyThread(where)],
    webmention: [mentionsPage(where, 0)],
  };
  const name = nameOf(naming);
  return where.src && Object.hasOwn(byName, name)
    ? (byName[name]?.flatMap((address) => address || []) ?? [])
    : [];
}

/** The comment that a link in a backend's mail leads to, going by the link's fragment. */
export function idInMailLink(naming: Naming, fragment: string): string | undefined {
  const name = nameOf(naming);
  if (name === 'isso') return /^isso-(\d+)$/.exec(fragment)?.[1];
  return name === 'waline' ? /^(\d+|[\da-f]{24})$/.exec(fragment)?.[1] : undefined;
}
