import type { Item } from './items.js';
import { partOf } from './parts.js';

export const PINNED = 'comment-pinned';

/** A theme may give the comment's classes to an element inside its item. */
export function isPinned(item: Item): boolean {
  return item.element.classList.contains(PINNED) || !!partOf(item, `.${PINNED}`);
}

/** Parts the threads that are pinned on top from those that follow the list's order. */
export function byPinning(threads: Item[]): { pinned: Item[]; others: Item[] } {
  const place = threads.findIndex((thread) => !isPinned(thread));
  const count = place < 0 ? threads.length : place;
  return { pinned: threads.slice(0, count), others: threads.slice(count) };
}
