// How much a reader has loaded beyond the initial list, so that it can be restored after a reload.
import { isFromSource } from './ids.js';
import type { ListModel } from './list-model.js';
import type { Order, Sorting } from './order.js';
import { WAYS, type Way } from './pages.js';
import { isBeyond, type Span } from './span.js';
import type { ListNode } from './tree.js';

/** Saved to storage as is. */
export interface Extent extends Record<Way, number> {
  /** Unset for the server's own order. `previous` and `next` count the pages loaded since the last sorting. */
  sorting?: Sorting;
  /** The server's order, which a page with one thread does not reveal. */
  order?: Order;
  /** The ways in which nothing was left to load. */
  ends: Way[];
  /** This and the fields below are only for a server's own pages, which may have shifted or come from a cache. */
  span?: Span;
  /** The ids of the comments that were shown, and of those that had been replaced or removed. */
  shown: string[];
  outdated: string[];
}

/** The most pages that are loaded again, and the most that are loaded beyond the number that the reader had. */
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
export function lacksThreads<Node extends ListNode<Node>>(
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
