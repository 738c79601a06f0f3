import { threadOf, type Batch, type Entry, type Page } from '../markup/batch.js';
import { pageNumberOf, readPaging, withPageNumber, type Paging, type Way } from '../markup/paging.js';
import { fetchPage } from './page.js';
import { touchesList, type ListContext, type Source } from './source.js';

/** Comments from the server's own pages. */
export class PageSource implements Source {
  readonly more: Pick<Paging, Way>;
  /** The page that was loaded last in each way. */
  readonly reached: Record<Way, string>;
  /** WordPress numbers pages from the oldest comment; other servers' links just lead on. */
  readonly numbered: boolean;
  readonly visited = new Set<string>();
  /** Turns a page's threads round while the reader has them sorted the other way. */
  arrange = (entries: Entry[]): Entry[] => entries;

  constructor(
    readonly context: ListContext,
    readonly address: string,
    paging?: Paging,
  ) {
    this.more = { previous: paging?.previous, next: paging?.next };
    this.reached = { previous: address, next: address };
    this.numbered = !!paging?.page;
  }

  pagingOf({ list, url, document }: Page): Paging | undefined {
    const selector = this.context.navSelector();
    return (
      list &&
      readPaging(
        list,
        url,
        selector ? (document.querySelector(selector) ?? document.querySelector('a[rel~=next]')) : null,
      )
    );
  }

  async load(way: Way, hurried?: boolean): Promise<Batch> {
    return (await import('./next-page.js')).loadNeighbour(this, way, hurried);
  }

  async *look(parent: string, after: number, page?: Page): AsyncIterable<Batch> {
    yield* (await import('./page-search.js')).look(this, parent, after, page);
  }

  fit(batch: Batch, ownId?: string): Batch {
    const { entries, page, partial } = batch;
    if (partial || !page) return batch;
    const isDescending = this.context.order(batch) === 'desc';
    const number = pageNumberOf(page.url);
    const reached = pageNumberOf(this.reached.next) || pageNumberOf(this.more.previous ?? '') + 1;
    const touches = touchesList(batch, this.context);
    const hasNewest = !this.more.next && (this.numbered || !this.more.previous);
    if (hasNewest && number > reached + 1) this.more.next = withPageNumber(page.url, reached + 1);
    // With nothing newer left to load, the page that follows carries straight on.
    else if (touches || (hasNewest && (!number || number >= reached))) {
      const behind = number > 1 && !touches && withPageNumber(page.url, number - 1);
      if (behind) batch.catchUp = async () => this.fit(await fetchPage(behind, this.context));
      if (hasNewest && number >= reached) {
        this.reached.next = page.url;
        this.more.next = this.pagingOf(page)?.next;
      }
      return { ...batch, entries: this.arrange(entries), edge: isDescending ? 'start' : 'end' };
    }
    return { ...batch, entries: threadOf(entries, ownId), partial: true };
  }
}
