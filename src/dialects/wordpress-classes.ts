import type { Items } from '../markup/items.js';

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

/** Sets the depth, odd, even and thread classes anew, in lists that use them. */
export function renumber(items: Items): void {
  let threads = 0;
  [...items.values()].forEach(({ element: { classList }, parent, depth }, index) => {
    const oldDepth = /\bdepth-\d+/.exec(classList.value)?.[0];
    if (oldDepth && oldDepth !== `depth-${depth}`) classList.replace(oldDepth, `depth-${depth}`);
    const classes = positionClasses(index, parent ? undefined : threads);
    if (!parent) threads++;
    if (!classList.contains('odd') && !classList.contains('even')) return;
    for (const [name, isOn] of Object.entries(classes)) classList.toggle(name, isOn);
  });
}
