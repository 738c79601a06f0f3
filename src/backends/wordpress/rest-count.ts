import { objectsIn } from '../../support/json-values.js';
import { LARGEST_PAGE } from '../backend.js';

/** The comments endpoint of the API that this page links to. */
export function restRouteOfPage(): string | undefined {
  const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
  return root && `${root}wp/v2/comments`;
}

async function get(src: string, posts: string[], size: number): Promise<Response | undefined> {
  const url = new URL(src, document.baseURI);
  for (const [name, value] of Object.entries({ post: posts.join(), per_page: size, _fields: 'post' }))
    url.searchParams.set(name, String(value));
  const response = await fetch(url, { cache: 'no-cache' });
  return response.ok && response.headers.has('x-wp-total') ? response : undefined;
}

function totalOf(response?: Response): number | undefined {
  return response && Number(response.headers.get('x-wp-total'));
}

/** The API reports one total for all posts, so a single request is enough only if it can list every comment. */
export async function countOverRest(
  src = restRouteOfPage(),
  posts: string[],
): Promise<(number | undefined)[]> {
  if (!src) return [];
  const together = posts.length > 1 ? await get(src, posts, LARGEST_PAGE) : undefined;
  if (together && Number(totalOf(together)) <= LARGEST_PAGE) {
    const comments = objectsIn(await together.json());
    return posts.map((post) => comments.filter((comment) => String(comment.post) === post).length);
  }
  return Promise.all(posts.map(async (post) => totalOf(await get(src, [post], 1))));
}
