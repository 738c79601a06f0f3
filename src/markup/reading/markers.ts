// Finds the elements whose ids stand for comments, and the nodes that belong to each.
import type { Dialect } from '../dialect.js';

/** An element with the id of the comment that it stands for. */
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

/** The most frequent kind of id in a part of the page that is about comments, and does not hold the post. */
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
  // One alone could be anything, such as an advertisement.
  return markers.length > 1 ||
    markers[0]?.[0].matches(`li,dt,article,a,${HEADING},[id^=c],[class*=comment i]`)
    ? markers
    : [];
}

export function findMarkers(scope: ParentNode, dialect: Dialect): Marker[] {
  const markers: Marker[] = [];
  for (const element of scope.querySelectorAll<HTMLElement>(dialect.item || dialect.candidate)) {
    const id = knownId(element, dialect);
    if (id) markers.push([element, id]);
  }
  return markers.length > 0 || dialect.item ? markers : markersByStructure(scope);
}

/** What follows an element that cannot be a whole comment: a term, a heading or an empty anchor. */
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
