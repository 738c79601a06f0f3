import type { Dialect } from '../dialect.js';

interface Holder {
  element: Element;
  nodes?: Element[];
  children: { element: Element }[];
}

/** The first match that is the comment's own, and not part of a reply or of the reply form. */
export function partOf(
  { element, nodes = [element], children }: Holder,
  selector: string,
): HTMLElement | undefined {
  const isOwn = (part: Element): boolean =>
    !part.closest('form') && !children.some((child) => child.element.contains(part));
  // The first match is usually right, which avoids searching all the replies.
  const first = nodes[0]?.querySelector<HTMLElement>(selector);
  if (first && isOwn(first)) return first;
  return nodes.flatMap((node) => [...node.querySelectorAll<HTMLElement>(selector)]).find(isOwn);
}

export function authorOf(item: Holder, { authorName, authorBlock, text }: Dialect): string | undefined {
  const name = partOf(item, `:is(${authorName}):not(:is(${text}) p *)`) ?? partOf(item, authorBlock);
  return name?.textContent.trim();
}
