// Where the reader was in a list, for when they come back to a page that the browser has not kept.
import { postUrl, withoutHeldComment } from '../../markup/reading/page-urls.js';
import { read, write, type Stored } from '../../support/storage.js';
import type { PrintedList } from './printed-list.js';

export function placeKeyOf({ url: href, settings, dialect }: PrintedList): string {
  // For the sake of a held comment, the tab may have got the URL of another of the post's pages.
  const url = postUrl(href) === postUrl(location.href) ? location.href : href;
  return `place:${withoutHeldComment(url, dialect).replace(/#.*/, '')} ${settings.id}`;
}

/** It serves once, and only after a reload or a step in the history. */
export function takeSavedPlace(list: PrintedList): Stored | undefined {
  const key = placeKeyOf(list);
  const saved = read(key, 'sessionStorage');
  if (!saved) return undefined;
  write(key, undefined, 'sessionStorage');
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return navigation?.type === 'navigate' ? undefined : saved;
}
