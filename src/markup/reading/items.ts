import type { Dialect } from '../dialect.js';
import { findMarkers, HEADING, runFrom } from './markers.js';

/** One comment in a page's DOM. */
export interface Item {
  id: string;
  /** Empty at the top level. */
  parent: string;
  depth: number;
  element: HTMLElement;
  /** The element, with the siblings that belong to the same comment, such as a `<dt>`'s `<dd>`. */
  nodes: HTMLElement[];
  children: Item[];
}

/** Comments by id, in document order. */
export type Items = Map<string, Item>;

type ByElement = Map<Element | null, Item>;

const HEAD = 'header,[class*=head i],[class*=meta i],[class*=title i]';
const LIST = 'body,main,comment-list,[id*=comments i],[class*=comments i],[id$=list i],[class$=list i]';

function hasOwnText({ childNodes }: Element): boolean {
  return [...childNodes].some((node) => node.nodeName === '#text' && node.textContent?.trim());
}

/** For an empty anchor in the author's line, the block that begins with that line. */
function aroundFirstLine(anchor: Element): HTMLElement | undefined {
  const line = anchor.parentElement;
  const block = line?.parentElement;
  const isLine = anchor.matches(':empty') && !!line && !line.querySelector('p,div,br,blockquote');
  const holdsOne = block?.querySelectorAll(`${anchor.localName}:empty:is([id],[name])`).length === 1;
  const isWhole = holdsOne && block.firstElementChild === line && !!line?.nextElementSibling;
  return isLine && isWhole && !block.querySelector('h1,textarea') ? block : undefined;
}

/** For a marker in a heading, the box that the heading opens, unless that holds other comments or is the list. */
function aroundHeading(marker: Element, dialect: Dialect): HTMLElement | undefined {
  const isHead = marker.matches(`${HEADING},${HEAD}`) && !marker.querySelector(`p,${dialect.text}`);
  let head = isHead ? marker : marker.matches('a,span,b,strong') ? marker.closest(`${HEADING},header`) : null;
  const isOnlyHead = (block: Element): boolean => block.matches(HEAD) || block.childElementCount === 1;
  while (head?.parentElement && isOnlyHead(head.parentElement) && !hasOwnText(head.parentElement))
    head = head.parentElement;
  const box = head?.parentElement;
  if (!head || !box || box.matches(`${dialect.area},${LIST}`) || box.querySelector('h1,textarea'))
    return undefined;
  const isPeer = (other: Element): boolean =>
    other !== head && other.localName === head.localName && other.className === head.className;
  return [...box.children].some(isPeer) ? undefined : box;
}

/** The comment's outer element. Its id may be on a descendant, or on an anchor anywhere in it. */
function wholeItem(marker: HTMLElement, scope: ParentNode, found: ByElement, dialect: Dialect): HTMLElement {
  const isFree = (holder: Element | null): holder is HTMLElement =>
    !!holder && !holder.contains(scope) && !found.has(holder);
  let element = marker;
  if (marker.matches(`a,span,${HEADING}`)) {
    const holder = marker.parentElement?.closest(`${dialect.itemLike},article,dt,.comment`) ?? null;
    // The post is an `<article>` too, and a reply may be anywhere inside its parent.
    if (isFree(holder) && !holder.querySelector(`h1,form,${dialect.area}`)) element = holder;
    else if (isFree(marker.parentElement?.parentElement ?? null)) element = aroundFirstLine(marker) ?? marker;
  }
  if (element.matches(dialect.itemLike)) return element;
  const { parentElement: parent } = element;
  const holder = parent?.matches(dialect.itemLike) ? parent : (parent?.closest(dialect.certainItem) ?? null);
  if (isFree(holder)) return holder;
  const box = element === marker && !dialect.item ? (aroundHeading(marker, dialect) ?? null) : null;
  return isFree(box) ? box : element;
}

/** The parent comment of `element`, and whether `element` is inside that comment's text. */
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
    if (before) return { parent: before, isInText };
    isInText ||= node.matches(dialect.text);
  }
  return { isInText: false };
}

/** A comment's main node: the first with any content. */
export function mainOf(nodes: HTMLElement[]): HTMLElement | undefined {
  return nodes.find((node) => node.hasChildNodes());
}

/** Reads the comments under `scope` one by one, by their ids and nesting alone. Each gets its `children` as they are read. */
export function* eachItem(scope: ParentNode | null | undefined, dialect: Dialect): Generator<Item> {
  if (!scope) return;
  const ids = new Set<string>();
  const found: ByElement = new Map();
  for (const [marker, id] of findMarkers(scope, dialect)) {
    if (ids.has(id)) continue;
    const nodes = runFrom(wholeItem(marker, scope, found, dialect));
    const element = mainOf(nodes) ?? marker;
    const { parent, isInText } = parentOf(element, scope, found, dialect);
    if (isInText && !element.parentElement?.matches(dialect.replies)) continue;
    const item: Item = {
      id,
      parent: parent?.id ?? '',
      depth: (parent?.depth ?? 0) + 1,
      element,
      nodes,
      children: [],
    };
    parent?.children.push(item);
    ids.add(id);
    for (const node of nodes) found.set(node, item);
    yield item;
  }
}

export function readItems(scope: ParentNode | null | undefined, dialect: Dialect): Items {
  return new Map(Array.from(eachItem(scope, dialect), (item) => [item.id, item]));
}

export function threadsOf(items: Items): Item[] {
  return [...items.values()].filter((item) => !item.parent);
}

/** The element that holds the top-level comments. */
export function listOf(items: Items): HTMLElement | undefined {
  const [first] = items.values();
  return first?.element.parentElement ?? undefined;
}
