// Finds a comment's text among whatever else the theme prints around it.
import type { Dialect } from '../../markup/dialect.js';
import { partOf } from '../../markup/reading/parts.js';
import { REPLY_TO } from '../../render/reply-to.js';

type Holder = Parameters<typeof partOf>[0];

const PARAGRAPH = 'p:not([class])';

/** One element that contains only the comment's text, or else the text's paragraphs. */
export function textBlocksOf(item: Holder, dialect: Dialect): HTMLElement[] {
  const { children } = item;
  const metadata = `${dialect.authorName},${dialect.authorBlock},${dialect.replyLink},time,.avatar,form`;
  const isPlain = (block: Element): boolean =>
    !block.matches(metadata) &&
    !block.querySelector(metadata) &&
    !children.some(({ element }) => block.contains(element));

  // Some themes put the text's class on a wrapper too.
  let marked: HTMLElement | undefined;
  for (
    let inner = partOf(item, dialect.text);
    inner;
    inner = partOf({ element: inner, children }, dialect.text)
  )
    marked = inner;
  if (marked && isPlain(marked)) return [marked];

  const scope = marked ? { element: marked, children } : item;
  const holder = partOf(scope, `${PARAGRAPH}:not(:has(${metadata}),blockquote *)`)?.parentElement ?? marked;
  if (!holder) return [];
  if (holder !== item.element && isPlain(holder)) return [holder];
  return [...holder.querySelectorAll<HTMLElement>(`:scope>:is(p,:not([class])):not(.${REPLY_TO})`)].filter(
    isPlain,
  );
}

export function firstTextBlockOf(item: Holder, dialect: Dialect): HTMLElement | undefined {
  return textBlocksOf(item, dialect)[0] ?? partOf(item, 'p');
}
