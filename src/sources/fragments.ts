import { entriesOf, threadOf, type Batch, type Entry } from '../markup/batch.js';
import { readItems } from '../markup/items.js';
import { parse } from '../markup/sanitize.js';
import { Failure } from './failure.js';
import { cacheBuster } from './http.js';
import { isObject, jsonOf, type Endpoint, type Query } from './json.js';
import { MAX_REQUESTS, touchesList, type ListContext, type Source } from './source.js';

/** The comments in a piece of a site's own markup. */
export function readFragment({ body }: Document, host: Element): Entry[] {
  return entriesOf(readItems(body, host.getAttribute('item')));
}

/** The `{html, count}` of an answer, which admin-ajax handlers wrap in `data`. */
function fragmentIn(value: unknown): { html: string; count?: number } | undefined {
  const body = isObject(value) && isObject(value.data) ? value.data : value;
  if (!isObject(body) || !('html' in body) || typeof (body.html ?? '') !== 'string') return undefined;
  const count = Number(body.count ?? NaN);
  return { html: String(body.html ?? ''), count: count >= 0 ? count : undefined };
}

/** Ready-made items from a route that answers `{html, count}` and is paged by `page` and `per_page`. */
export class FragmentSource implements Source {
  more: Source['more'] = { next: 'more' };
  readonly #seen: Set<string>;
  #page: number;
  #total?: number;

  constructor(
    readonly context: ListContext,
    readonly endpoint: Endpoint,
    readonly perPage: number,
  ) {
    this.#seen = new Set(context.items().keys());
    this.#page = this.#seen.size ? 1 : 0;
  }

  async #get(page: number, query?: Query): Promise<Batch> {
    const post = this.context.host.getAttribute('post');
    const fragment = fragmentIn(
      jsonOf(await this.endpoint.get({ page, per_page: this.perPage, ...(post && { post }), ...query })),
    );
    if (!fragment) throw new Failure('notComments');
    return { entries: readFragment(parse(fragment.html), this.context.host), total: fragment.count };
  }

  async load(): Promise<Batch> {
    const page = this.#page + 1;
    const hasSeen = ({ entries }: Batch): boolean => entries.some(({ id }) => this.#seen.has(id));
    // A deletion moves comments back onto the page before, so that is read again too.
    const [batch, before] = await Promise.all([this.#get(page), page > 1 && this.#get(page - 1)]);
    let first = before || batch;
    let entries = [...(before ? before.entries : []), ...batch.entries];
    for (let earlier = page - 2; earlier > Math.max(0, page - MAX_REQUESTS) && !hasSeen(first); earlier--) {
      first = await this.#get(earlier);
      entries = [...first.entries, ...entries];
    }
    const isRepeat = before && before.entries[0]?.id === batch.entries[0]?.id;
    this.#page = page;
    for (const { id } of entries) this.#seen.add(id);
    // A full page may have another after it even if the count is reached, when some that were seen are gone.
    const pageSize = before ? before.entries.filter(({ parent }) => !parent).length : Infinity;
    const hasShifted = this.#total !== undefined && batch.total !== this.#total;
    const mayGoOn = hasShifted && batch.entries.filter(({ parent }) => !parent).length >= pageSize;
    this.#total ??= batch.total;
    const hasMore = batch.entries[0] && !isRepeat && (this.#seen.size < (batch.total ?? Infinity) || mayGoOn);
    this.more = { next: hasMore ? 'more' : undefined };
    return { entries, total: batch.total, edge: 'end' };
  }

  async *look(): AsyncIterable<Batch> {
    for (let page = 1, count = 0; page <= MAX_REQUESTS; page++) {
      const batch = await this.#get(page, cacheBuster());
      yield batch;
      count += batch.entries.length;
      if (!batch.entries[0] || count >= (batch.total ?? Infinity)) return;
    }
  }

  fit(batch: Batch, ownId?: string): Batch {
    return touchesList(batch, this.context)
      ? batch
      : { ...batch, entries: threadOf(batch.entries, ownId), partial: true };
  }
}
