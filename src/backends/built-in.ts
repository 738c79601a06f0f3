// The servers that `backend` can name.
import { locatorOf, nameOf, type Naming } from './addresses.js';
import type { CallOptions, CommentBackend, Connection } from './backend.js';
import { fetchJson } from './fetch-json.js';

const SERVERS: Record<string, () => Promise<{ open(connection: Connection): CommentBackend }>> = {
  waline: () => import('./waline/waline.js'),
  isso: () => import('./isso.js'),
  mastodon: () => import('./networks/mastodon.js'),
  bluesky: () => import('./networks/bluesky.js'),
  webmention: () => import('./networks/webmention.js'),
};

const opened = new WeakMap<Naming, { key: string; backend: Promise<CommentBackend> }>();

function call(address: string, { body, headers, ...init }: CallOptions = {}): Promise<unknown> {
  if (body === undefined) return fetchJson(address, { ...init, headers });
  const asJson = { ...headers, 'Content-Type': 'application/json' };
  return fetchJson(address, { ...init, body: JSON.stringify(body), headers: asJson });
}

async function connect(naming: Naming, language: string): Promise<CommentBackend> {
  const name = nameOf(naming);
  const load = Object.hasOwn(SERVERS, name) ? SERVERS[name] : undefined;
  if (!load)
    throw new Error(
      `There is no backend “${naming.backend}”. Write one of ${Object.keys(SERVERS).join(', ')}.`,
    );
  const where = locatorOf(naming);
  if (!where.post) throw new Error(`The backend “${name}” needs the post’s address as post.`);
  if (!where.src) throw new Error(`The backend “${name}” needs its server’s address as src.`);
  const { open } = await load();
  return open({ ...where, call, language });
}

/** A list, its form and its extras get the same one, and so share a log-in. */
export function openBackend(naming: Naming, language: string): Promise<CommentBackend> {
  if (typeof naming.backend === 'object') return Promise.resolve(naming.backend);
  const key = JSON.stringify([naming.backend, locatorOf(naming), language]);
  const known = opened.get(naming);
  if (known?.key === key) return known.backend;
  const backend = connect(naming, language);
  opened.set(naming, { key, backend });
  backend.catch(() => opened.delete(naming));
  return backend;
}
