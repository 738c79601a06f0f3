import type { ServerAdapter } from '../../backends/adapter.js';
import { StallGuard } from '../../backends/stall-guard.js';
import type { Translate } from '../../locales/messages.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { Queue } from '../../support/queue.js';
import { Merger, type ShowOptions } from './merger.js';
import { keepPlace } from './place-keeper.js';
import type { ShownList } from './shown-list.js';
import type { Total } from './total.js';

/** What a composition root gives a loader. */
export interface LoaderParts {
  server: ServerAdapter;
  total: Total;
  /** Brings the list's form up to date from a newer copy. */
  renewForm?(copy: HTMLFormElement, afterAttempt: boolean): void;
}

/** Brings what comes from a list's adapter into the list, its heading and its form. */
export class Loader {
  readonly merger: Merger;
  /** Two loads at once would ask for the same page. */
  readonly loads = new Queue();
  readonly stallGuard = new StallGuard();
  readonly server: ServerAdapter;
  readonly total: Total;
  readonly #renewForm: LoaderParts['renewForm'];
  readonly #merges = new Queue();
  #ranked?: ServerAdapter;

  constructor(
    readonly list: ShownList,
    readonly translate: Translate,
    { server, total, renewForm }: LoaderParts,
  ) {
    this.server = server;
    this.total = total;
    this.#renewForm = renewForm;
    this.merger = new Merger(list);
    keepPlace(list);
  }

  /** The server's own adapter, or the one that stands in for it while the most liked threads are on top. */
  get adapter(): ServerAdapter {
    return this.#ranked ?? this.server;
  }

  /** An `adapter` gives the threads that are still to come by their likes. Without one, the server's own does again. */
  useRanked(adapter?: ServerAdapter): void {
    this.#ranked = adapter;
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
    if (copy) this.#renewForm?.(copy, afterAttempt);
    return !!copy;
  }

  async #check({ check }: Batch): Promise<void> {
    if (check) await this.show(await check(), { flash: false });
  }

  async #merge(batch: Batch, options: ShowOptions): Promise<Item[]> {
    if (this.list.signal.aborted) return [];
    const added = await this.merger.merge(batch, options);
    this.total.noteMerge(batch, added);
    this.shareForm();
    // The button stays until the load is complete.
    if (!batch.check || options.ownId) this.list.updatePaging(this.adapter.more);
    return added;
  }
}
