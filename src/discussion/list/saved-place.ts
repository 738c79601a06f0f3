// The reader's position in a list, for when they return to a page that is not in the back/forward cache.
import { postUrl, withoutHeldComment } from '../../markup/reading/page-urls.js';
import { read, write, type Stored } from '../../support/storage.js';
import type { PrintedList } from './printed-list.js';

export function placeKeyOf({ url: href, settings, dialect }: PrintedList): string {
  // To keep a held comment visible, the tab's URL may have been changed to another of the post's pages.
  const url = postUrl(href) === postUrl(location.href) ? location.href : href;
  return `place:${withoutHeldComment(url, dialect).replace(/#.*/, '')} ${settings.id}`;
}

/** Removes the saved position, and returns it only after a reload or a back/forward navigation. */
export function takeSavedPlace(list: PrintedList): Stored | undefined {
  const key = placeKeyOf(list);
  const saved = read(key, 'sessionStorage');
  if (!saved) return undefined;
  write(key, undefined, 'sessionStorage');
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  if (navigation?.type === 'navigate') return undefined;
  // Listens at once, as the reader may scroll before the code that restores the position has loaded.
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, () => (saved.hasMoved = true), { signal: list.signal, passive: true });
  return saved;
}
