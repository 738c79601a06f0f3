import type { Item, Items } from '../reading/items.js';

/** WordPress's position classes, each on or off, for a comment's place in the list and among threads. */
export function positionClasses(index: number, threadIndex?: number): Record<string, boolean> {
  const odd = index % 2 === 1;
  const threadOdd = threadIndex !== undefined && threadIndex % 2 === 1;
  return {
    even: !odd,
    odd,
    alt: odd,
    'thread-even': threadIndex !== undefined && !threadOdd,
    'thread-odd': threadOdd,
    'thread-alt': threadOdd,
  };
}

/** Updates the depth, odd, even and thread classes, in lists that use them, from the first item that has `moved`. */
export function* renumbering(items: Items, moved: (item: Item) => boolean = () => true): Generator<void> {
  let index = 0;
  let threads = 0;
  let isShifted = false;
  for (const item of items.values()) {
    const place = index++;
    const threadPlace = item.parent ? undefined : threads++;
    isShifted ||= moved(item);
    if (!isShifted) continue;
    const { element, depth } = item;
    const { classList } = element;
    const oldDepth = /\bdepth-\d+/.exec(classList.value)?.[0];
    if (oldDepth && oldDepth !== `depth-${depth}`) classList.replace(oldDepth, `depth-${depth}`);
    const classes = positionClasses(place, threadPlace);
    if (classList.contains('odd') || classList.contains('even'))
      for (const [name, isOn] of Object.entries(classes)) classList.toggle(name, isOn);
    yield;
  }
}
