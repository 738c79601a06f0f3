// Makes picture files, and posts them as a program would.
import { execFileSync } from 'node:child_process';
import { readdirSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openSite } from './index.js';
import { sql, token } from './routes.js';

const MAKER = fileURLToPath(new URL('sample-pictures.php', import.meta.url));
const STATIC_ORIGIN = 'https://static.example';
const made = new Map();

/** A file of the type `jpeg`, `png` or `webp`. Its `kind` can be `alpha` or `progressive`. */
export function picture(type = 'jpeg', width = 80, height = 60, kind = '') {
  const args = [MAKER, type, width, height, kind].map(String);
  if (!made.has(args.join())) made.set(args.join(), execFileSync('php', args));
  return made.get(args.join());
}

export const folderIn = (root) => join(root, 'wp-content/uploads/comment-elements-pictures');
export const filesIn = (root) =>
  existsSync(folderIn(root)) ? readdirSync(folderIn(root)).filter((name) => name !== 'index.html') : [];

/** The attributes of each picture that some HTML shows. */
export const picturesIn = (html) =>
  [
    ...html.matchAll(
      /<a href="([^"]+)"><img [^>]*?src="\1" alt="([^"]*)" width="(\d+)" height="(\d+)" loading="lazy" decoding="async" ?\/?><\/a>/g,
    ),
  ].map(([, url, alt, width, height]) => ({ url, alt, width: Number(width), height: Number(height) }));

export const textAt = async (url, headers) => (await fetch(url, { headers })).text();

/** Posts to the form's endpoint or, as a static page, to the REST API. Gives the status, and the comment's id or the error's message. */
export async function sendPictures(
  site,
  post,
  files,
  { text = token(), descriptions = [], rest, headers, fields } = {},
) {
  const body = new FormData();
  const values = rest
    ? { post: post.id, content: text, author_name: 'Sample reader', author_email: 'reader@example.com' }
    : { comment_post_ID: post.id, comment: text, author: 'Sample reader', email: 'reader@example.com' };
  for (const [name, value] of Object.entries({ ...values, ...fields })) body.append(name, value);
  for (const file of files)
    body.append('comment_elements_pictures[]', new Blob([file], { type: 'image/jpeg' }), 'photo.jpg');
  for (const description of descriptions) body.append('comment_elements_picture_descriptions[]', description);
  const url = site.url + (rest ? '/?rest_route=/wp/v2/comments' : '/wp-comments-post.php');
  const response = await fetch(url, {
    method: 'POST',
    body,
    headers: { ...(rest && { origin: STATIC_ORIGIN }), ...headers },
    redirect: 'manual',
  });
  const [page, location] = [await response.text(), response.headers.get('location')];
  const json = rest ? JSON.parse(page.slice(page.indexOf('{"'))) : {};
  return {
    status: response.status,
    location,
    json,
    id: json.id ?? Number(/#comment-(\d+)/.exec(location)?.[1]),
    message: json.message ?? /class="wp-die-message"><p>(.*?)<\/p>/s.exec(page)?.[1],
  };
}

/** A post on a site with pictures switched on, on which a guest's text alone would be published at once. */
export async function pictureScene(t, origin, { options, attributes, plugins = [], ...settings } = {}) {
  const site = await openSite(
    t,
    {
      ourPlugin: true,
      attributes: { pictures: true, ...attributes },
      options: {
        comment_previously_approved: '0',
        comment_elements: { origins: [STATIC_ORIGIN] },
        ...options,
      },
      plugins: ['picture-host', ...plugins],
      ...settings,
    },
    origin,
  );
  const post = await site.createPost();

  return {
    site,
    post,
    send: (files, more) => sendPictures(site, post, files, more),
    statuses: async () => (await post.stored()).map(({ approved }) => approved),
    shown: async (headers) => picturesIn(await textAt(post.url, headers)),
    pending: () =>
      sql(site, "SELECT option_name FROM wp_options WHERE option_name LIKE '%pending_pictures%'"),
    fire: (hook) => fetch(`${site.url}/?test-fire=${hook}`),
  };
}
