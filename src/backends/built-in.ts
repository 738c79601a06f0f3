// The servers that `backend` can name.
import { isObject, type Json } from '../support/json-values.js';
import { locatorOf, nameOf, type Naming } from './addresses.js';
import type { CallOptions, CommentBackend, Connection } from './backend.js';
import { takeEarlyAnswer, TIMEOUT_MS } from './early-answers.js';

const SERVERS: Record<string, () => Promise<{ open(connection: Connection): CommentBackend }>> = {
  waline: () => import('./waline/waline.js'),
  isso: () => import('./isso.js'),
  mastodon: () => import('./networks/mastodon.js'),
  bluesky: () => import('./networks/bluesky.js'),
  webmention: () => import('./networks/webmention.js'),
};

const TOO_MANY_REQUESTS = 429;
const USUAL_PAUSE_MS = 60_000;

/** For each origin that has had too many requests, the time until which it is left alone. */
const pauses = new Map<string, number>();
const opened = new WeakMap<Naming, { key: string; backend: Promise<CommentBackend> }>();

/** An answer that is not the JSON which was asked for. */
export class BadAnswer extends Error {
  constructor(
    readonly status: number,
    readonly text: string,
  ) {
    super(`The server answered with ${status}.`);
  }

  /** Its body, if that is a JSON object. */
  get json(): Json | undefined {
    try {
      const body: unknown = JSON.parse(this.text);
      return isObject(body) ? body : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Mastodon names a date, Bluesky a Unix time, and others a number of seconds. */
function endOfPause(headers: Headers): number {
  const stated =
    headers.get('retry-after') ?? headers.get('x-ratelimit-reset') ?? headers.get('ratelimit-reset');
  const time = Number(stated ?? NaN) * 1000 || Date.parse(stated ?? '') || USUAL_PAUSE_MS;
  return time < Date.UTC(2000, 0) ? Date.now() + time : time;
}

/** Rejects with a `BadAnswer`, or with the browser's own error where none came. */
export async function fetchJson(address: string, init: RequestInit): Promise<unknown> {
  const { origin } = new URL(address, document.baseURI);
  const isRead = !init.method;
  if (isRead && Date.now() < (pauses.get(origin) ?? 0)) throw new BadAnswer(TOO_MANY_REQUESTS, '');
  const early = isRead ? takeEarlyAnswer(address) : undefined;
  const response = await (early ??
    fetch(address, { cache: 'no-cache', ...init, signal: AbortSignal.timeout(TIMEOUT_MS) }));
  if (isRead && response.status === TOO_MANY_REQUESTS) pauses.set(origin, endOfPause(response.headers));
  const text = await response.text();
  try {
    if (response.ok) return JSON.parse(text);
  } catch {
    // The text itself may tell why.
  }
  throw new BadAnswer(response.status, text);
}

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
