import { COMMENT_TEXT } from './items.js';

interface Holder {
  element: Element;
  children: { element: Element }[];
}

/** The first match that is the comment's own, and not part of a reply or of the reply form. */
export function partOf({ element, children }: Holder, selector: string): Element | undefined {
  return [...element.querySelectorAll(selector)].find(
    (part) => !part.closest('form') && !children.some((child) => child.element.contains(part)),
  );
}

export function authorOf(item: Holder): string | undefined {
  const outsideText = `:not(:is(${COMMENT_TEXT}) p *)`;
  const name = partOf(
    item,
    `:is(.fn,.wp-block-comment-author-name,.comment-author-name,[itemprop=name])${outsideText}`,
  );
  return (name ?? partOf(item, '.comment-author,.author'))?.textContent.trim();
}
