import type { DetailedDialect } from './dialect.js';

interface Holder {
  element: Element;
  children: { element: Element }[];
}

/** The first match that is the comment's own, and not part of a reply or of the reply form. */
export function partOf({ element, children }: Holder, selector: string): HTMLElement | undefined {
  return [...element.querySelectorAll<HTMLElement>(selector)].find(
    (part) => !part.closest('form') && !children.some((child) => child.element.contains(part)),
  );
}

export function authorOf(
  item: Holder,
  { authorName, authorBlock, text }: DetailedDialect,
): string | undefined {
  const name = partOf(item, `:is(${authorName}):not(:is(${text}) p *)`) ?? partOf(item, authorBlock);
  return name?.textContent.trim();
}
