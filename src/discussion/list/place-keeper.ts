import type { Way } from '../../markup/reading/paging.js';
import { firstInView } from '../../render/hold-view.js';
import { write } from '../../support/storage.js';
import type { Sorting } from '../../thread/order.js';
import { placeKeyOf, type Place } from './saved-place.js';
import type { ShownList } from './shown-list.js';

/** Notes how far the reader has gone from the list that the page came with, and saves that when they leave. */
export class PlaceKeeper {
  #progress: Pick<Place, 'sorting' | Way> = { previous: 0, next: 0 };

  constructor(readonly list: ShownList) {
    addEventListener('pagehide', () => this.#save(), { signal: list.signal });
  }

  noteLoad(way: Way): void {
    this.#progress[way]++;
  }

  noteSorting(sorting: Sorting): void {
    this.#progress = { sorting, previous: 0, next: 0 };
  }

  #save(): void {
    const { list } = this;
    const { sorting, previous, next } = this.#progress;
    const items = [...list.items().values()];
    const seen = firstInView(items.map(({ element }) => element));
    // The browser finds the place in a page that has not grown.
    if (!sorting && previous + next === 0 && !(list.hasSource && seen)) return;
    const place: Place = {
      ...this.#progress,
      id: items.find(({ element }) => element === seen)?.id,
      top: (seen ?? document.documentElement).getBoundingClientRect().top,
    };
    write(placeKeyOf(list), place, 'sessionStorage');
  }
}
