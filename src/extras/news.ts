import type { ListController } from '../elements/list-controller.js';
import type { Batch, Entry } from '../markup/batch.js';
import { postIdOf } from '../markup/discussions.js';
import { ageOf, type Item } from '../markup/items.js';
import { focusComment } from '../render/viewport.js';
import { failureOf, request, retryAfter } from '../sources/http.js';
import { findJson } from '../sources/json.js';
import { countDigits } from '../sources/next-page.js';
import { fetchPage } from '../sources/page.js';
import { PageSource } from '../sources/pages.js';
import { revisit } from '../sources/page-search.js';
import { compareAge } from '../thread/order.js';
import { newestId } from '../thread/ids.js';

/** How many of the newest ids a cheap check asks WordPress for. */
const CHECKED = 20;
/** The API lists only ordinary comments to guests, so the page is asked now and then all the same. */
const PAUSES_BETWEEN_PAGES = 4;
const CLOCK_SLACK_MS = 60_000;

/** Finds comments that have been posted since the list was loaded, and holds them until the reader wants them. */
export class News {
  readonly #found = new Map<string, Batch>();
  readonly #since: number;
  /** A thread with a higher id is new. Unknown where the newest page is not loaded. */
  readonly #baseline?: number;
  #highest = 0;
  #highestBefore?: number;
  #rest?: URL;
  #lastHint?: string;
  #lastCount?: string;
  #pageDue = 0;

  constructor(
    readonly list: ListController,
    started: number,
    readonly pause: number,
  ) {
    const { host, source } = list;
    this.#since = started - CLOCK_SLACK_MS;
    if (host.hasNewest) this.#baseline = newestId(host.items().keys());
    const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
    const post = host.post ?? postIdOf(host.form);
    const address =
      source instanceof PageSource
        ? root && !host.hasAttribute('short-answers') && `${root}wp/v2/comments`
        : !host.hasAttribute('format') && host.src;
    if (!address || !post) return;
    this.#rest = new URL(address, document.baseURI);
    for (const [name, value] of Object.entries({ post, per_page: CHECKED, _fields: 'id' }))
      this.#rest.searchParams.set(name, `${value}`);
  }

  get count(): number {
    const shown = this.list.host.items();
    return [...this.#found.keys()].filter((id) => !shown.has(id)).length;
  }

  /** The time before which a server has asked not to be asked again. */
  get notBefore(): number {
    const times = [location.href, this.list.host.src ?? '', this.#rest ?? ''].map((address) => {
      const [header = '', received = 0] = retryAfter.get(new URL(address, document.baseURI).origin) ?? [];
      return (/^\d+$/.test(header) ? received + +header * 1000 : Date.parse(header)) || 0;
    });
    return Math.max(...times);
  }

  async poll(): Promise<void> {
    const { source } = this.list;
    const hint = await this.#checkRest();
    const hasChanged = hint === undefined || hint !== this.#lastHint;
    if (source instanceof PageSource) {
      if (hasChanged || Date.now() >= this.#pageDue) await this.#checkPages(source, hasChanged && !!hint);
    } else if (hasChanged)
      for await (const batch of source.look('', this.#baseline ?? this.#highest)) this.#take(batch);
    this.#lastHint = hint;
    this.#highestBefore = this.#highest;
  }

  async show(): Promise<void> {
    const { list } = this;
    const added: Item[] = [];
    for (const batch of new Set(this.#found.values())) {
      const shown = list.host.items();
      const entries = batch.entries.filter(({ id }) => shown.has(id) || this.#found.has(id));
      added.push(...(await list.show({ ...batch, entries, partial: true })));
    }
    this.#found.clear();
    const first = [...list.host.items().values()].find(({ id }) => added.some((item) => item.id === id));
    if (first) focusComment(first.element);
  }

  /** A few bytes from WordPress's API tell whether its ordinary comments have changed. */
  async #checkRest(): Promise<string | undefined> {
    if (!this.#rest) return undefined;
    const answer = await request(this.#rest.href, { signal: this.list.signal, cache: 'no-cache' });
    if (answer.status === 429 || answer.status >= 500) throw failureOf(answer);
    const rows = answer.ok && findJson(answer.text);
    // Many sites close the API to guests.
    if (!Array.isArray(rows)) return (this.#rest = undefined);
    return `${answer.headers.get('x-wp-total')} ${JSON.stringify(rows)}`;
  }

  /** Asks for a page that is shown, and for the others only if something says that they have changed. */
  async #checkPages(source: PageSource, isHinted: boolean): Promise<void> {
    const { context, host } = this.list;
    const shown = await fetchPage(source.reached.next, context, true);
    this.#take(shown);
    const count = countDigits(shown.page.list);
    if (isHinted || !count || count !== (this.#lastCount ?? countDigits(host.root))) {
      for await (const batch of revisit(source, shown)) this.#take(batch);
    }
    this.#lastCount = count;
    this.#pageDue = Date.now() + this.pause * PAUSES_BETWEEN_PAGES;
  }

  /** A thread that was approved late lies between those that are loaded. */
  #isAmongLoaded(entry: Entry): boolean {
    const { host, context } = this.list;
    const placed = host.threads.filter(({ id }) => !context.strays.has(id));
    const [oldest, newest] = [placed[0], placed.at(-1)]
      .flatMap((item) => (item ? ageOf(item) : []))
      .sort(compareAge);
    const hasOldest = !(['previous', 'next'] as const).some(
      (way) => host.paging[way] && host.isAbove(way) !== (host.knownOrder === 'desc'),
    );
    return (
      (hasOldest || (!!oldest && compareAge(entry, oldest) > 0)) &&
      (host.hasNewest || (!!newest && compareAge(entry, newest) < 0))
    );
  }

  #take(batch: Batch): void {
    const shown = this.list.host.items();
    // Without a baseline, the date decides or the ids that earlier polls have seen.
    const isNewThread = ({ id, date }: Entry): boolean => {
      if (this.#baseline !== undefined) return +id > this.#baseline || (!+id && !this.list.source.more.next);
      return Number(date) >= this.#since || +id > (this.#highestBefore ?? Infinity);
    };
    for (const entry of batch.entries) {
      const { id, parent } = entry;
      if (
        !shown.has(id) &&
        (parent
          ? shown.has(parent) || this.#found.has(parent)
          : isNewThread(entry) || this.#isAmongLoaded(entry))
      )
        this.#found.set(id, batch);
    }
    this.#highest = Math.max(this.#highest, newestId(batch.entries.map(({ id }) => id)));
  }
}
