import type { Item } from './items.js';
import { partOf } from './parts.js';

export const PINNED = 'comment-pinned';

/** A theme may give the comment's classes to an element inside its item. */
export function isPinned(item: Item): boolean {
  return item.element.classList.contains(PINNED) || !!partOf(item, `.${PINNED}`);
}
