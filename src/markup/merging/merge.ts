import { ancestorsOf, holds, isList } from '../../render/dom.js';
import { compareAge, type Order } from '../../thread/order.js';
import type { Dialect } from '../dialect.js';
import type { Batch, Entry } from '../reading/batch.js';
import { threadsOf, type Item, type Items } from '../reading/items.js';
import { ageOf, orderOfItems } from '../reading/times.js';
import { byPinning } from '../reading/pins.js';
import { sanitizeElement } from '../sanitize.js';
import { twinOf } from './twins.js';

/** The list that comments are merged into. */
export interface Destination {
  root: Element;
  dialect: Dialect;
  /** The comments in the list. Merging adds to it. */
  items: Items;
  order: Order;
  /** Each thread's place, while they stand by their likes. One that has none goes last. */
  ranks?: ReadonlyMap<string, number>;
  /**
   * Ids of comments that were placed by age alone, such as the reader's own from a page that is not loaded.
   * Others may still belong between them and their neighbours, so they never serve as anchors.
   */
  strays: Set<string>;
  create(entry: Entry, depth: number): HTMLElement;
}

/** The item, or its children's list in themes that print that after it. */
export function endOf({ element, nodes, children }: Item): Element {
  const last = nodes.at(-1) ?? element;
  const next = last.nextElementSibling;
  return next && holds(next, children[0]?.element) ? next : last;
}

/** A server prints no list of replies that is empty. */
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

/** Finds or makes the elements that the server's answer has between a comment and its reply, and gives the innermost. */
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

/** Puts one batch into a list, each comment where the server would have it. */
export class Merge {
  readonly #pinned: Item[];
  /** The others. */
  readonly #threads: Item[];
  readonly #offered: Map<string, Entry>;
  /** For each parent, the place among its replies after the entry that was handled last. */
  readonly #cursors = new Map<string, number>();

  constructor(
    readonly batch: Batch,
    readonly list: Destination,
  ) {
    ({ pinned: this.#pinned, others: this.#threads } = byPinning(threadsOf(list.items)));
    this.#offered = new Map(batch.entries.map((entry) => [entry.id, entry]));
  }

  /** Inserts the comments that the list lacks, and yields each one. */
  *run(): Generator<Item> {
    const { items } = this.list;
    for (const entry of this.batch.entries) {
      const known = items.get(entry.id);
      const parent = items.get(entry.parent);
      if (!known) yield this.#insert(entry, parent);
      else if (parent && isOrphanOf(parent, known, entry)) this.#adopt(known, entry, parent);
      else this.#pass(known, entry, parent);
    }
  }

  /** All the list's comments by now, in their order. That is far quicker than to read a long list again. */
  items(): Items {
    const items: Items = new Map();
    const collect = (siblings: Item[], depth: number): void => {
      for (const item of siblings) {
        items.set(item.id, Object.assign(item, { depth }));
        collect(item.children, depth + 1);
      }
    };
    collect([...this.#pinned, ...this.#threads], 1);
    return items;
  }

  #siblingsUnder(parent?: Item): Item[] {
    return parent?.children ?? this.#threads;
  }

  /** A comment that is there already shows where the entries after it belong. */
  #pass(known: Item, { original, pinned }: Entry, parent?: Item): void {
    const { parentClass } = this.list.dialect.names;
    if (original) known.element.classList.toggle(parentClass, original.classList.contains(parentClass));
    if (this.batch.partial || pinned) return;
    const key = parent?.id ?? '';
    const place = this.#siblingsUnder(parent).indexOf(known, this.#cursors.get(key));
    if (place >= 0) this.#cursors.set(key, place + 1);
    this.list.strays.delete(known.id);
  }

  #adopt(orphan: Item, entry: Entry, parent: Item): void {
    this.#threads.splice(this.#threads.indexOf(orphan), 1);
    this.#insert(entry, parent, orphan);
  }

  #insert(entry: Entry, parent?: Item, moved?: Item): Item {
    const siblings = entry.pinned ? this.#pinned : this.#siblingsUnder(parent);
    const place = entry.pinned ? this.#placeAmongPinned(entry) : this.#placeFor(entry, parent);
    const depth = (parent?.depth ?? 0) + 1;
    const element = moved?.element ?? this.list.create(entry, depth);
    const nodes = moved?.nodes ?? nodesWith(element);
    const item: Item = {
      id: entry.id,
      parent: parent?.id ?? '',
      depth,
      element,
      nodes,
      children: moved?.children ?? [],
    };

    const before = siblings[place - 1] ?? (siblings === this.#threads ? this.#pinned.at(-1) : undefined);
    const after = siblings[place] ?? (entry.pinned ? this.#threads[0] : undefined);
    if (before) endOf(before).after(...nodes);
    else if (after) after.nodes[0]?.before(...nodes);
    else if (parent) this.#containerFor(entry, parent).append(...nodes);
    else this.#insertFirst(entry, nodes);

    siblings.splice(place, 0, item);
    if (!entry.pinned) this.#cursors.set(item.parent, place + 1);
    this.list.items.set(item.id, item);
    if (this.batch.partial) this.list.strays.add(item.id);
    return item;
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

  #placeAmongPinned(entry: Entry): number {
    const earlier = new Set(
      this.batch.entries.slice(0, this.batch.entries.indexOf(entry)).map(({ id }) => id),
    );
    return this.#pinned.findLastIndex(({ id }) => earlier.has(id)) + 1;
  }

  /** After its neighbour in the batch. Among comments that the batch says nothing about, age decides. */
  #placeFor(entry: Entry, parent?: Item): number {
    const { partial } = this.batch;
    const siblings = this.#siblingsUnder(parent);
    const { ranks } = this.list;
    if (ranks && !parent) {
      const rank = ranks.get(entry.id) ?? Infinity;
      return siblings.findLastIndex(({ id }) => (ranks.get(id) ?? Infinity) <= rank) + 1;
    }
    const isUnplaced = ({ id }: Item): boolean =>
      !!partial || (this.list.strays.has(id) && !this.#offered.has(id));
    let place = partial ? 0 : (this.#cursors.get(parent?.id ?? '') ?? this.#firstPlace(siblings));
    let order = parent ? undefined : this.list.order;
    for (let next = siblings[place]; next && isUnplaced(next); next = siblings[++place]) {
      order ??= orderOfItems(siblings) ?? 'asc';
      const age = compareAge(ageOf(next), entry);
      if (order === 'asc' ? age > 0 : age < 0) break;
    }
    return place;
  }

  /** Before the first anchor that the batch has too, or else at the batch's edge. Strays just before stay open. */
  #firstPlace(siblings: Item[]): number {
    const { strays } = this.list;
    let place = siblings.findIndex(({ id }) => this.#offered.has(id) && !strays.has(id));
    if (place < 0) place = this.batch.edge === 'start' && siblings === this.#threads ? 0 : siblings.length;
    while (strays.has(siblings[place - 1]?.id ?? '')) place--;
    return place;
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

/** A reply from data that came before its parent stands at the top level until then. */
function isOrphanOf(parent: Item, known: Item, entry: Entry): boolean {
  return !known.parent && !entry.original && !known.element.contains(parent.element);
}
