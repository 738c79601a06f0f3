import { isObject } from '../../support/json-values.js';
import type { BackendConfig } from '../backend.js';
import { Failure } from '../failure.js';
import type { ListSettings } from '../settings.js';
import { fileUrlsOf } from './file-urls.js';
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

/** For a missing file, some hosts respond with 403 or with an HTML page. */
export function isMissing({ ok, status, text }: HttpResponse): boolean {
  return [403, 404, 410].includes(status) || (ok && /^\s*<(!doctype|html)/i.test(text));
}

/** Reads from a list's `src`, as a logged-in user while the nonce is valid. */
export class Endpoint {
  #staleNonce?: string;

  constructor(
    readonly settings: BackendConfig & Pick<ListSettings, 'wpNonce'>,
    readonly signal: AbortSignal,
  ) {}

  async get(query: Query = {}): Promise<HttpResponse> {
    const [first = '', ...others] = fileUrlsOf(this.settings);
    let response = await this.#get(withQuery(first, query));
    for (const url of others) if (isMissing(response)) response = await this.#get(withQuery(url, query));
    return response;
  }

  async #get(url: string): Promise<HttpResponse> {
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
