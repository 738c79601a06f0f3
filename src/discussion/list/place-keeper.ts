import { pulseMarkOfItem } from '../../dialects/wordpress/tickets.js';
import { firstInView } from '../../render/hold-view.js';
import { write } from '../../support/storage.js';
import { extentOf, type Extent } from '../../thread/extent.js';
import { placeKeyOf } from './saved-place.js';
import type { ShownList } from './shown-list.js';

/** It is stored as it is. */
export interface Place extends Extent {
  /** The comment on the screen and its distance from the top, or without one that of the page. */
  id?: string;
  top: number;
  /** The pulse's revision when the newest of the replaced comments was made. */
  revision?: number;
}

function save(list: ShownList): void {
  const { model, hasSource, dialect } = list;
  const items = [...model.nodes.values()];
  const seen = firstInView(items.map(({ element }) => element));
  const isAsLoaded = !model.isSorted && model.progress.previous + model.progress.next === 0;
  // The browser finds the place in a page that is as it came.
  if (hasSource ? isAsLoaded && !seen : !model.isChanged) return;
  const revisions = [...model.outdated].map((id) => pulseMarkOfItem(model.nodes.get(id), dialect)?.revision);
  const place: Place = {
    ...extentOf(model, !hasSource),
    id: items.find(({ element }) => element === seen)?.id,
    top: (seen ?? document.documentElement).getBoundingClientRect().top,
    revision: revisions.reduce((a, b) => (a && b ? Math.max(a, b) : (a ?? b)), undefined),
  };
  write(placeKeyOf(list), { ...place }, 'sessionStorage');
}

/** Saves how far the reader has gone from the list that the page came with, when they leave. */
export function keepPlace(list: ShownList): void {
  addEventListener('pagehide', () => save(list), { signal: list.signal });
}
