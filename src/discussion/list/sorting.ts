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

function reverse(threads: Item[]): void {
  const nodes = threads.toReversed().flatMap(nodesOf);
  const last = threads.at(-1);
  const end = last ? endOf(last).nextSibling : null;
  for (const node of nodes) {
    if (node.parentNode) moveBefore(node.parentNode, node, end);
  }
}

/** Reverses the threads. Where the list starts again with the page `top`, those that are not on it leave. */
export function turnRound(list: ShownList, merger: Merger, top?: Batch): void {
  // No thread may be left to tell the list's element by.
  list.useRoot(list.root);
  reverse(list.threads);
  if (top) {
    const staying = new Set(top.entries.map(({ id }) => id));
    for (const thread of list.threads) {
      const isBeingAnswered = nodesOf(thread).some((node) => holds(node, list.form));
      if (isBeingAnswered) list.strays.add(thread.id);
      else if (!staying.has(thread.id)) merger.park(thread);
    }
  }
  Array.from(renumbering(list.items()));
}
