import { isObject } from '../../support/json-values.js';
import { withPagePath } from '../../support/query-parameters.js';
import { Failure } from '../failure.js';
import type { ListSettings } from '../settings.js';
import { errorMessageIn, findJson } from './json-response.js';
import { takePrefetched } from './prefetch.js';
import { withQuery, type Query } from './query.js';
import { failureOf, request, type HttpResponse } from './request.js';

/** Request options that send the cookies a nonce belongs to. No redirect may take the request to another origin. */
export function withCookies(url: string): RequestInit {
  const isOwnOrigin = new URL(url).origin === location.origin;
  return isOwnOrigin ? { mode: 'same-origin' } : { credentials: 'include', redirect: 'error' };
}

export function withNonce(url: string, nonce: string): RequestInit {
  return { ...withCookies(url), headers: { 'X-WP-Nonce': nonce } };
}

/** Reads from a list's `src`, as a logged-in user while the nonce is valid. */
export class Endpoint {
  #staleNonce?: string;

  constructor(
    readonly settings: Pick<ListSettings, 'src' | 'wpNonce'>,
    readonly signal: AbortSignal,
  ) {}

  async get(query: Query = {}): Promise<HttpResponse> {
    const url = withQuery(withPagePath(this.settings.src ?? ''), query);
    const init: RequestInit = { signal: this.signal, cache: 'no-cache' };
    const nonce = this.settings.wpNonce;
    if (!nonce || nonce === this.#staleNonce)
      return request(url, { ...init, prefetched: takePrefetched(url) });
    const signed = await request(url, { ...init, ...withNonce(url, nonce) }).catch(() => undefined);
    if (signed && signed.status !== 401 && signed.status !== 403) return signed;
    // A stale nonce fails even a public read.
    const response = await request(url, init);
    if (response.ok) this.#staleNonce = nonce;
    return response;
  }
}

export function jsonOf(response: HttpResponse): unknown {
  const value = findJson(response.text);
  const isError = isObject(value) && (!response.ok || value.success === false || 'code' in value);
  const message = isError ? errorMessageIn(value) : '';
  if (message) throw new Error(message);
  if (response.ok && value !== undefined) return value;
  const failure = failureOf(response);
  throw failure.code === 'unreadable' ? new Failure('notJson') : failure;
}
