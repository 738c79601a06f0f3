import { UNCHANGED, type ChangeCheck, type ListView } from '../adapter.js';
import { withQuery } from '../http/query.js';
import { failureOf, request } from '../http/request.js';

/** How many of the newest ids a check requests. */
const CHECKED = 20;

/** Checks with a small request to WordPress's REST API whether a post's ordinary comments have changed. */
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
    const response = await request(this.#url, { signal: this.list.signal, cache: 'no-cache' });
    if (response.status === 429 || response.status >= 500) throw failureOf(response);
    // Many sites close the API to guests.
    if (!response.ok || !/^\s*\[/.test(response.text)) {
      this.#url = undefined;
      return undefined;
    }
    const ids = response.text.match(/\d+/g) ?? [];
    const before = this.#state;
    this.#state = `${response.headers.get('x-wp-total')}_${ids.reduce((sum, id) => sum + Number(id), 0)}`;
    // At first there is only the list to compare with.
    const isKnown =
      before === undefined
        ? ids.slice(0, 1).every((id) => this.list.items().has(id))
        : before === this.#state;
    return isKnown ? UNCHANGED : this.#state;
  }

  forget(): void {
    this.#state = UNCHANGED;
  }
}
