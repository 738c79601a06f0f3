import type { ServerAdapter } from '../../backends/adapter.js';
import { describe, Failure } from '../../backends/failure.js';
import { Headway } from '../../backends/headway.js';
import { PageAdapter } from '../../backends/pages/page-adapter.js';
import { PageReader } from '../../backends/pages/page-reader.js';
import type { Words } from '../../locales/messages.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import type { Way } from '../../markup/reading/paging.js';
import { once } from '../../support/once.js';
import { Queue } from '../../support/queue.js';
import type { CommentData } from '../../thread/comment.js';
import type { Trouble } from '../changes.js';
import { FormKeeper } from '../form/form-keeper.js';
import { Merger, type ShowOptions } from './merger.js';
import { PlaceKeeper } from './place-keeper.js';
import type { ShownList } from './shown-list.js';

/** What shows comments that arrive as data. Its code is fetched only where there are such. */
export interface RowRenderer {
  /** Missing where the list still comes from the server's pages. */
  readonly adapter?: ServerAdapter;
  /** Loads the first page where the server sent none, and merges in the comments that a script gave. */
  start(): Promise<void>;
  add(rows: unknown[]): Promise<void>;
  /** For the comment in an answer to a post. */
  batchOfPosted(comment: CommentData): Batch;
  /** The safe nodes for a comment's new text, marked as edited. */
  editedWords(html: string): Node[];
  /** Keeps the heading right for answers that bring no page to copy it from. */
  showTotal(total: number | undefined, added: number): void;
}

type LoadRowRenderer = () => Promise<new (loader: Loader) => RowRenderer>;

/** Holds a list's adapter, and brings what comes from it into the list and the form. */
export class Loader {
  readonly merger: Merger;
  /** Two loads at once would ask for the same page. */
  readonly loads = new Queue();
  /** Settles once the first comments from data are shown, or have failed to load. */
  started?: Promise<void>;
  readonly rows: () => Promise<RowRenderer>;
  readonly place: PlaceKeeper;
  #server: ServerAdapter;
  #ranked?: ServerAdapter;
  #keeper?: FormKeeper;
  readonly #headway = new Headway();
  readonly #merges = new Queue();

  static async create(list: ShownList, words: Words, loadRenderer: LoadRowRenderer): Promise<Loader> {
    const loader = new Loader(list, words, loadRenderer);
    if ((list.hasSource || list.settings.comments) && !list.signal.aborted) {
      const rows = await loader.rows();
      loader.#server = rows.adapter ?? loader.#server;
      loader.started = rows.start();
    }
    return loader;
  }

  private constructor(
    readonly list: ShownList,
    readonly words: Words,
    loadRenderer: LoadRowRenderer,
  ) {
    this.place = new PlaceKeeper(list);
    this.#server = new PageAdapter(list, list.paging, () => this.keeper?.challenge ?? 'none');
    this.merger = new Merger(list);
    this.rows = once(async () => new (await loadRenderer())(this));
  }

  /** The server's own adapter, or the one that stands in for it while the most liked threads are on top. */
  get adapter(): ServerAdapter {
    return this.#ranked ?? this.#server;
  }

  get server(): ServerAdapter {
    return this.#server;
  }

  /** Has threads placed by their `ranks`, or without any by age. An `adapter` gives those that are still to come. */
  useRanking(ranks: ReadonlyMap<string, number> | undefined, adapter?: ServerAdapter): void {
    this.list.ranks = ranks;
    this.#ranked = adapter;
  }

  /** Loads a page that the reader has not asked for by itself: with no flash, and no check for shifted comments. */
  async loadQuietly(way: Way): Promise<void> {
    const hurried = true;
    if (!this.adapter.more[way]) return;
    this.noteLoad(way, await this.show(await this.adapter.load(way, hurried), { flash: false }));
  }

  /** Throws once several pages in a row have `added` nothing, and yet more is promised. */
  noteLoad(way: Way, added: Item[]): void {
    this.place.noteLoad(way);
    this.#headway.note(added.length > 0 || !this.adapter.more[way]);
  }

  /** The keeper of the form that posts to this list. */
  get keeper(): FormKeeper | undefined {
    const { form } = this.list;
    if (form !== this.#keeper?.form) this.#keeper = form && new FormKeeper(form);
    return this.#keeper;
  }

  /** Merges a batch in and resolves with the new comments. */
  show(batch: Batch, options: ShowOptions = {}): Promise<Item[]> {
    const shown = this.#merges.run(() => this.#merge(batch, options));
    if (batch.catchUp) {
      shown
        .then(batch.catchUp)
        .then((rest) => this.show(rest, { flash: options.flash }))
        .catch(console.warn);
    }
    return shown;
  }

  /** Brings the form up to date from the newest copy that has come with a page, and tells whether there was one. */
  shareForm(afterAttempt = false): boolean {
    const copy = this.#server.takeForm?.();
    if (copy) this.keeper?.renew(copy, afterAttempt);
    return !!copy;
  }

  /** Asks the server for a new copy of the form. The old one stays if that fails. */
  async refreshForm(): Promise<void> {
    const options = { fresh: true, onlyNew: true };
    const batch = await new PageReader(this.list).fetch(this.list.address, options).catch(() => undefined);
    if (batch?.page.form) this.keeper?.renew(batch.page.form, true);
  }

  async #merge(batch: Batch, options: ShowOptions): Promise<Item[]> {
    if (this.list.signal.aborted) return [];
    const added = await this.merger.merge(batch, options);
    const mayChangeTotal = batch.entries.length > 0 || batch.total !== undefined || !!batch.edge;
    if (!batch.page && mayChangeTotal) {
      const rows = await this.rows();
      rows.showTotal(batch.total, batch.partial ? added.length : 0);
    }
    this.shareForm();
    // The button stays until the load is complete.
    if (!batch.check) this.list.updatePaging(this.adapter.more);
    return added;
  }
}

export function loadTrouble(error: unknown, words: Words): Trouble {
  const message = words('loadFailed', { cause: describe(error, words) });
  return { message, code: error instanceof Failure ? error.code : 'error' };
}
