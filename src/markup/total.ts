import { blocksAbove } from './counts.js';
import type { Dialect } from './dialect.js';
import { HEADING } from './markers.js';

const NUMBER = /\d+(?:[,.\s]\d{3})*/;

function findHeading(list: Element, dialect: Dialect): Element | null | undefined {
  if (dialect.count) return document.querySelector(dialect.count);
  return blocksAbove(list, dialect)
    .map((block) => (block.matches(HEADING) ? block : block.querySelector(HEADING)))
    .find((heading) => heading && !heading.closest(`nav,${dialect.formBox}`));
}

function textWithNumber(heading: Element): Text | undefined {
  const texts = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode as Text;
    if (NUMBER.test(text.data)) return text;
  }
  return undefined;
}

/**
 * Updates a server's count heading without the server's help. Only the number is changed while the
 * wording can stay; otherwise the heading gets `wording`.
 */
export function showTotal(
  list: Element,
  dialect: Dialect,
  update: (old: number) => number,
  wording: (total: number) => string,
): void {
  const heading = findHeading(list, dialect);
  if (!heading) return;
  const text = textWithNumber(heading);
  // "Comments" has no count to keep, while "One comment" has.
  if (!text && !/\s/.test(heading.textContent.trim())) return;
  const old = text ? Number(NUMBER.exec(text.data)?.[0].replace(/\D/g, '')) : 1;
  const total = update(old);
  if (total === old) return;
  if (text && old > 1 && total > 1) text.data = text.data.replace(NUMBER, String(total));
  else if (text || total <= 2) heading.textContent = wording(total);
}
