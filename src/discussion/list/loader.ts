import type { Paged, ServerAdapter } from '../../backends/adapter.js';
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
  /** Updates the list's form from a newer copy. */
  renewForm?(copy: HTMLFormElement, afterAttempt: boolean): void;
}

/** Applies batches from a list's adapter to the list, its heading and its form. */
export class Loader {
  readonly merger: Merger;
  /** Serializes loads: two at once would request the same page. */
  readonly loads = new Queue();
  readonly stallGuard = new StallGuard();
  readonly server: ServerAdapter;
  /** Loads further threads: `server`, or a `RankedAdapter` while the list is sorted by likes. */
  adapter: Paged;
  readonly total: Total;
  readonly #renewForm: LoaderParts['renewForm'];
  readonly #merges = new Queue();

  constructor(
    readonly list: ShownList,
    readonly translate: Translate,
    { server, total, renewForm }: LoaderParts,
  ) {
    this.server = this.adapter = server;
    this.total = total;
    this.#renewForm = renewForm;
    this.merger = new Merger(list);
    keepPlace(list);
  }

  /** Merges a batch in and resolves with the new comments. */
  show(batch: Batch, options: ShowOptions = {}): Promise<Item[]> {
    const shown = this.#merges.run(() => this.#merge(batch, options));
    // Check in the background for comments that were posted just before the reader's own.
    if (batch.check && options.ownId)
      shown.then(() => this.loads.run(async () => this.#check(batch))).catch(console.warn);
    return shown;
  }

  /** Updates the form from the newest copy that came with a fetched page. Returns whether there was such a copy. */
  refreshForm(afterAttempt = false): boolean {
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
    this.refreshForm();
    // The button stays until the load is complete.
    if (!batch.check || options.ownId) this.list.updatePaging(this.adapter.more);
    return added;
  }
}
