import { pageNumberOf, withPageNumber } from '../../dialects/wordpress/pages.js';
import type { ChallengeState } from '../../markup/form/challenge.js';
import { threadOf, type Batch } from '../../markup/reading/batch.js';
import type { Paging, Way } from '../../markup/reading/paging.js';
import {
  touchesList,
  type CommentChange,
  type ListView,
  type More,
  type Outcome,
  type RankedPage,
  type ServerAdapter,
  type Submission,
  type Whereabouts,
} from '../adapter.js';
import { postForm } from '../form-post.js';
import { arranged, PageRange } from './page-range.js';
import { PageReader } from './page-reader.js';
import { look } from './page-search.js';
import type { PageWatch } from './page-watch.js';

/** A reader who only posts needs none of this, so it comes with the code for browsing. */
function loadPaging(): Promise<typeof import('./page-loading.js')> {
  return import('./page-loading.js');
}

/** A server's own pages. */
export class PageAdapter implements ServerAdapter {
  readonly #pages: PageReader;
  readonly #range: PageRange;
  #watch?: PageWatch;

  constructor(
    readonly list: ListView,
    paging: Paging,
    challenge: () => ChallengeState,
  ) {
    this.#pages = new PageReader(list, challenge);
    this.#range = new PageRange(list, paging);
  }

  get more(): More {
    return this.#range.more;
  }

  get canRestart(): boolean {
    const { isNumbered, unplacedAfter, more } = this.#range;
    return isNumbered && !unplacedAfter && !more.countsFromTop;
  }

  async load(way: Way, hurried = false): Promise<Batch> {
    const { loadNeighbour } = await loadPaging();
    return loadNeighbour(this.#pages, this.#range, way, hurried);
  }

  async restart(isReplaced: boolean): Promise<Batch | undefined> {
    const { restartRange } = await loadPaging();
    return restartRange(this.#pages, this.#range, !isReplaced);
  }

  async mostLiked(given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined> {
    const { mostLikedPage } = await loadPaging();
    // There has to be a way back.
    return this.canRestart ? mostLikedPage(this.#pages, given, number) : undefined;
  }

  async *poll(pause: number): AsyncIterable<Batch> {
    const { PageWatch } = await loadPaging();
    this.#watch ??= new PageWatch(this.#pages);
    yield* this.#watch.poll(this.#range.reached.next, this.more, pause);
  }

  async *reread(_ids: string[], expected: string[]): AsyncIterable<Batch> {
    const { rereadRange } = await loadPaging();
    yield* rereadRange(this.#pages, this.#range, expected);
  }

  async *refetch(change: CommentChange): AsyncIterable<Batch> {
    const { pagesAfter } = await loadPaging();
    yield* pagesAfter(this.#pages, this.#range, change);
  }

  look(where: Whereabouts): AsyncIterable<Batch> {
    // Only with the reader's cookies does a page show their held comment, and bring their next question.
    const newestIsFirst = !this.#range.isNumbered && this.list.order() === 'desc' && !this.list.isSorted;
    return look(this.#pages, { ...where, newestIsFirst }, { fresh: true, asReader: !where.sparesForm });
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
    const range = this.#range;
    const onlyOwn = { ...batch, entries: threadOf(entries, ownId), partial: true };
    const edge = this.list.order(batch) === 'desc' ? 'start' : 'end';
    const number = range.isNumbered ? pageNumberOf(page.url) : 0;
    const newestLoaded = pageNumberOf(range.reached.next) || pageNumberOf(range.more.previous ?? '') + 1;
    const hasNewest = !range.more.next && (range.isNumbered || !range.more.previous);
    if (hasNewest && number > newestLoaded + 1) {
      // Others have filled whole pages in between.
      range.more.next = withPageNumber(page.url, newestLoaded + 1);
      return onlyOwn;
    }

    const touches = touchesList(batch, this.list);
    const carriesOn = hasNewest && number >= newestLoaded;
    if (!touches && !carriesOn && !(hasNewest && number === 0)) return onlyOwn;
    if (carriesOn) {
      range.reached.next = page.url;
      range.more.next = this.#pages.pagingOf(page)?.next;
    }
    const fitted: Batch = { ...batch, entries: arranged(entries, this.list), edge };
    if (number > 1 && !touches) {
      fitted.catchUp = async () => this.fit(await this.#pages.fetch(withPageNumber(page.url, number - 1)));
    }
    return fitted;
  }
}
