import { entriesOf, type Batch } from '../../markup/reading/batch.js';
import { readItems } from '../../markup/reading/items.js';
import { NO_URL } from '../../markup/reading/paging.js';
import { parse } from '../../markup/sanitize.js';
import { isObject } from '../../support/json-values.js';
import { wholeNumber } from '../../support/setting-values.js';
import { threadOf } from '../../thread/tree.js';
import { MAX_REQUESTS, type ListView, type More, type ServerAdapter } from '../adapter.js';
import { PER_PAGE } from '../backend.js';
import { readWithOverlap } from '../data/cursor.js';
import { Failure } from '../failure.js';
import { isRepeat } from '../stall-guard.js';
import { Endpoint, jsonOf } from '../http/endpoint.js';
import { cacheBuster, type Query } from '../http/query.js';

/** The `{html, count}` of a response, which may be wrapped in `data`. */
function fragmentIn(value: unknown): { html: string; count?: number } {
  const body = isObject(value) && isObject(value.data) ? value.data : value;
  if (!isObject(body) || !('html' in body)) throw new Failure('notComments');
  const html = body.html ?? '';
  if (typeof html !== 'string') throw new Failure('notComments');
  const count = Number(body.count ?? NaN);
  return { html, count: count >= 0 ? count : undefined };
}

function countThreads({ entries }: Batch): number {
  return entries.filter(({ parent }) => !parent).length;
}

/** Server-rendered items from a route that responds with `{html, count}` and is paged by `page` and `per_page`. */
export class FragmentAdapter implements ServerAdapter {
  more: More = { next: NO_URL };
  readonly #endpoint: Endpoint;
  readonly #seen: Set<string>;
  #page: number;
  #firstTotal?: number;

  constructor(readonly list: ListView) {
    this.#endpoint = new Endpoint(list.settings, list.signal);
    this.#seen = new Set(list.items().keys());
    this.#page = this.#seen.size > 0 ? 1 : 0;
  }

  async load(): Promise<Batch> {
    const page = this.#page + 1;
    const wasSeen = ({ entries }: Batch): boolean => entries.some(({ id }) => this.#seen.has(id));
    const pages = await readWithOverlap((number) => this.#get(number), page, wasSeen);
    const [batch = { entries: [] }, before] = pages.toReversed();
    if (isRepeat(batch.entries, before?.entries) && this.#seen.size < (batch.total ?? Infinity))
      throw new Failure('nothingNew');
    const entries = pages.flatMap((each) => each.entries);
    for (const { id } of entries) this.#seen.add(id);
    this.#page = page;
    this.#firstTotal ??= batch.total;
    this.more = { next: this.#hasMoreAfter(batch, before) ? NO_URL : undefined };
    return { entries, total: batch.total, edge: 'end' };
  }

  async everything(): Promise<Batch> {
    this.more = {};
    const batches: Batch[] = [];
    for await (const batch of this.#everyPage({})) batches.push(batch);
    const [entries, total] = [batches.flatMap((batch) => batch.entries), batches[0]?.total];
    if (batches.length === MAX_REQUESTS && entries.length < (total ?? Infinity))
      throw new Failure('tooMany', { n: entries.length });
    return { entries, total, edge: 'end' };
  }

  lookUp(): AsyncIterable<Batch> {
    return this.#everyPage(cacheBuster());
  }

  refetch(): AsyncIterable<Batch> {
    return this.lookUp();
  }

  poll(): AsyncIterable<Batch> {
    return this.#everyPage({});
  }

  async *#everyPage(query: Query): AsyncIterable<Batch> {
    let count = 0;
    let before: Batch | undefined;
    for (let page = 1; page <= MAX_REQUESTS; page++) {
      const batch = await this.#get(page, query);
      if (isRepeat(batch.entries, before?.entries)) return;
      before = batch;
      yield batch;
      count += batch.entries.length;
      if (batch.entries.length === 0 || count >= (batch.total ?? Infinity)) return;
    }
  }

  fit(batch: Batch, ownId?: string): Batch {
    if (this.list.model.touches(batch)) return batch;
    return { ...batch, entries: threadOf(batch.entries, ownId), partial: true };
  }

  async #get(page: number, query?: Query): Promise<Batch> {
    const { settings, dialect } = this.list;
    const { post } = settings;
    const perPage = wholeNumber(settings.perPage, PER_PAGE);
    const response = await this.#endpoint.get({ page, per_page: perPage, ...(post && { post }), ...query });
    const { html, count } = fragmentIn(jsonOf(response));
    return { entries: entriesOf(readItems(parse(html).body, dialect), dialect), total: count };
  }

  #hasMoreAfter(batch: Batch, before?: Batch): boolean {
    const firstId = batch.entries[0]?.id;
    const ignoresPage = firstId === before?.entries[0]?.id;
    if (!firstId || ignoresPage) return false;
    if (this.#seen.size < (batch.total ?? Infinity)) return true;
    // If seen comments were deleted, another page may follow a full one even though the count is reached.
    return batch.total !== this.#firstTotal && !!before && countThreads(batch) >= countThreads(before);
  }
}
