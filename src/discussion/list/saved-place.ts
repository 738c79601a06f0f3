// Where the reader was in a list, for when they come back to a page that the browser has not kept.
import { withoutHeldComment } from '../../dialects/wordpress/pages.js';
import { oneOf } from '../../support/setting-values.js';
import { read, write } from '../../support/storage.js';
import type { Sorting } from '../../thread/order.js';
import type { ListView } from '../../backends/adapter.js';

/** It is stored as it is. */
export interface Place {
  sorting?: Sorting;
  /** How many pages were loaded in each way since. */
  previous: number;
  next: number;
  /** The comment on the screen and its distance from the top, or without one that of the page. */
  id?: string;
  top: number;
}

export function placeKeyOf({ address, settings }: ListView): string {
  return `place:${withoutHeldComment(address).replace(/#.*/, '')} ${settings.id}`;
}

/** It serves once, and only after a reload or a step in the history. */
export function takeSavedPlace(list: ListView): Place | undefined {
  const key = placeKeyOf(list);
  const saved = read(key, 'sessionStorage');
  if (!saved) return undefined;
  write(key, undefined, 'sessionStorage');
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (navigation?.type === 'navigate') return undefined;
  return {
    sorting: oneOf(saved.sorting, 'asc', 'desc', 'likes'),
    previous: Number(saved.previous),
    next: Number(saved.next),
    id: typeof saved.id === 'string' ? saved.id : undefined,
    top: Number(saved.top),
  };
}
