import type { ListView } from '../adapter.js';
import { failureOf, request, withQuery } from '../http/request.js';

/** How many of the newest ids a check asks for. */
const CHECKED = 20;

/** Asks WordPress's API, for a few bytes, whether a post's ordinary comments have changed. */
export class RestWatch {
  #url?: string;
  #state?: string;

  constructor(
    readonly signal: AbortSignal,
    route?: string,
    post?: string,
  ) {
    if (route && post) this.#url = withQuery(route, { post, per_page: CHECKED, _fields: 'id' });
  }

  /** For the API that this page links to. */
  static ofPage({ signal, postId, settings }: ListView): RestWatch {
    const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
    return new RestWatch(signal, root && `${root}wp/v2/comments`, settings.post ?? postId);
  }

  /** Resolves with nothing where the API cannot tell. */
  async hasChanged(): Promise<boolean | undefined> {
    if (!this.#url) return undefined;
    const answer = await request(this.#url, { signal: this.signal, cache: 'no-cache' });
    if (answer.status === 429 || answer.status >= 500) throw failureOf(answer);
    // Many sites close the API to guests.
    if (!answer.ok || !/^\s*\[/.test(answer.text)) {
      this.#url = undefined;
      return undefined;
    }
    const before = this.#state;
    this.#state = `${answer.headers.get('x-wp-total')} ${answer.text}`;
    return this.#state !== before;
  }

  /** After a change whose comments could not be fetched. */
  forget(): void {
    this.#state = undefined;
  }
}
