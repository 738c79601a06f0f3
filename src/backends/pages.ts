import { pageNumberOf, withPageNumber } from '../dialects/wordpress-pages.js';
import { threadOf, type Batch, type Entry, type PageBatch } from '../markup/batch.js';
import { countDigits } from '../markup/counts.js';
import { listOf } from '../markup/items.js';
import type { Paging, Way } from '../markup/paging.js';
import { orderOf, type Order } from '../thread/order.js';
import { MAX_REQUESTS, touchesList } from './backend.js';
import type { Backend, ListView, More, Outcome, Submission, Whereabouts } from './backend.js';
import { postForm } from './form-post.js';
import { PageReader } from './page-reader.js';
import { findLastPage, look } from './page-search.js';
import type { PageWatch } from './page-watch.js';

function inOrder(entries: Entry[], order: Order): Entry[] {
  if (orderOf(entries.filter(({ parent }) => !parent)) === order) return entries;
  const threads: Entry[][] = [];
  for (const entry of entries) {
    if (!entry.parent) threads.push([]);
    threads.at(-1)?.push(entry);
  }
  return threads.reverse().flat();
}

/** A server's own pages. */
export class PageBackend implements Backend {
  more: More;
  readonly #pages: PageReader;
  /** Numbered pages count from the oldest comment; other servers' links just lead on. */
  readonly #isNumbered: boolean;
  /** The page that was loaded last in each way. */
  #reached: Record<Way, string>;
  readonly #visited = new Set<string>();
  #watch?: PageWatch;

  constructor(
    readonly list: ListView,
    { previous, next, page }: Paging,
  ) {
    this.more = { previous, next };
    this.#pages = new PageReader(list);
    this.#isNumbered = !!page;
    this.#reached = { previous: list.address, next: list.address };
  }

  /**
   * A deleted or newly approved comment moves others across the page break, onto a page that is loaded already.
   * So that page is read again where this may have happened.
   */
  async load(way: Way, hurried = false): Promise<Batch> {
    const { list } = this;
    const url = this.more[way] ?? this.#reached[way];
    const behind = this.#addressBehind(url, way) ?? this.#reached[way];
    const checksAtOnce = way === 'next' && !hurried;
    const [batch, reread] = await Promise.all([
      this.#pages.fetch(url),
      checksAtOnce ? this.#pages.fetch(behind) : undefined,
    ]);
    const hasShifted = (): boolean =>
      countDigits(batch.page.list, list.dialect) !== countDigits(listOf(list.items()), list.dialect);
    const pages =
      checksAtOnce || (!hurried && hasShifted())
        ? await this.#backToList(batch, behind, way, reread)
        : [batch];

    const further = this.#pages.pagingOf(batch.page)?.[way];
    this.#visited.add(this.#reached[way]).add(url);
    this.#reached[way] = url;
    this.more[way] = further && !this.#visited.has(further) ? further : undefined;

    const nextIsBelow = !this.#isNumbered || list.order(batch) === 'asc';
    const goesBelow = (way === 'next') === nextIsBelow;
    if (goesBelow) pages.reverse();
    const entries = pages.flatMap((page) => this.#arranged(page.entries));
    return { entries, edge: goesBelow ? 'end' : 'start', page: batch.page };
  }

  look(where: Whereabouts): AsyncIterable<Batch> {
    return look(this.#pages, where);
  }

  async *poll(pause: number): AsyncIterable<Batch> {
    const { PageWatch } = await import('./page-watch.js');
    this.#watch ??= new PageWatch(this.#pages);
    yield* this.#watch.poll(this.#reached.next, this.more, pause);
  }

  send(submission: Submission): Promise<Outcome> {
    return postForm(submission, this.list, this.#pages);
  }

  takeForm(): HTMLFormElement | undefined {
    return this.#pages.takeForm();
  }

  fit(batch: Batch, ownId?: string): Batch {
    const { entries, page, partial } = batch;
    if (partial || !page) return batch;
    const onlyOwn = { ...batch, entries: threadOf(entries, ownId), partial: true };
    const edge = this.list.order(batch) === 'desc' ? 'start' : 'end';
    const number = pageNumberOf(page.url);
    const newestLoaded = pageNumberOf(this.#reached.next) || pageNumberOf(this.more.previous ?? '') + 1;
    const hasNewest = !this.more.next && (this.#isNumbered || !this.more.previous);
    if (hasNewest && number > newestLoaded + 1) {
      // Others have filled whole pages in between.
      this.more.next = withPageNumber(page.url, newestLoaded + 1);
      return onlyOwn;
    }

    const touches = touchesList(batch, this.list);
    const carriesOn = hasNewest && number >= newestLoaded;
    if (!touches && !carriesOn && !(hasNewest && number === 0)) return onlyOwn;
    if (carriesOn) {
      this.#reached.next = page.url;
      this.more.next = this.#pages.pagingOf(page)?.next;
    }
    const fitted: Batch = { ...batch, entries: this.#arranged(entries), edge };
    if (number > 1 && !touches) {
      fitted.catchUp = async () => this.fit(await this.#pages.fetch(withPageNumber(page.url, number - 1)));
    }
    return fitted;
  }

  get canRestart(): boolean {
    return this.#isNumbered;
  }

  async restart(): Promise<Batch | undefined> {
    const order = this.list.order();
    const onward = this.more[order === 'asc' ? 'previous' : 'next'];
    if (!onward) return undefined;
    const top =
      order === 'asc'
        ? await this.#pages.fetch(withPageNumber(onward, 1))
        : await findLastPage(this.#pages, await this.#pages.fetch(onward));
    const { previous, next } = this.#pages.pagingOf(top.page) ?? {};
    this.more = { previous, next };
    this.#reached = { previous: top.page.url, next: top.page.url };
    this.#visited.clear();
    return { ...top, entries: inOrder(top.entries, order) };
  }

  /** Turns a page's threads round while the reader has them sorted the other way. */
  #arranged(entries: Entry[]): Entry[] {
    return this.list.isSorted ? inOrder(entries, this.list.order()) : entries;
  }

  /** The numbered page that comes before `address` for someone who goes in `way`. */
  #addressBehind(address: string, way: Way): string | undefined {
    const number = pageNumberOf(address);
    const behind = way === 'next' ? number - 1 : number + 1;
    return number > 0 && behind > 0 ? withPageNumber(address, behind) : undefined;
  }

  /** `start`, and the pages behind it up to one that shares a comment with the list. */
  async #backToList(start: PageBatch, behind: string, way: Way, fetched?: PageBatch): Promise<PageBatch[]> {
    const pages = [start];
    let last = start;
    let address: string | undefined = behind;
    while (address && !touchesList(last, this.list) && pages.length < MAX_REQUESTS) {
      last = pages.length === 1 && fetched ? fetched : await this.#pages.fetch(address);
      pages.push(last);
      const isPastTheEnd = way === 'previous' && last.entries.length === 0;
      if (isPastTheEnd) break;
      address = pageNumberOf(address)
        ? this.#addressBehind(address, way)
        : this.#pages.pagingOf(last.page)?.[way === 'next' ? 'previous' : 'next'];
    }
    return pages;
  }
}
