import { holds } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import type { Item } from './items.js';
import { partOf } from './parts.js';

/** Another plugin may keep a hidden one in every comment. */
function hasOpenBox(node: Element): boolean {
  return [...node.querySelectorAll('textarea')].some(
    (box) => box.matches('[data-extra]') || box.offsetParent,
  );
}

/** Whether the reader is answering this comment with `form`, or editing it, or one of its replies. */
export function isInUse({ nodes, children }: Item, form: HTMLFormElement | undefined): boolean {
  return (
    nodes.some((node) => holds(node, form) || hasOpenBox(node)) ||
    children.some((child) => isInUse(child, form))
  );
}

/** Whether it is marked as awaiting moderation. */
export function isHeld(item: Item, dialect: Dialect): boolean {
  return !!partOf(item, dialect.heldNotice);
}
