import type { ServerAdapter } from '../../backends/adapter.js';
import { Headway } from '../../backends/headway.js';
import type { Renderer } from '../../backends/data/thread-entries.js';
import { stampOfList } from '../../dialects/wordpress/stamp.js';
import type { Words } from '../../locales/messages.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { once } from '../../support/once.js';
import { Queue } from '../../support/queue.js';
import type { CommentData } from '../../thread/comment.js';
import { isFromSource } from '../../thread/ids.js';
import type { FormKeeper } from '../form/form-keeper.js';
import { Merger, type ShowOptions } from './merger.js';
import { keepPlace } from './place-keeper.js';
import type { ServerPages } from './server-pages.js';
import type { ShownList } from './shown-list.js';

/** What shows comments that arrive as data. Its code is fetched only where there are such. */
export interface RowRenderer {
  /** Missing where the list still comes from the server's pages. */
  readonly adapter?: ServerAdapter;
  readonly render: Renderer;
  /** Loads the first page where the server sent none, and merges in the comments that a script gave. */
  start(): Promise<void>;
  add(rows: unknown[]): Promise<void>;
  /** For the comment in an answer to a post. */
  batchOfPosted(comment: CommentData): Batch;
  /** The safe nodes for a comment's new text, marked as edited. */
  editedWords(html: string): Node[];
  /** Keeps the heading right for answers that bring no page to copy it from. */
  showTotal(total: number | undefined, added: number): void;
  /** The heading has just been copied from the server, which does not know of other sources. */
  recount(): void;
}

/** A list's `<comment-source>`s. Their code is fetched only where there are such. */
export interface FurtherSources {
  /** Settles once each has answered or failed. */
  readonly started: Promise<unknown>;
  /** Whether each has answered. */
  readonly isComplete: boolean;
  /** Brings the list in line with what they have given. */
  show(): Promise<void>;
  poll(): Promise<Batch>;
}

/** The code that a loader works with. */
export interface LoaderParts {
  /** May be left out for a list that comes from data. */
  pages?: ServerPages;
  loadRenderer: () => Promise<new (loader: Loader) => RowRenderer>;
  Sources?: new (loader: Loader, rows: RowRenderer) => FurtherSources;
}

/** Holds a list's adapter, and brings what comes from it into the list and the form. */
export class Loader {
  readonly merger: Merger;
  /** Two loads at once would ask for the same page. */
  readonly loads = new Queue();
  /** Settles once the first comments from data are shown, or have failed to load. */
  started?: Promise<void>;
  readonly rows: () => Promise<RowRenderer>;
  readonly headway = new Headway();
  pages?: ServerPages;
  sources?: FurtherSources;
  #fromData?: ServerAdapter;
  #ranked?: ServerAdapter;
  readonly #merges = new Queue();

  static async create(list: ShownList, words: Words, parts: LoaderParts): Promise<Loader> {
    const loader = new Loader(list, words, parts);
    if (!list.hasSource && !list.settings.comments && !parts.Sources) return loader;
    const rows = await loader.rows();
    loader.#fromData = rows.adapter;
    if (list.signal.aborted) return loader;
    loader.started = rows.start();
    loader.sources = parts.Sources && new parts.Sources(loader, rows);
    return loader;
  }

  private constructor(
    readonly list: ShownList,
    readonly words: Words,
    { pages, loadRenderer }: LoaderParts,
  ) {
    list.model.begin(stampOfList(list.root, list.dialect));
    keepPlace(list);
    this.pages = pages;
    this.merger = new Merger(list);
    this.rows = once(async () => new (await loadRenderer())(this));
  }

  /** The server's own adapter, or the one that stands in for it while the most liked threads are on top. */
  get adapter(): ServerAdapter {
    return this.#ranked ?? this.server;
  }

  get server(): ServerAdapter {
    const server = this.#fromData ?? this.pages?.adapter;
    if (!server) throw new Error('The list has neither a source nor the server’s pages.');
    return server;
  }

  /** An `adapter` gives the threads that are still to come by their likes. Without one, the server's own does again. */
  useRanked(adapter?: ServerAdapter): void {
    this.#ranked = adapter;
  }

  /** The keeper of the form that posts to this list. */
  get keeper(): FormKeeper | undefined {
    return this.pages?.keeper;
  }

  /** Merges a batch in and resolves with the new comments. */
  show(batch: Batch, options: ShowOptions = {}): Promise<Item[]> {
    const shown = this.#merges.run(() => this.#merge(batch, options));
    // Nothing waits for comments that may have slipped in just before the reader's own.
    if (batch.check && options.ownId)
      shown.then(() => this.loads.run(async () => this.#check(batch))).catch(console.warn);
    return shown;
  }

  /** Brings the form up to date from the newest copy that has come with a page, and tells whether there was one. */
  shareForm(afterAttempt = false): boolean {
    const copy = this.server.takeForm?.();
    if (copy) this.keeper?.renew(copy, afterAttempt);
    return !!copy;
  }

  async #check({ check }: Batch): Promise<void> {
    if (check) await this.show(await check(), { flash: false });
  }

  async #merge(batch: Batch, options: ShowOptions): Promise<Item[]> {
    if (this.list.signal.aborted) return [];
    const added = await this.merger.merge(batch, options);
    const mayChangeTotal = batch.entries.length > 0 || batch.total !== undefined || !!batch.edge;
    if (!batch.page && mayChangeTotal) {
      const rows = await this.rows();
      rows.showTotal(batch.total, batch.partial ? added.filter((item) => !isFromSource(item)).length : 0);
    } else if (batch.page?.list && this.sources) {
      (await this.rows()).recount();
    }
    this.shareForm();
    // The button stays until the load is complete.
    if (!batch.check || options.ownId) this.list.updatePaging(this.adapter.more);
    return added;
  }
}
