// How far a reader has gone from the list that the page came with, so that they can get it back after a reload.
import { isFromSource } from './ids.js';
import type { ListModel } from './list-model.js';
import type { Order, Sorting } from './order.js';
import { WAYS, type Way } from './pages.js';
import { isBeyond, type Span } from './span.js';
import type { ListNode } from './tree.js';

/** It is stored as it is. */
export interface Extent extends Record<Way, number> {
  /** Unless it is the server's. `previous` and `next` are how many pages were loaded since. */
  sorting?: Sorting;
  /** The server's, which a page with one thread does not tell. */
  order?: Order;
  /** The ways in which there was nothing more. */
  ends: Way[];
  /** The rest is only for a server's own pages, which may have shifted, or come from a cache. */
  span?: Span;
  /** The ids of the comments that were shown, and of those that had been replaced or removed. */
  shown: string[];
  outdated: string[];
}

/** The most pages that are loaded again, and the most that may have come on top of the reader's own. */
const MAX_PAGES = 200;
const MAX_NEW_PAGES = 25;

export function extentOf<Node extends ListNode<Node>>(model: ListModel<Node>, isFromPages: boolean): Extent {
  const shown = isFromPages ? [...model.nodes.keys()].filter((id) => !isFromSource({ id })) : [];
  return {
    ...model.progress,
    sorting: model.isSorted ? model.sorting : undefined,
    order: model.isSorted || model.hasOwnOrder ? undefined : model.knownOrder,
    ends: isFromPages ? WAYS.filter((way) => !model.more[way]) : [],
    span: isFromPages && !model.ranks ? model.span : undefined,
    shown,
    outdated: isFromPages ? [...model.outdated] : [],
  };
}

/** Whether a list that has loaded so many `pages` in one way still lacks threads that the reader had. */
export function fallsShort<Node extends ListNode<Node>>(
  model: ListModel<Node>,
  extent: Extent,
  way: Way,
  pages: number,
): boolean {
  if (!model.more[way] || pages >= Math.min(extent[way] + MAX_NEW_PAGES, MAX_PAGES)) return false;
  if (extent.ends.includes(way)) return true;
  const end = model.wayTo('oldest') === way ? 'oldest' : 'newest';
  const [had, has] = [extent.span?.[end], model.span?.[end]];
  if (!had) return pages < extent[way];
  return !model.isPlaced(String(had.id)) && (!has || isBeyond(had, has, end) || pages < extent[way]);
}
