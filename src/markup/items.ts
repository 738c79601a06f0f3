import { isList } from '../render/dom.js';
import { ORDER_SAMPLE, orderOf, type Dated, type Order } from '../thread/order.js';
import type { Dialect } from './dialect.js';

/** One comment as it stands in a page. */
export interface Item {
  id: string;
  /** Empty at the top level. */
  parent: string;
  depth: number;
  element: HTMLElement;
  children: Item[];
}

/** Comments by id, in document order. */
export type Items = Map<string, Item>;

type ByElement = Map<Element | null, Item>;

function idOf(element: HTMLElement, dialect: Dialect): string | undefined {
  const elementId = element.getAttribute('id') ?? '';
  if (dialect.item) {
    return element.dataset.commentId ?? element.dataset.id ?? /\d+$/.exec(elementId)?.[0] ?? elementId;
  }
  const id = dialect.itemId.exec(elementId)?.[1];
  if (!id || Number(id)) return id;
  // `comment-item-7` around `comment-7` is one comment.
  const number = /\d+$/.exec(id)?.[0];
  const inner = dialect.itemId.exec(element.querySelector(dialect.candidate)?.id ?? '')?.[1];
  if (number && inner === number) return number;
  return element.matches(dialect.itemLike) ? id : undefined;
}

/** The id may stand on an element just inside the comment's own. */
function wholeItem(element: HTMLElement, scope: ParentNode, found: ByElement, dialect: Dialect): HTMLElement {
  const holder = element.parentElement;
  if (!holder || holder === scope || found.has(holder)) return element;
  return !element.matches(dialect.itemLike) && holder.matches(dialect.itemLike) ? holder : element;
}

/** The comment that `element` lies under, and whether it lies in that comment's text. */
function parentOf(
  element: Element,
  scope: ParentNode,
  found: ByElement,
  dialect: Dialect,
): { parent?: Item; isInText: boolean } {
  let isInText = false;
  for (let node = element.parentElement; node && node !== scope; node = node.parentElement) {
    const around = found.get(node);
    if (around) return { parent: around, isInText };
    // Some themes close an item before its replies, so that they follow it.
    const before = found.get(node.previousElementSibling);
    if (before && (isList(node) || node.matches(dialect.replies))) return { parent: before, isInText };
    isInText ||= node.matches(dialect.text);
  }
  return { isInText: false };
}

/** Reads the comments under `scope` by their ids and nesting alone. */
export function readItems(scope: ParentNode | null | undefined, dialect: Dialect): Items {
  const items: Items = new Map();
  if (!scope) return items;
  const found: ByElement = new Map();
  for (const candidate of scope.querySelectorAll<HTMLElement>(dialect.item || dialect.candidate)) {
    const id = idOf(candidate, dialect);
    if (!id || items.has(id)) continue;
    const element = wholeItem(candidate, scope, found, dialect);
    const { parent, isInText } = parentOf(element, scope, found, dialect);
    if (isInText && !element.parentElement?.matches(dialect.replies)) continue;
    const item: Item = {
      id,
      parent: parent?.id ?? '',
      depth: (parent?.depth ?? 0) + 1,
      element,
      children: [],
    };
    parent?.children.push(item);
    items.set(id, item);
    found.set(element, item);
  }
  return items;
}

export function threadsOf(items: Items): Item[] {
  return [...items.values()].filter((item) => !item.parent);
}

/** The element that holds the top-level comments. */
export function listOf(items: Items): HTMLElement | undefined {
  const [first] = items.values();
  return first?.element.parentElement ?? undefined;
}

/** `NaN` where the markup has no date for programs. */
export function readTime(time: HTMLTimeElement | null): number {
  return Date.parse(time?.dateTime ?? '');
}

export function dateOf(comment: Element): number {
  return readTime(comment.querySelector('time'));
}

export function ageOf({ id, element }: Item): Dated {
  return { id, date: dateOf(element) };
}

export function orderOfItems(siblings: Item[]): Order | undefined {
  return orderOf(siblings.slice(0, ORDER_SAMPLE).map(ageOf));
}
