import type { Item } from '../../markup/reading/items.js';
import type { Way } from '../../thread/pages.js';
import type { Problem } from '../changes.js';
import type { Display } from './display.js';
import { loadProblem } from './load-problem.js';
import type { Loader } from './loader.js';

/** The most pages that one action by the reader may load. */
const MAX_PAGES = 25;

/** Loads an adapter's pages on the reader's behalf. */
export class Pager {
  constructor(
    readonly loader: Loader,
    readonly display: Display,
  ) {}

  async loadMore(way: Way, needsPlace: () => boolean): Promise<Problem | undefined> {
    const { list, loads, translate } = this.loader;
    try {
      const added = await loads.run(() => this.#loadUntilNew(way));
      list.changes.emit('announcement', translate('loaded', { n: added.length }));
      const next = added[0] ?? list.model.threads.at(-1);
      if (next && needsPlace()) this.display.focus(next, false);
      return undefined;
    } catch (error) {
      return list.signal.aborted ? undefined : loadProblem(error, translate);
    }
  }

  /** Loads pages until comment `id` is in the list, or no page is left. */
  async loadUpTo(id: string): Promise<void> {
    const { list, loads, adapter } = this.loader;
    for (let pages = 0; pages < MAX_PAGES && !list.model.nodes.has(id); pages++) {
      const { previous, next } = adapter.more;
      if (!previous && !next) break;
      // If both ways have pages left, alternate between them.
      const way = previous && (!next || pages % 2 === 1) ? 'previous' : 'next';
      await loads.run(() => this.loadQuietly(way, pages > 1 || (pages > 0 && !(previous && next))));
    }
  }

  /** Loads a page without flashing its comments. `isBackToBack` means that the load directly follows another. */
  async loadQuietly(way: Way, isBackToBack: boolean): Promise<void> {
    if (this.loader.adapter.more[way]) await this.#load(way, { flash: false, isBackToBack });
  }

  /** A page may contain nothing new, as pages shift when others post. */
  async #loadUntilNew(way: Way): Promise<Item[]> {
    const { adapter } = this.loader;
    for (let pages = 0; pages < MAX_PAGES && adapter.more[way]; pages++) {
      this.display.expectNewComments();
      const added = await this.#load(way, { flash: true, isBackToBack: false });
      if (added.length > 0) return added;
    }
    return [];
  }

  async #load(way: Way, { flash, isBackToBack }: { flash: boolean; isBackToBack: boolean }): Promise<Item[]> {
    const { loader } = this;
    const { list, adapter, stallGuard } = loader;
    const batch = await adapter.load(way, isBackToBack);
    const added = await loader.show(batch, { flash });
    try {
      list.model.noteLoad(way);
      // With pins and strays, several server pages in a row may add nothing. Such pages are checked for repeats instead.
      if (!batch.pages && !batch.isRanked) stallGuard.note(added.length > 0 || !adapter.more[way]);
      return batch.check ? [...(await loader.show(await batch.check(), { flash })), ...added] : added;
    } finally {
      loader.refreshForm();
      list.updatePaging(adapter.more);
    }
  }
}
