import { orderOf, type Dated, type Order } from '../thread/order.js';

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

/** Where a commenter's own words go. Nothing in there counts as part of the page's structure. */
export const COMMENT_TEXT = '.comment-content,.wp-block-comment-content,.comment-text,[itemprop=text]';

const ITEM_LIKE = 'li,[class*=depth-]';

function idOf(element: HTMLElement, named: boolean): string | undefined {
  const id = element.getAttribute('id') ?? '';
  if (named) return element.dataset.commentId ?? element.dataset.id ?? /\d+$/.exec(id)?.[0] ?? id;
  const suffix = /^(?:li-|div-)?comment-(.+)/.exec(id)?.[1];
  return suffix && (+suffix || element.matches(ITEM_LIKE)) ? suffix : undefined;
}

/**
 * Reads the comments under `scope` by their ids and nesting alone.
 * `selector` names the items of markup whose ids are not `comment-N`.
 */
export function readItems(scope?: ParentNode | null, selector?: string | null): Items {
  const items: Items = new Map();
  const byElement = new Map<Element | null, Item>();
  for (let element of scope?.querySelectorAll<HTMLElement>(selector || '[id*=comment-]') ?? []) {
    const id = idOf(element, !!selector);
    if (!id || items.has(id)) continue;
    const holder = element.parentElement;
    if (
      holder !== scope &&
      !element.matches(ITEM_LIKE) &&
      holder?.matches(ITEM_LIKE) &&
      !byElement.has(holder)
    ) {
      element = holder;
    }
    let parent: Item | undefined;
    let inText = false;
    for (let node = element.parentElement; node && node !== scope && !parent; node = node.parentElement) {
      // Some themes close an item before its children, so that they follow it.
      const before = byElement.get(node.previousElementSibling);
      parent = byElement.get(node) ?? (before && node.matches('ol,ul,.children') ? before : undefined);
      inText ||= !parent && node.matches(COMMENT_TEXT);
    }
    if (parent && inText && !element.parentElement?.matches('.children')) continue;
    const item: Item = {
      id,
      parent: parent?.id ?? '',
      depth: (parent?.depth ?? 0) + 1,
      element,
      children: [],
    };
    parent?.children.push(item);
    items.set(id, item);
    byElement.set(element, item);
  }
  return items;
}

export function threadsOf(items: Items): Item[] {
  return [...items.values()].filter((item) => !item.parent);
}

/** `NaN` where the markup has no date for programs. */
export function dateOf(element: Element): number {
  return Date.parse(element.querySelector('time')?.dateTime ?? '');
}

export function ageOf({ id, element }: Item): Dated {
  return { id, date: dateOf(element) };
}

/** A few comments are enough to tell, however long the list is. */
export function orderOfItems(siblings: Item[]): Order | undefined {
  return orderOf(siblings.slice(0, 20).map(ageOf));
}
