import { objectsIn } from '../../support/json-values.js';

const MAX_PAGE = 100;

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

/** The API has one total for all posts, so one answer is enough only while it can list every comment. */
export async function countOverRest(src: string, posts: string[]): Promise<(number | undefined)[]> {
  const together = posts.length > 1 ? await get(src, posts, MAX_PAGE) : undefined;
  if (together && Number(totalOf(together)) <= MAX_PAGE) {
    const comments = objectsIn(await together.json());
    return posts.map((post) => comments.filter((comment) => String(comment.post) === post).length);
  }
  return Promise.all(posts.map(async (post) => totalOf(await get(src, [post], 1))));
}
