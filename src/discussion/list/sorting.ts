// Moves the threads that are shown into another order. Pinned ones stay on top.
import { renumbering } from '../../dialects/wordpress/positions.js';
import { endOf } from '../../markup/merging/merge.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { holds } from '../../render/dom.js';
import { moveBefore } from '../../render/move.js';
import type { Merger } from './merger.js';
import type { ShownList } from './shown-list.js';

function nodesOf(thread: Item): Element[] {
  return [...new Set([...thread.nodes, endOf(thread)])];
}

/** `threads` are all that are not pinned, in their new order. */
export function rearrange(list: ShownList, threads: Item[]): void {
  const nodes = threads.flatMap(nodesOf);
  const last = list.threads.at(-1);
  const end = last ? endOf(last).nextSibling : null;
  for (const node of nodes) {
    if (node.parentNode) moveBefore(node.parentNode, node, end);
  }
  Array.from(renumbering(list.items()));
}

/** Takes out the threads that are not on the page `top`, or without one all, as the list starts again. */
export function clear(list: ShownList, merger: Merger, top?: Batch): void {
  // No thread may be left to tell the list's element by.
  list.useRoot(list.root);
  const staying = new Set(top?.entries.map(({ id }) => id));
  for (const thread of list.unpinnedThreads) {
    const isBeingAnswered = nodesOf(thread).some((node) => holds(node, list.form));
    if (isBeingAnswered) list.strays.add(thread.id);
    else if (!staying.has(thread.id)) merger.park(thread);
  }
  Array.from(renumbering(list.items()));
}
