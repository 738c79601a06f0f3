import type { Dialect } from '../dialect.js';
import { threadsOf, type Items } from './items.js';

const TAG_WITH_ID = /<\w+\s(?:[^<>]*\s)?id=["']([\w-]+)["']/g;

/**
 * Cuts the threads that hold nothing new out of a page's HTML, as parsing them is most of a post's cost.
 * A cut runs from one thread's start tag to that of its neighbour in the list, so the rest stays well formed.
 * The first and the last of a run are kept, since they say where anything new belongs.
 */
export function withoutUnchanged(
  html: string,
  known: Items,
  trusted: ReadonlySet<string>,
  dialect: Dialect,
): string {
  const places = new Map(threadsOf(known).map(({ element }, place) => [element.id, place]));
  let kept = '';
  let keptUpTo = 0;
  let lastThreadStart = 0;
  /** The length of the current run of unchanged threads. */
  let run = 0;
  let expectedPlace: number | undefined;
  for (const tag of html.matchAll(TAG_WITH_ID)) {
    const elementId = tag[1] ?? '';
    const id = dialect.itemId.exec(elementId)?.[1];
    const place = places.get(elementId);
    if (!id || !Number(id)) continue;
    if (!trusted.has(id)) {
      expectedPlace = undefined;
    } else if (place !== undefined) {
      run = place === expectedPlace ? run + 1 : 0;
      if (run > 1) {
        kept += html.slice(keptUpTo, lastThreadStart);
        keptUpTo = tag.index;
      }
      lastThreadStart = tag.index;
      expectedPlace = place + 1;
    }
  }
  return kept + html.slice(keptUpTo);
}
