import { isObject } from '../../support/json-values.js';
import { withPagePath } from '../../support/query-parameters.js';
import { Failure } from '../failure.js';
import type { ListSettings } from '../settings.js';
import { errorMessageIn, findJson } from './json-answer.js';
import { takeEarlyAnswer } from './prefetch.js';
import { withQuery, type Query } from './query.js';
import { failureOf, request, type Answer } from './request.js';

/** Sends a request with the cookies that its nonce belongs to. A redirect could take them to another origin. */
export function withCookies(url: string): RequestInit {
  const isOwnOrigin = new URL(url).origin === location.origin;
  return isOwnOrigin ? { mode: 'same-origin' } : { credentials: 'include', redirect: 'error' };
}

export function withNonce(url: string, nonce: string): RequestInit {
  return { ...withCookies(url), headers: { 'X-WP-Nonce': nonce } };
}

/** Reads from a list's `src`, as a logged-in user while there is a good nonce. */
export class Endpoint {
  #staleNonce?: string;

  constructor(
    readonly settings: Pick<ListSettings, 'src' | 'wpNonce'>,
    readonly signal: AbortSignal,
  ) {}

  async get(query: Query = {}): Promise<Answer> {
    const url = withQuery(withPagePath(this.settings.src ?? ''), query);
    const init: RequestInit = { signal: this.signal, cache: 'no-cache' };
    const nonce = this.settings.wpNonce;
    if (!nonce || nonce === this.#staleNonce)
      return request(url, { ...init, underWay: takeEarlyAnswer(url) });
    const signed = await request(url, { ...init, ...withNonce(url, nonce) }).catch(() => undefined);
    if (signed && signed.status !== 401 && signed.status !== 403) return signed;
    // A stale nonce fails even a public read.
    const answer = await request(url, init);
    if (answer.ok) this.#staleNonce = nonce;
    return answer;
  }
}

export function jsonOf(answer: Answer): unknown {
  const value = findJson(answer.text);
  const isError = isObject(value) && (!answer.ok || value.success === false || 'code' in value);
  const message = isError ? errorMessageIn(value) : '';
  if (message) throw new Error(message);
  if (answer.ok && value !== undefined) return value;
  const failure = failureOf(answer);
  throw failure.code === 'unreadable' ? new Failure('notJson') : failure;
}
