import assert from 'node:assert/strict';
import { forward, serve } from '../../support/server.js';

export const themes = process.env.WORDPRESS_THEMES?.split(',') ?? [];
/** A theme with a PHP comments template, and one made of blocks. */
export const CLASSIC = 'twentytwentyone';
export const BLOCKS = 'twentytwentythree';

export const paged = (first = 'newest', order = 'asc', perPage = 3) => ({
  page_comments: '1',
  comments_per_page: String(perPage),
  default_comments_page: first,
  comment_order: order,
});

export const minute = (index) =>
  new Date(Date.UTC(2024, 0, 1, 0, index)).toISOString().slice(0, 19).replace('T', ' ');

/** Sample comments, one for each value: the index of its parent, or `null` at the top level. */
export const thread = (parents) =>
  parents.map((under, index) => ({ under, text: `Sample comment ${index}.`, date: minute(index) }));
export const flat = (count) => thread(Array(count).fill(null));

/** The shared WordPress, behind a proxy that applies `settings` and can be told to `intercept` requests. */
export async function openSite(t, settings = {}, origin = process.env.WORDPRESS_URL) {
  settings = { theme: CLASSIC, ...settings };
  const send = (request, own = settings) =>
    forward(origin, {
      ...request,
      headers: { ...request.headers, 'x-test-settings': encodeURIComponent(JSON.stringify(own)) },
    });
  const site = await serve(send);
  t.after(site.close);
  const direct = async (address, own, method = 'GET', body) => {
    const url = new URL(address, site.url);
    return String((await send({ method, url, body, headers: { host: url.host } }, own)).body);
  };
  const call = async (values) =>
    JSON.parse(await direct('/?test-control', settings, 'POST', JSON.stringify(values)));

  async function createPost(comments = [], fields = {}) {
    const post = await call({ do: 'createPost', comments, fields });
    const unpaged = () =>
      direct(post.url, { ...settings, options: { ...settings.options, page_comments: '0' } });
    return Object.assign(post, {
      add: (...more) => call({ do: 'addComments', post: post.id, comments: more }),
      update: (changes) => call({ do: 'updatePost', post: post.id, fields: changes }),
      remove: (id) => call({ do: 'deleteComment', id }),
      approve: (id) => call({ do: 'approve', id }),
      mails: () => call({ do: 'mails', post: post.id }),
      stored: () => call({ do: 'stored', post: post.id }),
      unpaged,
      /** The reader's list must be what the server prints for the whole discussion. */
      assertShownTo: async (reader) =>
        assert.deepEqual(await reader.outline(), await reader.outline(await unpaged())),
    });
  }
  return Object.assign(site, {
    settings,
    call,
    createPost,
    logIn: (reader, user = 'member') => reader.page.goto(`${site.url}/?test-log-in=${user}`),
  });
}
