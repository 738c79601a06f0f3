// Finds a discussion's comment counts in this page, and updates them when there is no fresh page to copy from.
import { ancestorsOf, follows } from '../../render/dom.js';
import { textNodesOf } from '../../render/text-nodes.js';
import type { Dialect } from '../dialect.js';
import { areaOf } from '../reading/discussions.js';
import { HEADING } from '../reading/markers.js';

export const COUNT_NUMBER = /\d+(?:[,.\s]\d{3})*/;

/** The elements before the list in its area, nearest first. */
export function blocksAbove(list: Element, dialect: Dialect): Element[] {
  // The heading may be inside the list's element.
  const first = list.firstElementChild;
  const blocks = first?.matches(HEADING) && !first.id ? [first] : [];
  const area = areaOf(list.closest('comment-list') ?? list, dialect);
  for (let node: Element | null = list; node && node !== area; node = node.parentElement) {
    for (let block = node.previousElementSibling; block; block = block.previousElementSibling)
      blocks.push(block);
  }
  return blocks;
}

/** Links to the discussion often carry its count: "8 Comments" in a post's byline, or a tab's "Reviews (2)". */
export function linksTo(list: Element, dialect: Dialect, page = document): HTMLAnchorElement[] {
  const area = areaOf(list, dialect);
  const targets = [...ancestorsOf(list), ...document.querySelectorAll(`${dialect.area},${dialect.formBox}`)];
  // WordPress links to `#comments` whether the theme has such an element or not.
  const ids = ['comments', ...targets.map(({ id }) => id).filter(Boolean)];
  const selector = ids.map((id) => `a[href$="#${CSS.escape(id)}"]`).join();
  return [...page.querySelectorAll<HTMLAnchorElement>(selector)].filter(
    (link) =>
      !link.closest(`${dialect.area},${dialect.formBox},comment-list,load-more`) &&
      // If no container is recognised, the area may be the whole article.
      !(area.contains(link) && !follows(list, link)),
  );
}

export function findHeading(list: Element, dialect: Dialect): Element | null | undefined {
  if (dialect.count) return document.querySelector(dialect.count);
  return blocksAbove(list, dialect)
    .map((block) => (block.matches(HEADING) ? block : block.querySelector(HEADING)))
    .find((heading) => heading && !heading.closest(`nav,${dialect.formBox}`));
}

function textWithNumber(element: Element): Text | undefined {
  return textNodesOf(element).find(({ data }) => COUNT_NUMBER.test(data));
}

function numberIn({ data }: Text): number {
  return Number(COUNT_NUMBER.exec(data)?.[0].replace(/\D/g, ''));
}

/** Updates this page's links to the discussion that show its `old` count, without the server's help. */
export function showLinkedTotal(
  list: Element,
  dialect: Dialect,
  [old, total]: [old: number, total: number],
  wording: (total: number) => string,
): void {
  for (const link of old === total ? [] : linksTo(list, dialect)) {
    const text = textWithNumber(link);
    const isHere = link.pathname === location.pathname && [location.search, ''].includes(link.search);
    if (!text || numberIn(text) !== old || !isHere) continue;
    const keepsWording = (old > 1 && total > 1) || !/\p{L}/u.test(text.data);
    text.data = keepsWording ? text.data.replace(COUNT_NUMBER, String(total)) : wording(total);
  }
}

/**
 * Updates the count heading without the server's help: only its number if the phrase still fits, or else with `wording`.
 * A heading without a number is taken for a count only if the list `hadOne` comment or the new total is at most 2.
 */
export function showTotal(
  list: Element,
  dialect: Dialect,
  update: (old: number) => number,
  wording: (total: number) => string,
  hadOne: boolean,
): void {
  const heading = findHeading(list, dialect);
  if (!heading) return;
  const text = textWithNumber(heading);
  // "Comments" has no count to keep, while "One comment" has.
  if (!text && !/\s/.test(heading.textContent.trim())) return;
  const old = text ? numberIn(text) : 1;
  const total = update(old);
  if (total === old) return;
  showLinkedTotal(list, dialect, [old, total], wording);
  if (text && old > 1 && total > 1) text.data = text.data.replace(COUNT_NUMBER, String(total));
  else if (text || hadOne || total <= 2) heading.textContent = wording(total);
}
