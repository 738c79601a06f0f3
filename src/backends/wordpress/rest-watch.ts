import { NO_NEWS, type ChangeCheck, type ListView } from '../adapter.js';
import { withQuery } from '../http/query.js';
import { failureOf, request } from '../http/request.js';

/** How many of the newest ids a check asks for. */
const CHECKED = 20;

/** Asks WordPress's API, for a few bytes, whether a post's ordinary comments have changed. */
export class RestWatch implements ChangeCheck {
  #url?: string;
  #state?: string;

  constructor(
    readonly list: ListView,
    route?: string,
    post?: string,
  ) {
    if (route && post) this.#url = withQuery(route, { post, per_page: CHECKED, _fields: 'id' });
  }

  async news(): Promise<string | undefined> {
    if (!this.#url) return undefined;
    const answer = await request(this.#url, { signal: this.list.signal, cache: 'no-cache' });
    if (answer.status === 429 || answer.status >= 500) throw failureOf(answer);
    // Many sites close the API to guests.
    if (!answer.ok || !/^\s*\[/.test(answer.text)) {
      this.#url = undefined;
      return undefined;
    }
    const ids = answer.text.match(/\d+/g) ?? [];
    const before = this.#state;
    this.#state = `${answer.headers.get('x-wp-total')}_${ids.reduce((sum, id) => sum + Number(id), 0)}`;
    // At first there is only the list to compare with.
    const isKnown =
      before === undefined
        ? ids.slice(0, 1).every((id) => this.list.items().has(id))
        : before === this.#state;
    return isKnown ? NO_NEWS : this.#state;
  }

  forget(): void {
    this.#state = NO_NEWS;
  }
}
