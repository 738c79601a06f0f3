import { Failure } from '../../backends/failure.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import type { Way } from '../../markup/reading/paging.js';
import { flash, prepareFlash } from '../../render/flash.js';
import { focusComment } from '../../render/viewport.js';
import type { Order } from '../../thread/order.js';
import type { Trouble } from '../changes.js';
import { loadTrouble, type Loader } from './loader.js';
import { turnRound } from './sorting.js';

/** The most pages that one request of the reader's may load. */
const MAX_PAGES = 25;
/** An adapter that can only be read from one end is loaded whole before it is turned round. */
const MAX_PAGES_TO_SORT = 200;

/** Goes through an adapter's pages for the reader. */
export class Pager {
  constructor(readonly loader: Loader) {}

  async loadMore(way: Way, needsPlace: () => boolean): Promise<Trouble | undefined> {
    const { list, loads, words } = this.loader;
    try {
      const added = await loads.run(() => this.#loadUntilNew(way));
      list.changes.emit('announcement', words('loaded', { n: added.length }));
      const next = added[0] ?? list.threads.at(-1);
      if (next && needsPlace()) focusComment(next.element, false);
      return undefined;
    } catch (error) {
      return list.signal.aborted ? undefined : loadTrouble(error, words);
    }
  }

  /** Loads pages until a comment is there. */
  async find(id: string): Promise<Item | undefined> {
    const { list, loads, adapter, started } = this.loader;
    await started;
    for (let pages = 0; pages < MAX_PAGES && !list.items().has(id); pages++) {
      const { previous, next } = adapter.more;
      if (!previous && !next) break;
      // Where both ways are open, they take turns.
      const way = previous && (!next || pages % 2 === 1) ? 'previous' : 'next';
      await loads.run(() => this.#loadQuietly(way));
    }
    return list.items().get(id);
  }

  async reveal(id: string): Promise<void> {
    const item = await this.find(id);
    if (!item) return;
    focusComment(item.element);
    flash(item.nodes);
  }

  sort(order: Order): Promise<string | undefined> {
    const { list, loads, merger, words } = this.loader;
    return loads.run(async () => {
      let top: Batch | undefined;
      try {
        top = await this.#topPageIn(order);
      } catch (error) {
        const trouble = loadTrouble(error, words);
        list.changes.emit('loadFailed', trouble);
        return trouble.message;
      }
      turnRound(list, merger, top);
      await this.loader.show(top ?? { entries: [] }, { flash: false });
      list.changes.emit('announcement', words(order === 'asc' ? 'oldest' : 'newest'));
      return undefined;
    });
  }

  /** A page may hold nothing new once others have posted. */
  async #loadUntilNew(way: Way): Promise<Item[]> {
    const { adapter } = this.loader;
    for (let pages = 0; pages < MAX_PAGES && adapter.more[way]; pages++) {
      const added = await this.#loadChecked(way);
      if (added.length > 0) return added;
    }
    return [];
  }

  async #loadChecked(way: Way): Promise<Item[]> {
    const { loader } = this;
    const { list, adapter } = loader;
    setTimeout(prepareFlash);
    const batch = await adapter.load(way);
    const added = await loader.show(batch);
    try {
      const checked = await batch.check?.();
      const hasMissing = checked?.entries.some(({ id }) => !list.items().has(id));
      return checked && hasMissing ? [...(await loader.show(checked)), ...added] : added;
    } finally {
      loader.shareForm();
      list.updatePaging(adapter.more);
    }
  }

  async #loadQuietly(way: Way): Promise<void> {
    const { adapter } = this.loader;
    const hurried = true;
    if (adapter.more[way]) await this.loader.show(await adapter.load(way, hurried), { flash: false });
  }

  /** Sets the order, and gets the page that it puts on top unless that is loaded. */
  async #topPageIn(order: Order): Promise<Batch | undefined> {
    const { list, adapter } = this.loader;
    if (!adapter.canRestart) await this.#loadRest();
    const undo = list.chooseOrder(order);
    try {
      return adapter.canRestart ? await adapter.restart?.() : undefined;
    } catch (error) {
      undo();
      throw error;
    }
  }

  async #loadRest(): Promise<void> {
    const { list, adapter } = this.loader;
    for (let pages = 0; adapter.more.next ?? adapter.more.previous; pages++) {
      if (pages >= MAX_PAGES_TO_SORT) throw new Failure('tooMany', { n: list.items().size });
      await this.#loadQuietly(adapter.more.next ? 'next' : 'previous');
    }
  }
}
