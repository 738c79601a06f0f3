import type { Item } from '../../markup/reading/items.js';
import type { Way } from '../../markup/reading/paging.js';
import { flash, prepareFlash } from '../../render/flash.js';
import { focusComment } from '../../render/viewport.js';
import { isFromSource } from '../../thread/ids.js';
import type { Trouble } from '../changes.js';
import { loadTrouble, type Loader } from './loader.js';

/** The most pages that one request of the reader's may load. */
const MAX_PAGES = 25;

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
    if (isFromSource({ id })) return this.loader.sources?.started.then(() => list.items().get(id));
    for (let pages = 0; pages < MAX_PAGES && !list.items().has(id); pages++) {
      const { previous, next } = adapter.more;
      if (!previous && !next) break;
      // Where both ways are open, they take turns.
      const way = previous && (!next || pages % 2 === 1) ? 'previous' : 'next';
      await loads.run(() => this.loader.loadQuietly(way));
    }
    return list.items().get(id);
  }

  async reveal(id: string): Promise<void> {
    const item = await this.find(id);
    if (!item) return;
    focusComment(item.element);
    flash(item.nodes);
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
      loader.noteLoad(way, added);
      const checked = await batch.check?.();
      const hasMissing = checked?.entries.some(({ id }) => !list.items().has(id));
      return checked && hasMissing ? [...(await loader.show(checked)), ...added] : added;
    } finally {
      loader.shareForm();
      list.updatePaging(adapter.more);
    }
  }
}
