import { isObject, type Json } from '../../support/json-values.js';
import { takePrefetched, TIMEOUT_MS } from './prefetch.js';

const TOO_MANY_REQUESTS = 429;
const USUAL_PAUSE_MS = 60_000;

/** For each origin that has had too many requests, the time until which it is left alone. */
const pauses = new Map<string, number>();

/** An answer that is not the JSON which was asked for. */
export class BadResponse extends Error {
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
export async function fetchJson(url: string, init: RequestInit): Promise<unknown> {
  const { origin } = new URL(url, document.baseURI);
  const isRead = !init.method;
  if (isRead && Date.now() < (pauses.get(origin) ?? 0)) throw new BadResponse(TOO_MANY_REQUESTS, '');
  const early = isRead ? takePrefetched(url) : undefined;
  const response = await (early ??
    fetch(url, { cache: 'no-cache', ...init, signal: AbortSignal.timeout(TIMEOUT_MS) }));
  if (isRead && response.status === TOO_MANY_REQUESTS) pauses.set(origin, endOfPause(response.headers));
  const text = await response.text();
  try {
    if (response.ok) return JSON.parse(text);
  } catch {
    // The text itself may tell why.
  }
  throw new BadResponse(response.status, text);
}
