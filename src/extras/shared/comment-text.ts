// Finds a comment's own words, whatever else the theme prints around them.
import type { Dialect } from '../../markup/dialect.js';
import { partOf } from '../../markup/reading/parts.js';

type Holder = Parameters<typeof partOf>[0];

const PARAGRAPH = 'p:not([class])';

/** One element that holds nothing but the words, or else their paragraphs. */
export function textBlocksOf(item: Holder, dialect: Dialect): HTMLElement[] {
  const { children } = item;
  const furniture = `${dialect.authorName},${dialect.authorBlock},${dialect.replyLink},time,.avatar,form`;
  const isPlain = (block: Element): boolean =>
    !block.matches(furniture) &&
    !block.querySelector(furniture) &&
    !children.some(({ element }) => block.contains(element));

  // Some themes give the name of the words to a wrapper too.
  let marked: HTMLElement | undefined;
  for (
    let inner = partOf(item, dialect.text);
    inner;
    inner = partOf({ element: inner, children }, dialect.text)
  )
    marked = inner;
  if (marked && isPlain(marked)) return [marked];

  const scope = marked ? { element: marked, children } : item;
  const holder = partOf(scope, `${PARAGRAPH}:not(:has(${furniture}),blockquote *)`)?.parentElement ?? marked;
  if (!holder) return [];
  if (holder !== item.element && isPlain(holder)) return [holder];
  return [...holder.querySelectorAll<HTMLElement>(':scope>:is(p,:not([class]))')].filter(isPlain);
}

/** The first of those. */
export function firstTextBlockOf(item: Holder, dialect: Dialect): HTMLElement | undefined {
  return textBlocksOf(item, dialect)[0] ?? partOf(item, 'p');
}
