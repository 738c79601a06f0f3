import { plainText } from '../markup/plain-text.js';
import { parse } from '../markup/sanitize.js';
import { Failure } from './failure.js';
import { failureOf, request, type Answer } from './http.js';

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The object or array in an answer, whatever its content type says and whatever PHP printed around it. */
export function findJson(answer: string): unknown {
  const text = answer.trim();
  if (/^<(!doctype|html)/i.test(text)) return undefined;
  // Only a line's or a tag's end can precede it, so that no piece of broken JSON passes for the whole.
  const starts = /^({|\[\s*[{\]])/.test(text)
    ? [{ index: 0 }]
    : [...text.matchAll(/(?<=^|[>\n])[[{]/g)].slice(0, 20);
  const ends = [...text.matchAll(/[\]}](?=\d*$|\s*<(br|!--)|\n+(PHP|Notice|Warning|Deprecated))/g)]
    .slice(-5)
    .reverse();
  for (const start of starts) {
    for (const end of ends) {
      try {
        return JSON.parse(text.slice(start.index, end.index + 1));
      } catch {
        // Try the next place.
      }
    }
  }
  return undefined;
}

/** The words of an error in any of the shapes that WordPress and its plugins use. */
export function messageIn(value: unknown, depth = 0): string {
  if (typeof value === 'string') return plainText(parse(value).body);
  if (depth > 3) return '';
  if (Array.isArray(value))
    return value
      .map((part) => messageIn(part, depth + 1))
      .join(' ')
      .trim();
  return isObject(value)
    ? messageIn(value.message || value.error || value.errors || value.data, depth + 1)
    : '';
}

export function jsonOf(answer: Answer): unknown {
  const value = findJson(answer.text);
  const message =
    isObject(value) && (!answer.ok || value.success === false || 'code' in value) && messageIn(value);
  if (message) throw new Error(message);
  if (answer.ok && value !== undefined) return value;
  const failure = failureOf(answer);
  throw failure.code === 'unreadable' ? new Failure('notJson') : failure;
}

/** Sends a nonce, with the cookies that it belongs to. A redirect could take them to another origin. */
export function withNonce(url: string, nonce: string): RequestInit {
  const headers = { 'X-WP-Nonce': nonce };
  return new URL(url).origin === location.origin
    ? { headers, mode: 'same-origin' }
    : { headers, credentials: 'include', redirect: 'error' };
}

export type Query = Record<string, string | number>;

/** Reads from a list's `src`. */
export class Endpoint {
  readonly #url: string;
  #nonce: string | null;

  constructor(
    host: Element,
    readonly signal: AbortSignal,
  ) {
    this.#url = new URL(host.getAttribute('src') ?? '', document.baseURI).href;
    this.#nonce = host.getAttribute('wp-nonce');
  }

  async get(query: Query = {}): Promise<Answer> {
    const url = new URL(this.#url);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    const init: RequestInit = { signal: this.signal, cache: 'no-cache' };
    if (!this.#nonce) return request(url.href, init);
    const signed = await request(url.href, { ...init, ...withNonce(url.href, this.#nonce) }).catch(
      () => undefined,
    );
    if (signed && signed.status !== 401 && signed.status !== 403) return signed;
    // A stale nonce fails even a public read.
    const answer = await request(url.href, init);
    if (answer.ok) this.#nonce = null;
    return answer;
  }
}
