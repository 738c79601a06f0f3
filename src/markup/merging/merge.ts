// Puts comments into a list's markup, in the wrappers that the server would give them.
import { ancestorsOf, holds, isList } from '../../render/dom.js';
import { REPLY_TO } from '../../render/reply-to.js';
import type { Builder, Spot } from '../../thread/placement.js';
import type { Dialect } from '../dialect.js';
import type { Batch, Entry } from '../reading/batch.js';
import type { Item } from '../reading/items.js';
import { partOf } from '../reading/parts.js';
import { sanitizeElement } from '../sanitize.js';
import { twinOf } from './twins.js';

/** The markup that comments are merged into. */
export interface Destination {
  root: Element;
  dialect: Dialect;
  create(entry: Entry, depth: number): HTMLElement;
}

/** The item's last node, or its list of replies in themes that print that after the item. */
export function endOf({ element, nodes, children }: Item): Element {
  const last = nodes.at(-1) ?? element;
  const next = last.nextElementSibling;
  return next && holds(next, children[0]?.element) ? next : last;
}

/** All elements that must move with a comment. */
export function blocksOf(item: Item): Element[] {
  return [...new Set([...item.nodes, endOf(item)])];
}

/** Also removes a list of replies that this empties, as the server would print none. */
export function takeOut(item: Item, root: Element): void {
  const holder = item.element.parentElement;
  for (const node of [endOf(item), ...item.nodes]) node.remove();
  if (holder && holder !== root && isList(holder) && holder.childElementCount === 0) holder.remove();
}

/** The nodes of a comment that is not in the page yet. */
function nodesWith(element: HTMLElement): HTMLElement[] {
  return element.parentNode instanceof DocumentFragment
    ? ([...element.parentNode.children] as HTMLElement[])
    : [element];
}

/** Finds or creates the wrappers that the response has between a comment and its reply. Returns the innermost. */
function wrapAsOriginal(
  parent: Element,
  originalParent: Element,
  originalReply: Element,
  dialect: Dialect,
): Element {
  const wrappers = ancestorsOf(originalReply).filter((wrapper) => !wrapper.contains(originalParent));
  let container = parent;
  for (const wrapper of wrappers.reverse()) {
    const followsParent = wrapper.previousElementSibling === originalParent;
    let inner = followsParent ? undefined : twinOf(wrapper, container.children);
    if (!inner) {
      inner = sanitizeElement(wrapper.cloneNode() as Element, dialect);
      const next = wrapper.nextElementSibling && twinOf(wrapper.nextElementSibling, container.children);
      if (followsParent) container.after(inner);
      else container.insertBefore(inner, next ?? null);
    }
    container = inner;
  }
  return container;
}

/** Inserts one batch's comments where a `Placement` puts them. */
export class Merge implements Builder<Item, Entry> {
  readonly #offered: Map<string, Entry>;

  constructor(
    batch: Batch,
    readonly list: Destination,
  ) {
    this.#offered = new Map(batch.entries.map((entry) => [entry.id, entry]));
  }

  insert(entry: Entry, { parent, before, after, depth }: Spot<Item>, moved?: Item): Item {
    const element = moved?.element ?? this.list.create(entry, depth);
    const nodes = moved?.nodes ?? nodesWith(element);
    const blocks = moved ? blocksOf(moved) : nodes;
    if (before) endOf(before).after(...blocks);
    else if (after) after.nodes[0]?.before(...blocks);
    else if (parent) this.#containerFor(entry, parent).append(...blocks);
    else this.#insertFirst(entry, nodes);
    if (moved) this.#nameLateParent(moved, entry, depth);
    return { id: entry.id, parent: parent?.id ?? '', depth, element, nodes, children: moved?.children ?? [] };
  }

  pass(known: Item, entry: Entry): void {
    const [{ element }, { original }] = [known, entry];
    this.#nameLateParent(known, entry, known.depth);
    const { parentClass } = this.list.dialect.names;
    if (original) element.classList.toggle(parentClass, original.classList.contains(parentClass));
  }

  /** Only a reply rendered from data can arrive before its parent. */
  mayAdopt(parent: Item, orphan: Item, entry: Entry): boolean {
    return !entry.original && !orphan.element.contains(parent.element);
  }

  /** A reply from data that came before its parent was rendered without the line that names it. */
  #nameLateParent(item: Item, entry: Entry, depth: number): void {
    if (!entry.comment || !entry.answered || partOf(item, `.${REPLY_TO}`)) return;
    const line = entry.create(depth).querySelector(`.${REPLY_TO}`) ?? '';
    const text = partOf(item, this.list.dialect.text);
    if (text) text.before(line);
    else item.element.prepend(line);
  }

  /** The list's element may hold more than comments, such as the form. */
  #insertFirst(entry: Entry, nodes: HTMLElement[]): void {
    const { root } = this.list;
    let next: Element | undefined;
    for (
      let block = entry.nodes?.at(-1)?.nextElementSibling;
      block && !next;
      block = block.nextElementSibling
    )
      next = twinOf(block, root.children);
    if (next) next.before(...nodes);
    else root.append(...nodes);
  }

  /** The element that takes a comment's first reply. */
  #containerFor(entry: Entry, parent: Item): Element {
    const original = entry.nodes?.[0];
    const { root, dialect } = this.list;
    const originalEnd = this.#offered.get(parent.id)?.nodes?.at(-1);
    if (!originalEnd) parent.element.classList.add(dialect.names.parentClass);
    const marked = parent.element.querySelector('[data-replies]');
    if (marked) return marked;
    if (original && originalEnd) return wrapAsOriginal(endOf(parent), originalEnd, original, dialect);
    if (!isList(root)) return parent.element;
    const replies = document.createElement(root.localName);
    replies.className = dialect.names.repliesClass;
    return twinOf(replies, parent.element.children) ?? parent.element.appendChild(replies);
  }
}
