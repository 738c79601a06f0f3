import { partOf } from '../../markup/reading/parts.js';
import { isPinned } from '../../markup/reading/pins.js';
import { isHeld } from '../../markup/reading/states.js';
import { firstInView } from '../../render/hold-view.js';
import { digest } from '../../support/digest.js';
import { write } from '../../support/storage.js';
import { extentOf, type Extent } from '../../thread/extent.js';
import { placeKeyOf } from './saved-place.js';
import type { ShownList } from './shown-list.js';

/** It is stored as it is. */
export interface Place extends Extent {
  /** The comment on the screen and its distance from the top, or without one that of the page. */
  id?: string;
  top: number;
  /** By id, for those of the `outdated` comments that were still shown. */
  digests: Record<string, string | undefined>;
}

/** Stands for a comment's text, parent and state. Gives nothing where the text cannot be found. */
export function digestOf({ model, dialect }: ShownList, id: string): string | undefined {
  const item = model.nodes.get(id);
  const text = item && partOf(item, dialect.text)?.textContent;
  return text && digest([text, item.parent, isPinned(item), isHeld(item, dialect)].join());
}

function save(list: ShownList): void {
  const { model, hasSource } = list;
  const items = [...model.nodes.values()];
  const seen = firstInView(items.map(({ element }) => element));
  const isAsLoaded = !model.isSorted && model.progress.previous + model.progress.next === 0;
  // The browser finds the place in a page that is as it came.
  if (hasSource ? isAsLoaded && !seen : !model.isChanged) return;
  const place: Place = {
    ...extentOf(model, !hasSource),
    id: items.find(({ element }) => element === seen)?.id,
    top: (seen ?? document.documentElement).getBoundingClientRect().top,
    digests: Object.fromEntries([...model.outdated].map((id) => [id, digestOf(list, id)])),
  };
  write(placeKeyOf(list), place, 'sessionStorage');
}

/** Saves how far the reader has gone from the list that the page came with, when they leave. */
export function keepPlace(list: ShownList): void {
  addEventListener('pagehide', () => save(list), { signal: list.signal });
}
