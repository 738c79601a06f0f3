import { partOf } from '../../markup/reading/parts.js';
import { isHeld, isPinned } from '../../markup/reading/states.js';
import { firstInView } from '../../render/hold-view.js';
import { digest } from '../../support/digest.js';
import { write } from '../../support/storage.js';
import { extentOf, type Extent } from '../../thread/extent.js';
import { placeKeyOf } from './saved-place.js';
import type { ShownList } from './shown-list.js';

/** The reader's position in a list. Serialized to storage as is. */
export interface Place extends Extent {
  /** The first comment in the viewport and its offset from the top. Without an `id`, `top` is the page's offset. */
  id?: string;
  top: number;
  /** Digests by id, for the `outdated` comments that were still shown. */
  digests: Record<string, string | undefined>;
}

/** A digest of a comment's text, parent and state. Undefined if its text cannot be found. */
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
  // The browser restores the scroll position itself if the list is unchanged.
  if (hasSource ? isAsLoaded && !seen : !model.isChanged) return;
  const place: Place = {
    ...extentOf(model, !hasSource),
    id: items.find(({ element }) => element === seen)?.id,
    top: (seen ?? document.documentElement).getBoundingClientRect().top,
    digests: Object.fromEntries([...model.outdated].map((id) => [id, digestOf(list, id)])),
  };
  write(placeKeyOf(list), place, 'sessionStorage');
}

/** On `pagehide`, saves what the reader has loaded and sorted, and their scroll position. */
export function keepPlace(list: ShownList): void {
  addEventListener('pagehide', () => save(list), { signal: list.signal });
}
