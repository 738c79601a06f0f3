import type { Batch } from '../../markup/reading/batch.js';
import { once } from '../../support/once.js';
import type { More, Way } from '../../thread/pages.js';
import type {
  CommentChange,
  ModelView,
  RankedPage,
  ServerAdapter,
  ThreadQuery,
  ThreadsAnswer,
  Whereabouts,
} from '../adapter.js';
import { fitPage } from './page-fitting.js';
import { isNumbered } from './page-range.js';
import type { PageReader } from './page-reader.js';
import { look } from './page-search.js';
import type { PageWatch } from './page-watch.js';

/** A reader who only posts needs none of this, so it comes with the code for browsing. */
const loadPaging = once(() => import('./page-loading.js'));

/** A server's own pages. Which of them are loaded is the model's to know, and each batch tells it what changes. */
export class PageAdapter implements ServerAdapter {
  readonly #pages: PageReader;
  readonly #model: ModelView;
  readonly #firstStamp: string;
  #watch?: PageWatch;

  constructor(
    pages: PageReader,
    readonly send: ServerAdapter['send'],
  ) {
    this.#pages = pages;
    this.#model = pages.list.model;
    this.#firstStamp = this.#model.pages.reached.next.stamp.value;
  }

  get more(): More {
    return this.#model.pages.more;
  }

  get canRestart(): boolean {
    const { hasNumbers, unplacedAfter, countsFromTop } = this.#model.pages;
    return hasNumbers && !unplacedAfter && !countsFromTop;
  }

  async load(way: Way, hurried = false): Promise<Batch> {
    const { loadNeighbour } = await loadPaging();
    return loadNeighbour(this.#pages, way, hurried);
  }

  async restart(isReplaced: boolean): Promise<Batch | undefined> {
    const { restartRange } = await loadPaging();
    return restartRange(this.#pages, !isReplaced);
  }

  async mostLiked(given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined> {
    const { mostLikedPage } = await loadPaging();
    // There has to be a way back.
    return this.canRestart ? mostLikedPage(this.#pages, given, number) : undefined;
  }

  async *poll(pause: number): AsyncIterable<Batch> {
    const { PageWatch } = await loadPaging();
    this.#watch ??= new PageWatch(this.#pages, this.#firstStamp);
    yield* this.#watch.poll(pause);
  }

  async threadsWith(query: ThreadQuery): Promise<ThreadsAnswer | undefined> {
    const { pagesWith } = await loadPaging();
    return pagesWith(this.#pages, query);
  }

  async *reread(ids: string[]): AsyncIterable<Batch> {
    const { rereadRange } = await loadPaging();
    yield* rereadRange(this.#pages, ids);
  }

  async *refetch(change: CommentChange): AsyncIterable<Batch> {
    const { pagesAfter } = await loadPaging();
    yield* pagesAfter(this.#pages, change);
  }

  look(where: Whereabouts): AsyncIterable<Batch> {
    const model = this.#model;
    const newestIsFirst = !isNumbered(model) && model.order() === 'desc' && !model.isSorted;
    // WordPress may have redirected to the wrong page, and its links to the others do not name a held comment.
    const query = where.page && this.#pages.heldQuery(where.page.url);
    // Only with the reader's cookies does a page show their held comment, and bring their next question.
    return look(
      this.#pages,
      { ...where, newestIsFirst },
      { fresh: true, query, asReader: !where.sparesForm },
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
