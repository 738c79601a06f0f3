import { holds } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import type { Item } from './items.js';
import { partOf } from './parts.js';

/** Only a visible textarea or one of ours counts: another plugin may keep a hidden one in every comment. */
function hasOpenBox(node: Element): boolean {
  return [...node.querySelectorAll('textarea')].some(
    (box) => box.matches('[data-extra]') || box.offsetParent,
  );
}

/** Whether the reader is replying to or editing this comment or one of its replies. */
export function isInUse({ nodes, children }: Item, form: HTMLFormElement | undefined): boolean {
  return (
    nodes.some((node) => holds(node, form) || hasOpenBox(node)) ||
    children.some((child) => isInUse(child, form))
  );
}

export function isHeld(item: Item, dialect: Dialect): boolean {
  return !!partOf(item, dialect.heldNotice);
}

export const PINNED = 'comment-pinned';

/** A theme may give the comment's classes to an element inside its item. */
export function isPinned(item: Item): boolean {
  return item.element.classList.contains(PINNED) || !!partOf(item, `.${PINNED}`);
}
