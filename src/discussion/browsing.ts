import type { Item } from '../markup/reading/items.js';
import type { Stored } from '../support/storage.js';
import { isFromSource } from '../thread/ids.js';
import { ChangedComments } from './list/changed-comments.js';
import { Display } from './list/display.js';
import { News } from './list/news.js';
import { Pager } from './list/pager.js';
import { returnToPlace } from './list/return-to-place.js';
import { Sorter, type CountLikes } from './list/sorter.js';
import type { ListSession } from './session.js';

/** Loading more, sorting, live updates and changed comments, for any kind of list. */
export class Browsing {
  readonly pager: Pager;
  readonly sorter: Sorter;
  readonly changed: ChangedComments;
  readonly #display: Display;

  constructor(
    readonly session: ListSession,
    countLikes: CountLikes,
  ) {
    const { loader, sources } = session;
    this.#display = new Display(loader);
    this.pager = new Pager(loader, this.#display);
    this.sorter = new Sorter(loader, this.#display, countLikes, sources);
    this.changed = new ChangedComments(loader, this.#display);
  }

  /** Loads pages until comment `id` is in the list. */
  async find(id: string): Promise<Item | undefined> {
    const { loader, sources, started } = this.session;
    await started;
    await (isFromSource({ id }) ? sources?.started : this.pager.loadUpTo(id));
    return loader.list.items().get(id);
  }

  async reveal(id: string): Promise<void> {
    const item = await this.find(id);
    if (!item) return;
    this.#display.focus(item);
    this.#display.flash(item);
  }

  /** Returns a watcher for comments posted after the timestamp `since`. */
  watch(since: number): News {
    return new News(this.session.loader, this.#display, since, this.session.sources);
  }

  async returnTo(place: Stored): Promise<void> {
    await returnToPlace(this.sorter, place, this.session.started);
  }
}
