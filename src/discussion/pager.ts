import { Failure } from '../backends/failure.js';
import type { Batch } from '../markup/batch.js';
import type { Item } from '../markup/items.js';
import type { Way } from '../markup/paging.js';
import { flash } from '../render/flash.js';
import { focusComment } from '../render/viewport.js';
import type { Order } from '../thread/order.js';
import type { Trouble } from './changes.js';
import { rehearse } from './rehearsal.js';
import { turnRound } from './sorting.js';
import { loadTrouble, type Supply } from './supply.js';

/** The most pages that one request of the reader's may load. */
const MAX_PAGES = 25;
/** A backend that can only be read from one end is loaded whole before it is turned round. */
const MAX_PAGES_TO_SORT = 200;

/** By then the request has left, and the time is the server's. */
const REQUEST_LEFT_MS = 15;

/** Goes through a backend's pages for the reader. */
export class Pager {
  constructor(readonly supply: Supply) {}

  async loadMore(way: Way, needsPlace: () => boolean): Promise<Trouble | undefined> {
    const { list, loads, words } = this.supply;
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

  async reveal(id: string, scroll: boolean): Promise<Item | undefined> {
    const { list, loads, backend } = this.supply;
    for (let pages = 0; pages < MAX_PAGES && !list.items().has(id); pages++) {
      const { previous, next } = backend.more;
      if (!previous && !next) break;
      // Where both ways are open, they take turns.
      const way = previous && (!next || pages % 2 === 1) ? 'previous' : 'next';
      await loads.run(() => this.#loadQuietly(way));
    }
    const item = list.items().get(id);
    if (item && scroll) {
      focusComment(item.element);
      flash(item.nodes);
    }
    return item;
  }

  sort(order: Order): Promise<string | undefined> {
    const { list, loads, merger, words } = this.supply;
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
      await this.supply.show(top ?? { entries: [] }, { flash: false });
      list.changes.emit('announcement', words(order === 'asc' ? 'oldest' : 'newest'));
      return undefined;
    });
  }

  /** A page may hold nothing new once others have posted. */
  async #loadUntilNew(way: Way): Promise<Item[]> {
    const { backend } = this.supply;
    for (let pages = 0; pages < MAX_PAGES && backend.more[way]; pages++) {
      const added = await this.#loadChecked(way);
      if (added.length > 0) return added;
    }
    return [];
  }

  async #loadChecked(way: Way): Promise<Item[]> {
    const { supply } = this;
    const { list, backend } = supply;
    setTimeout(rehearse, REQUEST_LEFT_MS, list);
    const batch = await backend.load(way);
    const added = await supply.show(batch);
    try {
      const checked = await batch.check?.();
      const hasMissing = checked?.entries.some(({ id }) => !list.items().has(id));
      return checked && hasMissing ? [...(await supply.show(checked)), ...added] : added;
    } finally {
      await supply.shareForm();
      list.updatePaging(backend.more);
    }
  }

  async #loadQuietly(way: Way): Promise<void> {
    const { backend } = this.supply;
    const hurried = true;
    if (backend.more[way]) await this.supply.show(await backend.load(way, hurried), { flash: false });
  }

  /** Sets the order, and gets the page that it puts on top unless that is loaded. */
  async #topPageIn(order: Order): Promise<Batch | undefined> {
    const { list, backend } = this.supply;
    if (!backend.canRestart) await this.#loadRest();
    const undo = list.chooseOrder(order);
    try {
      return backend.canRestart ? await backend.restart?.() : undefined;
    } catch (error) {
      undo();
      throw error;
    }
  }

  async #loadRest(): Promise<void> {
    const { list, backend } = this.supply;
    for (let pages = 0; backend.more.next ?? backend.more.previous; pages++) {
      if (pages >= MAX_PAGES_TO_SORT) throw new Failure('tooMany', { n: list.items().size });
      await this.#loadQuietly(backend.more.next ? 'next' : 'previous');
    }
  }
}
