// Finds the elements whose ids identify comments, and the nodes that belong to each.
import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';

/** An element that identifies a comment, with that comment's id. */
export type Marker = [element: HTMLElement, id: string];

export const HEADING = 'h1,h2,h3,h4,h5,h6';
/** A prefix without digits, and then a hash or a number with whatever follows it. */
const ANY_ID = /^(\D*?)([\da-f]{8,}|\d.*)$/;
const ABOUT_COMMENTS = 'comment-list,:is([id*=comment i],[class*=comment i]):not(html,body)';

function knownId(element: HTMLElement, dialect: Dialect): string | undefined {
  const elementId = element.getAttribute('id') ?? '';
  if (dialect.item) {
    return element.dataset.commentId ?? element.dataset.id ?? /\d+$/.exec(elementId)?.[0] ?? elementId;
  }
  const id = dialect.itemId.exec(elementId)?.[1];
  if (!id || Number(id)) return id;
  // `comment-item-7` around `comment-7` is one comment.
  const number = /\d+$/.exec(id)?.[0];
  const inner = dialect.itemId.exec(element.querySelector(dialect.candidate)?.id ?? '')?.[1];
  if (number && inner === number) return number;
  return element.matches(dialect.itemLike) ? id : undefined;
}

/** The elements with the most frequent id prefix, in a part of the page that is about comments and excludes the post. */
function markersByStructure(scope: ParentNode): Marker[] {
  const kinds = new Map<string, Marker[]>();
  const title = (scope.ownerDocument ?? scope).querySelector('h1');
  for (const element of scope.querySelectorAll<HTMLElement>('[id],a[name]')) {
    const [, prefix = '', rest] =
      ANY_ID.exec(element.getAttribute('id') ?? element.getAttribute('name') ?? '') ?? [];
    const area = element.closest(ABOUT_COMMENTS);
    if (!rest || !area || area.contains(title) || element.closest('form,nav,svg')) continue;
    if (/comments|form|respond|list/i.test(prefix)) continue;
    if (!kinds.has(prefix)) kinds.set(prefix, []);
    kinds.get(prefix)?.push([element, rest.replace(/^0+(?=\d+$)/, '')]);
  }
  const [markers = []] = [...kinds.values()].sort((a, b) => b.length - a.length);
  // A single match could be anything, such as an advertisement.
  return markers.length > 1 ||
    markers[0]?.[0].matches(`li,dt,article,a,${HEADING},[id^=c],[class*=comment i]`)
    ? markers
    : [];
}

/** Yields the first match without searching the whole scope, as callers often need no more. */
function* candidatesIn(scope: ParentNode, dialect: Dialect): Generator<HTMLElement> {
  const selector = dialect.item || dialect.candidate;
  // The `<head>` often has a `<style>` whose id would match.
  const content = scope.nodeType === Node.DOCUMENT_NODE ? (scope.querySelector('body') ?? scope) : scope;
  const first = content.querySelector<HTMLElement>(selector);
  if (!first) return;
  yield first;
  for (const element of content.querySelectorAll<HTMLElement>(selector)) if (element !== first) yield element;
}

/** The markers whose ids the dialect recognises, in document order. */
export function* findKnownMarkers(scope: ParentNode, dialect: Dialect): Generator<Marker> {
  for (const element of candidatesIn(scope, dialect)) {
    const id = knownId(element, dialect);
    if (id) yield [element, id];
  }
}

export function* findMarkers(scope: ParentNode, dialect: Dialect): Generator<Marker> {
  let hasKnownIds = false;
  for (const marker of findKnownMarkers(scope, dialect)) {
    hasKnownIds = true;
    yield marker;
  }
  if (!hasKnownIds && !dialect.item) yield* markersByStructure(scope);
}

/** Whether an element after `list` has an id that is known to be a comment's. */
export function hasMarkerAfter(list: Element, dialect: Dialect): boolean {
  for (const block of [list, ...ancestorsOf(list)]) {
    for (let next = block.nextElementSibling; next; next = next.nextElementSibling) {
      const own = next.matches(dialect.item || dialect.candidate) ? [next as HTMLElement] : [];
      if ([...own, ...candidatesIn(next, dialect)].some((element) => knownId(element, dialect))) return true;
    }
  }
  return false;
}

/** `first` with the siblings that complete its comment, if it is a `<dt>`, a heading or an empty anchor. */
export function runFrom(first: HTMLElement): HTMLElement[] {
  const run = [first];
  const belongs = (next: Element): boolean => {
    if (first.localName === 'dt') return next.localName === 'dd';
    if (first.matches(HEADING)) return !next.matches(`${HEADING},form,nav,load-more,:has(form,${HEADING})`);
    return run.length === 1 && first.matches(':is(a,span):empty');
  };
  for (let next = first.nextElementSibling; next && belongs(next); next = next.nextElementSibling)
    run.push(next as HTMLElement);
  return run;
}
