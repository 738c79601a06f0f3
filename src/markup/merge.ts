import { compareAge, type Order } from '../thread/order.js';
import { positionClasses } from '../thread/positions.js';
import type { Batch, Entry } from './batch.js';
import { ageOf, orderOfItems, threadsOf, type Item, type Items } from './items.js';
import { sanitizeSite } from './sanitize.js';
import { twinOf } from './signature.js';

/** The list that comments are merged into. */
export interface Destination {
  root: Element;
  /** The comments in the list. Merging adds to it. */
  items: Items;
  order: Order;
  /**
   * Ids of comments that were placed by age alone, such as the reader's own from a page that is not loaded.
   * Others may still belong between them and their neighbours, so they never serve as anchors.
   */
  strays: Set<string>;
  create(entry: Entry, depth: number): HTMLElement;
}

/** The item, or its children's list in themes that print that after it. */
export function endOf({ element, children }: Item): Element {
  const next = element.nextElementSibling;
  return next && children[0] && next.contains(children[0].element) ? next : element;
}

/** Finds or makes the element that holds a parent's replies, as the server's answer has it. */
function containerFor(parent: Item, root: Element, original?: Element, originalParent?: Element): Element {
  const marked = parent.element.querySelector('[data-replies]');
  if (marked) return marked;
  const wrappers: Element[] = [];
  if (original && originalParent) {
    for (let up = original.parentElement; up && !up.contains(originalParent); up = up.parentElement)
      wrappers.unshift(up);
  } else if (root.matches('ol,ul')) {
    wrappers.push(Object.assign(document.createElement(root.localName), { className: 'children' }));
  }
  let container: Element = parent.element;
  for (const wrapper of wrappers) {
    const follows = wrapper.previousElementSibling === originalParent;
    let next = follows ? undefined : twinOf(wrapper, container.children);
    if (!next) {
      next = sanitizeSite(wrapper.cloneNode()).firstElementChild ?? container;
      const after = wrapper.nextElementSibling;
      if (follows) container.after(next);
      else if (next !== container)
        container.insertBefore(next, (after && twinOf(after, container.children)) ?? null);
    }
    container = next;
  }
  return container;
}

/** Inserts the comments that the list lacks where the server would have them, and yields each one. */
export function* merge(batch: Batch, list: Destination): Generator<Item> {
  const { root, items, strays } = list;
  const threads = threadsOf(items);
  const offered = new Map(batch.entries.map((entry) => [entry.id, entry]));
  /** For each parent, the place among its children after the entry handled last. */
  const cursors = new Map<string, number>();
  const isAnchor = (item: Item): boolean => !strays.has(item.id);

  const firstPlace = (siblings: Item[]): number => {
    let place = siblings.findIndex((item) => isAnchor(item) && offered.has(item.id));
    if (place < 0) place = batch.edge === 'start' && siblings === threads ? 0 : siblings.length;
    while (place && strays.has(siblings[place - 1]?.id ?? '')) place--;
    return place;
  };

  for (const entry of batch.entries) {
    const { id, original } = entry;
    const parent = items.get(entry.parent);
    const siblings = parent?.children ?? threads;
    const key = parent?.id ?? '';
    const known = items.get(id);
    // An orphan moves under its parent once that has arrived.
    if (known && parent && !known.parent && !original && !known.element.contains(parent.element))
      threads.splice(threads.indexOf(known), 1);
    else if (known) {
      if (original) known.element.classList.toggle('parent', original.classList.contains('parent'));
      const index = batch.partial ? -1 : siblings.indexOf(known, cursors.get(key));
      if (index >= 0) cursors.set(key, index + 1);
      if (!batch.partial) strays.delete(id);
      continue;
    }

    let place = batch.partial ? 0 : (cursors.get(key) ?? firstPlace(siblings));
    let sign = 0;
    for (
      let next;
      (next = siblings[place]) && (batch.partial || (!isAnchor(next) && !offered.has(next.id)));
      place++
    ) {
      sign ||= (parent ? orderOfItems(siblings) : list.order) === 'desc' ? -1 : 1;
      if (sign * compareAge(ageOf(next), entry) > 0) break;
    }

    const depth = (parent?.depth ?? 0) + 1;
    const item: Item = {
      id,
      parent: key,
      depth,
      element: known?.element ?? list.create(entry, depth),
      children: known?.children ?? [],
    };
    const before = siblings[place - 1];
    const after = siblings[place];
    if (before) endOf(before).after(item.element);
    else if (after) after.element.before(item.element);
    else if (parent) {
      const originalParent = offered.get(key)?.original;
      containerFor(parent, root, original, originalParent).append(item.element);
      if (!originalParent) parent.element.classList.add('parent');
    } else root.append(item.element);

    siblings.splice(place, 0, item);
    cursors.set(key, place + 1);
    items.set(id, item);
    if (batch.partial) strays.add(id);
    if (!known) yield item;
  }
}

/** Sets the depth, odd, even and thread classes anew, in lists that use them. */
export function renumber(items: Items): void {
  let index = 0;
  let threadIndex = 0;
  for (const { element, parent, depth } of items.values()) {
    const { classList } = element;
    if (!classList.contains(`depth-${depth}`) && classList.value.includes('depth-'))
      classList.value = classList.value.replace(/\bdepth-\d+/, `depth-${depth}`);
    const classes = positionClasses(index++, parent ? undefined : threadIndex++);
    if (!classList.contains('odd') && !classList.contains('even')) continue;
    for (const name in classes) classList.toggle(name, classes[name]);
  }
}
