import type { Batch } from '../../markup/reading/batch.js';
import type { More, Way } from '../../thread/pages.js';
import type {
  CommentChange,
  ModelView,
  RankedPage,
  ServerAdapter,
  ThreadQuery,
  ThreadsResponse,
  SearchHint,
} from '../adapter.js';
import { pagesAfter, rereadRange } from './page-changes.js';
import { fitPage } from './page-fitting.js';
import { loadNeighbour, restartRange } from './page-loading.js';
import { isNumbered } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { lookUp } from './page-search.js';
import { PageWatch } from './page-watch.js';

/** The adapter for a server's own HTML pages. The model tracks which are loaded, and each batch updates it. */
export class PageAdapter implements ServerAdapter {
  readonly #pages: PageReader;
  readonly #model: ModelView;
  readonly #watch: PageWatch;

  constructor(pages: PageReader) {
    this.#pages = pages;
    this.#model = pages.list.model;
    this.#watch = new PageWatch(pages);
  }

  get more(): More {
    return this.#model.pages.more;
  }

  get canRestart(): boolean {
    const { hasNumbers, unplacedAfter, countsFromTop } = this.#model.pages;
    return hasNumbers && !unplacedAfter && !countsFromTop;
  }

  load(way: Way, isBackToBack = false): Promise<Batch> {
    return loadNeighbour(this.#pages, way, isBackToBack);
  }

  restart(isReplaced: boolean): Promise<Batch | undefined> {
    return restartRange(this.#pages, !isReplaced);
  }

  async mostLiked(given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined> {
    // Returning to the order by date needs `restart`.
    return this.canRestart ? this.#pages.protocol.mostLiked(this.#pages, given, number) : undefined;
  }

  poll(pause: number): AsyncIterable<Batch> {
    return this.#watch.poll(pause);
  }

  threadsWith(query: ThreadQuery): Promise<ThreadsResponse | undefined> {
    return this.#pages.protocol.threadsWith(this.#pages, query);
  }

  reread(ids: string[]): AsyncIterable<Batch> {
    return rereadRange(this.#pages, ids);
  }

  refetch(change: CommentChange): AsyncIterable<Batch> {
    return pagesAfter(this.#pages, change);
  }

  lookUp(where: SearchHint): AsyncIterable<Batch> {
    const model = this.#model;
    const newestIsFirst = !isNumbered(model) && model.order() === 'desc' && !model.isSorted;
    // WordPress may have redirected to the wrong page, and its links to the others do not name a held comment.
    const query = where.page && this.#pages.heldQuery(where.page.url);
    // Only with the reader's cookies does a page show their held comment and their next captcha.
    return lookUp(
      this.#pages,
      { ...where, newestIsFirst },
      { fresh: true, query, asReader: !where.keepsCaptcha },
    );
  }

  takeForm(): HTMLFormElement | undefined {
    return this.#pages.takeForm();
  }

  fit(batch: Batch, ownId?: string): Batch {
    const { page, partial } = batch;
    return partial || !page ? batch : fitPage(this.#pages, { ...batch, page }, ownId);
  }
}
