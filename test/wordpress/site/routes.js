// Asks the plugin's routes as a program would.
import { createHash, randomBytes } from 'node:crypto';

export const token = () => randomBytes(16).toString('hex');

export const secretOf = (reader, id) =>
  reader.run(
    (end) => JSON.parse(Object.entries(localStorage).find(([key]) => key.endsWith(end))[1]).secret,
    ` ${id}`,
  );

/** Asks at a post's address: as a guest, unless the `headers` have a cookie. */
export async function ask(post, action, values, headers = {}) {
  const address = new URL(post.url);
  address.searchParams.set('comment-elements', token());
  address.searchParams.set('comment-elements-action', action);
  const answer = await fetch(address, { method: 'POST', headers, body: JSON.stringify(values) });
  return { status: answer.status, ...(await answer.json()) };
}

/** The headers of a logged-in user's requests. */
export async function headersOf(site, user) {
  const answer = await fetch(`${site.url}/?test-log-in=${user}`);
  return {
    cookie: answer.headers
      .getSetCookie()
      .map((cookie) => cookie.split(';')[0])
      .join('; '),
  };
}

/** The tickets that a post's page shows to a visitor. */
export async function ticketsIn(post, headers) {
  const page = await (await fetch(post.url, { headers })).text();
  const items = page.matchAll(/id="comment-(\d+)" class="[^"]*comment-ticket-(\w+)/g);
  return {
    comments: Object.fromEntries([...items].map(([, id, ticket]) => [id, ticket])),
    form: /data-comment-ticket="(\w+)"/.exec(page)?.[1],
  };
}

/** Runs one statement on the site's database, with `%s` for each value, and gives its rows. */
export async function sql(site, statement, ...values) {
  const body = JSON.stringify({ statement, values });
  return (await fetch(`${site.url}/?test-sql`, { method: 'POST', body })).json();
}

/** Makes `secret` the proof for some comments. */
export function giveSecret(site, ids, secret) {
  const proof = `a:2:{s:7:"version";i:1;s:4:"hash";s:64:"${createHash('sha256').update(secret).digest('hex')}";}`;
  const rows = ids.map((id) => `(${id}, '_comment_elements_secret', '${proof}')`);
  return sql(site, `INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) VALUES ${rows}`);
}

/** Posts through the form's endpoint, and gives what an edit of that comment has to name. */
export async function postWithSecret(site, post, comment, headers) {
  const secret = token();
  const fields = { author: 'Sample reader', email: 'reader@example.com', comment_post_ID: post.id };
  const body = new URLSearchParams({ ...fields, comment, comment_elements_secret: secret });
  const answer = await fetch(`${site.url}/wp-comments-post.php`, {
    method: 'POST',
    headers,
    body,
    redirect: 'manual',
  });
  const id = Number(/#comment-(\d+)/.exec(answer.headers.get('location'))[1]);
  return { id, secret, ticket: (await ticketsIn(post, headers)).comments[id] };
}

/** The URLs of a post's pulse that its page names: the file's, if it has one, and the route's. */
export async function pulseUrlsOf(site, post) {
  const page = await (await fetch(post.url)).text();
  const name = /comment-pulse-(\w+)/.exec(page)?.[1];
  const templates = name ? /data-pulse="([^"]*)"/.exec(page)[1].split(' ') : [];
  return templates.map(
    (template) => site.url + template.replace('{name}', name).replace('{time}', '0').replace('&amp;', '&'),
  );
}
