import type { ListController } from '../elements/list-controller.js';
import type { Batch, Entry } from '../markup/batch.js';
import { postIdOf } from '../markup/discussions.js';
import type { Item } from '../markup/items.js';
import { focusComment } from '../render/viewport.js';
import { failureOf, request, retryAfter } from '../sources/http.js';
import { findJson } from '../sources/json.js';
import { countDigits } from '../sources/next-page.js';
import { fetchPage } from '../sources/page.js';
import { PageSource } from '../sources/pages.js';
import { readRows } from '../sources/rows.js';
import { shortAnswerHeaders } from '../sources/short-answers.js';
import { newestId } from '../thread/ids.js';

/** How many of the newest ids a cheap check asks WordPress for. */
const CHECKED = 20;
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
  #lastState = '';

  constructor(
    readonly list: ListController,
    started: number,
  ) {
    const { host, source } = list;
    this.#since = started - CLOCK_SLACK_MS;
    if (host.hasNewest) this.#baseline = newestId(host.items().keys());
    const root = document.querySelector<HTMLLinkElement>('link[rel="https://api.w.org/"]')?.href;
    const post = host.post ?? postIdOf(host.form);
    const address =
      source instanceof PageSource
        ? root && `${root}wp/v2/comments`
        : !host.hasAttribute('format') && host.src;
    if (!address || !post) return;
    this.#rest = new URL(address, document.baseURI);
    for (const [name, value] of Object.entries({ post, per_page: CHECKED, _fields: 'id,parent' }))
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
    const { context, source } = this.list;
    if (source instanceof PageSource && shortAnswerHeaders(context)) {
      const since = Math.max(this.#highest, parseInt(context.host.getAttribute('short-answers') ?? ''));
      this.#highestBefore = since;
      return this.#take(await fetchPage(source.address, context, `${since}`));
    }
    const [state, parents] = (await this.#checkRest()) ?? [await this.#checkPage(), ['']];
    if (state && state === this.#lastState) return;
    for (const parent of parents)
      for await (const batch of this.list.source.look(parent, this.#baseline ?? this.#highest))
        this.#take(batch);
    this.#lastState = state;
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

  /** A few bytes from WordPress's API tell whether anything has changed, and under which comments. */
  async #checkRest(): Promise<[state: string, parents: string[]] | undefined> {
    const { source, host, signal } = this.list;
    if (!this.#rest) return undefined;
    const answer = await request(this.#rest.href, { signal, cache: 'no-cache' });
    if (answer.status === 429 || answer.status >= 500) throw failureOf(answer);
    const rows = answer.ok && findJson(answer.text);
    // Many sites close the API to guests.
    if (!Array.isArray(rows)) return (this.#rest = undefined);
    const shown = host.items();
    const recent = readRows(rows);
    const unseen = recent.filter(
      ({ id, parent }) =>
        !shown.has(id) &&
        !this.#found.has(id) &&
        (parent ? shown.has(parent) || this.#found.has(parent) : +id > (this.#baseline ?? 0)),
    );
    const parents = unseen.map(({ parent }) =>
      source instanceof PageSource && shown.has(parent) ? parent : '',
    );
    return [recent.map(({ id }) => id).join() || 'none', [...new Set(parents)].slice(0, 5)];
  }

  /** Asks for the page that is shown, which costs nothing where the server can answer "not modified". */
  async #checkPage(): Promise<string> {
    const { source, context, host } = this.list;
    if (!(source instanceof PageSource)) return '';
    const batch = await fetchPage(source.address, context);
    this.#take(batch);
    // One page is the whole discussion. With more, only the count tells of the others.
    const paging = source.pagingOf(batch.page);
    if (!paging?.next && !paging?.previous) return (this.#lastState = 'whole');
    const count = countDigits(batch.page.list);
    this.#lastState ||= countDigits(host.root);
    return count;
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
      if (!shown.has(id) && (parent ? shown.has(parent) || this.#found.has(parent) : isNewThread(entry)))
        this.#found.set(id, batch);
    }
    this.#highest = Math.max(this.#highest, newestId(batch.entries.map(({ id }) => id)));
  }
}
