import type { Backend } from '../backends/backend.js';
import { PageReader } from '../backends/page-reader.js';
import { PageBackend } from '../backends/pages.js';
import type { Words } from '../locales/messages.js';
import type { Batch } from '../markup/batch.js';
import type { Item } from '../markup/items.js';
import type { DataList } from './data-list.js';
import { FormKeeper } from './form-keeper.js';
import { Merger } from './merger.js';
import { Queue } from './queue.js';
import type { ShownList } from './shown-list.js';
import type { ShowOptions, Supply } from './supply.js';

/** Holds a list's backend, and brings what comes from it into the list and the form. */
export class Loader implements Supply {
  readonly merger: Merger;
  readonly loads = new Queue();
  /** Settles once the first comments from data are shown, or have failed to load. @external */
  started?: Promise<void>;
  /** Settles once what slipped in just before the reader's comment is shown too. @external */
  caughtUp?: Promise<unknown>;
  #backend: Backend;
  #data?: DataList;
  #keeper?: FormKeeper;
  readonly #merges = new Queue();

  static async create(list: ShownList, words: Words): Promise<Loader> {
    const loader = new Loader(list, words);
    if ((list.hasSource || list.settings.comments) && !list.signal.aborted) {
      const data = await loader.data();
      loader.#backend = data.backend ?? loader.#backend;
      loader.started = data.start();
    }
    return loader;
  }

  constructor(
    readonly list: ShownList,
    readonly words: Words,
  ) {
    this.#backend = new PageBackend(list, list.paging, () => this.keeper?.challenge ?? 'none');
    this.merger = new Merger(list);
  }

  get backend(): Backend {
    return this.#backend;
  }

  /** The keeper of the form that posts to this list. */
  get keeper(): FormKeeper | undefined {
    const { form } = this.list;
    if (form !== this.#keeper?.form) this.#keeper = form && new FormKeeper(form);
    return this.#keeper;
  }

  /** Fetches what a post will need besides the usual code. */
  prepareForm(): void {
    this.keeper?.prepare();
    this.merger.prepare();
  }

  /** What the list needs for comments that arrive as data. */
  async data(): Promise<DataList> {
    const { DataList } = await import('./data-list.js');
    this.#data ??= new DataList(this);
    return this.#data;
  }

  show(batch: Batch, options: ShowOptions = {}): Promise<Item[]> {
    const shown = this.#merges.run(() => this.#merge(batch, options));
    if (batch.catchUp) {
      this.caughtUp = shown
        .then(batch.catchUp)
        .then((rest) => this.show(rest, { flash: options.flash }))
        .catch(console.warn);
    }
    return shown;
  }

  /** Loads pages until a comment is there, and goes to it unless `scroll` is off. @external */
  async reveal(id: string, scroll = true): Promise<Item | undefined> {
    const [{ Pager }] = await Promise.all([import('./browsing.js'), this.started]);
    return new Pager(this).reveal(id, scroll);
  }

  async shareForm(afterAttempt = false): Promise<boolean> {
    const copy = this.#backend.takeForm?.();
    if (copy) await this.keeper?.renew(copy, afterAttempt);
    return !!copy;
  }

  /** Asks the server for a new copy of the form. The old one stays if that fails. */
  async refreshForm(): Promise<void> {
    const options = { fresh: true, onlyNew: true };
    const batch = await new PageReader(this.list).fetch(location.href, options).catch(() => undefined);
    if (batch?.page.form) await this.keeper?.renew(batch.page.form, true);
  }

  async #merge(batch: Batch, options: ShowOptions): Promise<Item[]> {
    if (this.list.signal.aborted) return [];
    const added = await this.merger.merge(batch, options.flash ?? true, options.ownId);
    const mayChangeTotal = batch.entries.length > 0 || batch.total !== undefined || !!batch.edge;
    if (!batch.page && mayChangeTotal) {
      const data = await this.data();
      data.showTotal(batch.total, batch.partial ? added.length : 0);
    }
    await this.shareForm();
    // The button stays until the load is complete.
    if (!batch.check) this.list.updatePaging(this.#backend.more);
    return added;
  }
}
