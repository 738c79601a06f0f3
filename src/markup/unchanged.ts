import { threadsOf, type Items } from './items.js';

const ITEM_TAG = /<\w+\s(?:[^<>]*\s)?id=["']((?:li-)?comment-(\d+))["']/g;

/**
 * Cuts the threads that hold nothing new out of a page's HTML, as parsing them is most of a post's cost.
 * A cut runs from one thread's start tag to that of its neighbour in the list, so the rest stays well formed.
 * The first and the last of a run are kept, since they say where anything new belongs.
 */
export function withoutUnchanged(html: string, known: Items, strays: Set<string>): string {
  const threads = threadsOf(known);
  const places = new Map(threads.map(({ element }, place) => [element.id, place]));
  let kept = '';
  let from = 0;
  let start = 0;
  /** How many unchanged threads have come one after the other. */
  let run = 0;
  let expected = NaN;
  for (const { index, 1: elementId = '', 2: id = '' } of html.matchAll(ITEM_TAG)) {
    const place = places.get(elementId);
    if (!known.has(id) || strays.has(id)) expected = NaN;
    else if (place !== undefined) {
      run = place === expected ? run + 1 : 0;
      if (run > 1) {
        kept += html.slice(from, start);
        from = index;
      }
      start = index;
      expected = place + 1;
    }
  }
  return kept + html.slice(from);
}
