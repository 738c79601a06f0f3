import { isObject, type Json } from '../../support/json-values.js';
import { takePrefetched, TIMEOUT_MS } from './prefetch.js';

export const CONTENT_TOO_LARGE = 413;
export const TOO_MANY_REQUESTS = 429;
const USUAL_PAUSE_MS = 60_000;
/** A body with pictures in it gets the time that a very slow link needs to send it. */
const SLOWEST_BYTES_PER_SECOND = 1000;

function timeoutFor({ body }: RequestInit): number {
  return (
    TIMEOUT_MS + 1000 * Math.floor((typeof body === 'string' ? body.length : 0) / SLOWEST_BYTES_PER_SECOND)
  );
}

/** For each origin that has responded with 429, the time until which no reads are sent to it. */
const pauses = new Map<string, number>();

/** A response with an error status, or whose body is not JSON. */
export class BadResponse extends Error {
  constructor(
    readonly status: number,
    readonly text: string,
  ) {
    super(`The server responded with ${status}.`);
  }

  /** The body, if it is a JSON object. */
  get json(): Json | undefined {
    try {
      const body: unknown = JSON.parse(this.text);
      return isObject(body) ? body : undefined;
    } catch {
      return undefined;
    }
  }
}

/** When a rate limit ends. Mastodon sends a date, Bluesky a Unix time, and others a number of seconds. */
export function endOfPause(headers: Headers, usual = USUAL_PAUSE_MS): number {
  const stated =
    headers.get('retry-after') ?? headers.get('x-ratelimit-reset') ?? headers.get('ratelimit-reset');
  const time = Number(stated ?? NaN) * 1000 || Date.parse(stated ?? '') || usual;
  return time < Date.UTC(2000, 0) ? Date.now() + time : time;
}

/** Rejects with a `BadResponse`, or with the browser's own error if no response arrived. */
export async function fetchJson(url: string, init: RequestInit): Promise<unknown> {
  const { origin } = new URL(url, document.baseURI);
  const isRead = !init.method;
  if (isRead && Date.now() < (pauses.get(origin) ?? 0)) throw new BadResponse(TOO_MANY_REQUESTS, '');
  const early = isRead ? takePrefetched(url) : undefined;
  const response = await (early ??
    fetch(url, { cache: 'no-cache', ...init, signal: AbortSignal.timeout(timeoutFor(init)) }));
  if (isRead && response.status === TOO_MANY_REQUESTS) pauses.set(origin, endOfPause(response.headers));
  const text = await response.text();
  try {
    if (response.ok) return JSON.parse(text);
  } catch {
    // Not JSON: the `BadResponse` below carries the text, which may say why.
  }
  throw new BadResponse(response.status, text);
}
