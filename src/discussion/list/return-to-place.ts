import { WAYS } from '../../markup/reading/paging.js';
import type { Loader } from './loader.js';
import type { Place } from './saved-place.js';
import type { Sorter } from './sorter.js';

const MAX_PAGES = 200;

/** Sorts and loads as the reader had, and scrolls to where they were unless they have moved on meanwhile. */
export async function returnToPlace(loader: Loader, sorter: Sorter, place: Place): Promise<void> {
  const { list, loads } = loader;
  const moved = new AbortController();
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, () => moved.abort(), { signal: moved.signal, passive: true });
  await loader.started;
  if (place.sorting) await sorter.sort(place.sorting, true);
  await loads.run(async () => {
    for (const way of WAYS) {
      for (let pages = Math.min(place[way], MAX_PAGES); pages > 0; pages--) await loader.loadQuietly(way);
    }
  });
  const seen = place.id ? list.items().get(place.id)?.element : document.documentElement;
  if (seen && !moved.signal.aborted) {
    // This also reaches a list that scrolls by itself.
    seen.scrollIntoView({ behavior: 'instant' });
    scrollBy({ top: seen.getBoundingClientRect().top - place.top, behavior: 'instant' });
  }
  moved.abort();
}
