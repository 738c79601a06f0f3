import { objectsIn } from '../../support/json-values.js';
import type { Pool } from '../../support/pool.js';
import { LARGEST_PAGE } from '../backend.js';
import { TIMEOUT_MS } from '../http/prefetch.js';

/** The comments endpoint of the API that this page links to. */
export function restRouteOfPage(): string | undefined {
  const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
  return root && `${root}wp/v2/comments`;
}

interface Listing {
  total: number;
  /** The post of each comment on the page. */
  posts: string[];
}

async function get(src: string, posts: string[], size: number, page = 1): Promise<Listing | undefined> {
  const url = new URL(src, document.baseURI);
  // Oldest first, so that a new comment does not shift the pages.
  const query = { post: posts.join(), per_page: size, _fields: 'post', order: 'asc', page };
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
  const response = await fetch(url, { cache: 'no-cache', signal: AbortSignal.timeout(TIMEOUT_MS) });
  if (!response.ok || !response.headers.has('x-wp-total')) return undefined;
  const comments = objectsIn(await response.json());
  return {
    total: Number(response.headers.get('x-wp-total')),
    posts: comments.map(({ post }) => String(post)),
  };
}

/** The API reports one total for all posts. So their comments are listed, unless a request for each post takes fewer. */
export async function countOverRest(
  src = restRouteOfPage(),
  posts: string[],
  pool: Pool,
): Promise<(number | Promise<number | undefined>)[]> {
  if (!src) return [];
  const list = (page: number): Promise<Listing | undefined> =>
    pool.run(() => get(src, posts, LARGEST_PAGE, page));
  const first = posts.length > 1 ? await list(1) : undefined;
  const length = Math.ceil((first?.total ?? Infinity) / LARGEST_PAGE) - 1;
  if (length < posts.length) {
    const pages = [first, ...(await Promise.all(Array.from({ length }, (_, place) => list(place + 2))))];
    const listed = pages.flatMap((page) => page?.posts ?? []);
    if (pages.every(Boolean)) return posts.map((post) => listed.filter((each) => each === post).length);
  }
  return posts.map(async (post) => (await pool.run(() => get(src, [post], 1)))?.total);
}
