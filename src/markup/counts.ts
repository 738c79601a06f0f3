import { areaOf } from './discussions.js';
import { sanitizeSite } from './sanitize.js';
import { twinOf } from './signature.js';

export const HEADING = 'h1,h2,h3,h4,h5,h6';
const NOT_A_COUNT = 'form,nav,script,style,load-more,comment-form,.comment-respond,.navigation';

/** What stands above the list in its area, nearest first. */
export function blocksAbove(list: Element): Element[] {
  const blocks: Element[] = [];
  const area = areaOf(list.closest('comment-list') ?? list);
  for (let node: Element | null = list; node && node !== area; node = node.parentElement) {
    for (let block = node.previousElementSibling; block; block = block.previousElementSibling)
      blocks.push(block);
  }
  return blocks;
}

function replaceContent(live: Element, fresh: Element): void {
  if (live.textContent !== fresh.textContent) {
    live.replaceChildren(...(sanitizeSite(fresh).firstElementChild?.childNodes ?? []));
  }
}

/** Copies the server's wording of the count, in any language: headings, and short texts with a number. */
function copyCount(fresh: Element, live?: Element): void {
  if (!live || live.matches(NOT_A_COUNT) || live.textContent === fresh.textContent) return;
  const isNumber = !live.firstElementChild && /^\D{0,40}\d[\d\s,.]*\D{0,40}$/.test(fresh.textContent.trim());
  if (isNumber || live.matches(HEADING)) return replaceContent(live, fresh);
  copyCounts(fresh.children, live.children);
}

function copyCounts(fresh: Iterable<Element>, live: Iterable<Element>): void {
  const unmatched = new Set(live);
  for (const element of fresh) {
    const twin = twinOf(element, unmatched);
    if (twin) unmatched.delete(twin);
    copyCount(element, twin);
  }
}

/** Brings the count heading up to date from a newer page. `selector` names it where it is not above the list. */
export function syncCounts(freshList: Element, liveList: Element, selector?: string | null): void {
  if (!selector) return copyCounts(blocksAbove(freshList), blocksAbove(liveList));
  const fresh = freshList.ownerDocument.querySelectorAll(selector);
  document.querySelectorAll(selector).forEach((live, index) => replaceContent(live, fresh[index] ?? live));
}
