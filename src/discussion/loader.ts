import type { Backend } from '../backends/backend.js';
import { describe, Failure } from '../backends/failure.js';
import { PageReader } from '../backends/page-reader.js';
import { PageBackend } from '../backends/pages.js';
import { detailed } from '../dialects/details.js';
import type { Words } from '../locales/messages.js';
import type { Batch } from '../markup/batch.js';
import { syncTokens } from '../markup/fields.js';
import type { Item } from '../markup/items.js';
import type { Way } from '../markup/paging.js';
import { flash } from '../render/flash.js';
import { focusComment } from '../render/viewport.js';
import type { Order } from '../thread/order.js';
import type { Trouble } from './changes.js';
import type { DataList } from './data-list.js';
import { Merger } from './merger.js';
import type { News } from './news.js';
import { Queue } from './queue.js';
import type { ShownList } from './shown-list.js';

/** The most pages that one request of the reader's may load. */
const MAX_PAGES = 25;
/** A backend that can only be read from one end is loaded whole before it is turned round. */
const MAX_PAGES_TO_SORT = 200;
const QUIETLY = false;

/** Brings comments from the backend into the list. */
export class Loader {
  /** Settles once the first comments from data are shown, or have failed to load. */
  started?: Promise<void>;
  /** Settles once what slipped in just before the reader's comment is shown too. */
  caughtUp?: Promise<unknown>;
  #backend: Backend;
  #data?: DataList;
  #isStarting = false;
  readonly #merger: Merger;
  /** Two loads at once would ask for the same page. */
  readonly #loads = new Queue();
  readonly #merges = new Queue();

  static async create(list: ShownList, words: Words): Promise<Loader> {
    const loader = new Loader(list, words);
    if ((list.hasSource || list.settings.comments) && !list.signal.aborted) {
      const data = await loader.data();
      loader.#backend = data.backend ?? loader.#backend;
      loader.started = loader.#start(data);
    }
    return loader;
  }

  constructor(
    readonly list: ShownList,
    readonly words: Words,
  ) {
    this.#backend = new PageBackend(list, list.paging);
    this.#merger = new Merger(list);
  }

  get backend(): Backend {
    return this.#backend;
  }

  /** What the list needs for comments that arrive as data. */
  async data(): Promise<DataList> {
    const { DataList } = await import('./data-list.js');
    this.#data ??= new DataList(this.list, this.words);
    return this.#data;
  }

  /** Merges a batch in and resolves with the new comments, which flash if they are `news`. */
  show(batch: Batch, news = true): Promise<Item[]> {
    const shown = this.#merges.run(() => this.#merge(batch, news));
    if (batch.catchUp) {
      this.caughtUp = shown
        .then(batch.catchUp)
        .then((rest) => this.show(rest, news))
        .catch(console.warn);
    }
    return shown;
  }

  /** Brings the form up to date from the newest copy that has come with a page. */
  shareForm(): void {
    const { form } = this.list;
    const fresh = this.#backend.takeForm?.();
    if (form && fresh) syncTokens(fresh, form, detailed);
  }

  /** Asks the server for a new copy of the form. The old one stays if that fails. */
  async refreshForm(): Promise<void> {
    const { form } = this.list;
    const batch = await new PageReader(this.list)
      .fetch(location.href, { fresh: true, onlyNew: true })
      .catch(() => undefined);
    if (form && batch?.page.form) syncTokens(batch.page.form, form, detailed);
  }

  async add(rows: unknown[]): Promise<void> {
    const data = await this.data();
    await this.show(data.batchOfRows(rows));
  }

  async loadMore(way: Way, needsPlace: () => boolean): Promise<Trouble | undefined> {
    try {
      const added = await this.#loads.run(() => this.#loadUntilNew(way));
      this.list.changes.emit('announcement', this.words('loaded', { n: added.length }));
      const next = added[0] ?? this.list.threads.at(-1);
      if (next && needsPlace()) focusComment(next.element, false);
      return undefined;
    } catch (error) {
      return this.list.signal.aborted ? undefined : this.#troubleOf(error);
    }
  }

  /** Loads pages until a comment is there, and goes to it unless `scroll` is off. */
  async reveal(id: string, scroll = true): Promise<Item | undefined> {
    await this.started;
    for (let pages = 0; pages < MAX_PAGES && !this.list.items().has(id); pages++) {
      const { previous, next } = this.#backend.more;
      if (!previous && !next) break;
      // Where both ways are open, they take turns.
      const way = previous && (!next || pages % 2 === 1) ? 'previous' : 'next';
      await this.#loads.run(() => this.#loadQuietly(way));
    }
    const item = this.list.items().get(id);
    if (item && scroll) {
      focusComment(item.element);
      flash([item.element]);
    }
    return item;
  }

  /** Shows the list from its other end. Resolves with a message if that failed, and the list is then as it was. */
  async sort(order: Order): Promise<string | undefined> {
    const { turnRound } = await import('./watching.js');
    return this.#loads.run(async () => {
      let top: Batch | undefined;
      try {
        top = await this.#topPageIn(order);
      } catch (error) {
        return this.#report(error);
      }
      turnRound(this.list, this.#merger, top);
      await this.show(top ?? { entries: [] }, QUIETLY);
      this.list.changes.emit('announcement', this.words(order === 'asc' ? 'oldest' : 'newest'));
      return undefined;
    });
  }

  async watch(since: number): Promise<News> {
    const { News } = await import('./watching.js');
    return new News(this.list, this, since);
  }

  /** Loads the first page where the server sent none, and merges in the comments that a script gave. */
  async #start(data: DataList): Promise<void> {
    const { list } = this;
    if (this.#isStarting) return;
    this.#isStarting = true;
    data.frame?.show({ loading: true, error: '' });
    try {
      const loadsFirstPage = !!data.backend && list.items().size === 0;
      const given = list.settings.comments && data.batchOfRows(list.settings.comments);
      if (loadsFirstPage) await this.#loads.run(() => this.#loadQuietly('next'));
      // The backend hands out the given comments with its own, page by page.
      if (given && !(loadsFirstPage && data.keepsGivenComments)) await this.show(given, QUIETLY);
      const retryHadFocus = list.host.contains(document.activeElement);
      data.frame?.show({ loading: false, retry: undefined });
      const [first] = list.threads;
      if (retryHadFocus && first) focusComment(first.element, false);
    } catch (error) {
      if (list.signal.aborted) return;
      const message = this.#report(error);
      data.frame?.show({ loading: false, error: message, retry: () => void this.#start(data) });
    } finally {
      this.#isStarting = false;
    }
  }

  async #merge(batch: Batch, news: boolean): Promise<Item[]> {
    if (this.list.signal.aborted) return [];
    const added = await this.#merger.merge(batch, news);
    const mayChangeTotal = batch.entries.length > 0 || batch.total !== undefined || !!batch.edge;
    if (!batch.page && mayChangeTotal) {
      const data = await this.data();
      data.showTotal(batch.total, batch.partial ? added.length : 0, !this.#backend.more.next);
    }
    this.shareForm();
    this.list.updatePaging(this.#backend.more);
    return added;
  }

  /** A page may hold nothing new once others have posted. */
  async #loadUntilNew(way: Way): Promise<Item[]> {
    for (let pages = 0; pages < MAX_PAGES && this.#backend.more[way]; pages++) {
      const added = await this.show(await this.#backend.load(way));
      if (added.length > 0) return added;
    }
    return [];
  }

  async #loadQuietly(way: Way): Promise<void> {
    const hurried = true;
    if (this.#backend.more[way]) await this.show(await this.#backend.load(way, hurried), QUIETLY);
  }

  /** Sets the order, and gets the page that it puts on top unless that is loaded. */
  async #topPageIn(order: Order): Promise<Batch | undefined> {
    const backend = this.#backend;
    if (!backend.canRestart) await this.#loadRest();
    const undo = this.list.chooseOrder(order);
    try {
      return backend.canRestart ? await backend.restart?.() : undefined;
    } catch (error) {
      undo();
      throw error;
    }
  }

  async #loadRest(): Promise<void> {
    for (let pages = 0; this.#backend.more.next ?? this.#backend.more.previous; pages++) {
      if (pages >= MAX_PAGES_TO_SORT) throw new Failure('tooMany', { n: this.list.items().size });
      await this.#loadQuietly(this.#backend.more.next ? 'next' : 'previous');
    }
  }

  #troubleOf(error: unknown): Trouble {
    const message = this.words('loadFailed', { cause: describe(error, this.words) });
    return { message, code: error instanceof Failure ? error.code : 'error' };
  }

  #report(error: unknown): string {
    const trouble = this.#troubleOf(error);
    this.list.changes.emit('loadFailed', trouble);
    return trouble.message;
  }
}
