import { isObject, objectAt } from '../../support/json-values.js';
import { oneOf } from '../../support/setting-values.js';
import type { Stored } from '../../support/storage.js';
import type { Dated } from '../../thread/order.js';
import { WAYS } from '../../thread/pages.js';
import { digestOf, type Place } from './place-keeper.js';
import { restore } from './restore.js';
import type { Sorter } from './sorter.js';

function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((each) => typeof each === 'string') : [];
}

function ageIn(value: unknown): Dated | undefined {
  return isObject(value) ? { id: String(value.id), date: Number(value.date ?? NaN) } : undefined;
}

/** Earlier releases have saved only the order, the numbers of pages and the comment on the screen. */
function placeFrom(saved: Stored): Place {
  const [span, digests] = [objectAt(saved.span), objectAt(saved.digests)];
  const [oldest, newest] = [ageIn(span.oldest), ageIn(span.newest)];
  return {
    sorting: oneOf(saved.sorting, 'asc', 'desc', 'likes'),
    order: oneOf(saved.order, 'asc', 'desc'),
    previous: Number(saved.previous) || 0,
    next: Number(saved.next) || 0,
    ends: WAYS.filter((way) => textsIn(saved.ends).includes(way)),
    span: oldest && newest && { oldest, newest },
    shown: textsIn(saved.shown),
    outdated: textsIn(saved.outdated),
    digests: Object.fromEntries(Object.entries(digests).map(([id, value]) => [id, String(value)])),
    id: typeof saved.id === 'string' ? saved.id : undefined,
    top: Number(saved.top),
  };
}

/** Restores the reader's list and scroll position. Does not scroll if the reader has interacted in the meantime. */
export async function returnToPlace(sorter: Sorter, saved: Stored, started: Promise<void>): Promise<void> {
  const { list } = sorter.loader;
  const place = placeFrom(saved);
  // Unless the page comes from a cache, it has the reader's changes already.
  const isCurrent = (id: string): boolean => !!place.digests[id] && place.digests[id] === digestOf(list, id);
  await restore(sorter, { ...place, outdated: place.outdated.filter((id) => !isCurrent(id)) }, started).catch(
    console.warn,
  );

  // If the saved comment is gone, use the next one.
  const ids = place.id ? [place.id, ...place.shown.slice(place.shown.indexOf(place.id) + 1)] : [];
  const shown = list.items();
  const seen = place.id
    ? shown.get(ids.find((id) => shown.has(id)) ?? '')?.element
    : document.documentElement;
  if (seen && !saved.hasMoved) {
    // This also works for a list inside its own scroll container.
    seen.scrollIntoView({ behavior: 'instant' });
    scrollBy({ top: seen.getBoundingClientRect().top - place.top, behavior: 'instant' });
  }
}
