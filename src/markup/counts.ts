import { ancestorsOf } from '../render/dom.js';
import type { DetailedDialect, Dialect } from './dialect.js';
import { areaOf } from './discussions.js';
import { HEADING } from './markers.js';
import { sanitizeElement } from './sanitize.js';
import { twinOf } from './signature.js';

const NOT_A_COUNT = 'form,nav,script,style,load-more,comment-form,.navigation';
const SHORT_TEXT_WITH_NUMBER = /^\D{0,40}\d[\d\s,.]*\D{0,40}$/;

/** What stands above the list in its area, nearest first. */
export function blocksAbove(list: Element, dialect: Dialect): Element[] {
  // The heading may stand in one element with the comments.
  const first = list.firstElementChild;
  const blocks = first?.matches(HEADING) && !first.id ? [first] : [];
  const area = areaOf(list.closest('comment-list') ?? list, dialect);
  for (let node: Element | null = list; node && node !== area; node = node.parentElement) {
    for (let block = node.previousElementSibling; block; block = block.previousElementSibling)
      blocks.push(block);
  }
  return blocks;
}

function replaceContent(live: Element, fresh: Element, dialect: Dialect): void {
  if (live.textContent !== fresh.textContent)
    live.replaceChildren(...sanitizeElement(fresh, dialect).childNodes);
}

/** Copies the server's wording of the count, in any language: headings, and short texts with a number. */
function copyCounts(freshBlocks: Iterable<Element>, liveBlocks: Iterable<Element>, dialect: Dialect): void {
  const unmatched = new Set(liveBlocks);
  for (const fresh of freshBlocks) {
    const live = twinOf(fresh, unmatched);
    if (!live) continue;
    unmatched.delete(live);
    if (live.matches(`${NOT_A_COUNT},${dialect.formBox}`) || live.textContent === fresh.textContent) continue;
    const isNumber = live.childElementCount === 0 && SHORT_TEXT_WITH_NUMBER.test(fresh.textContent.trim());
    if (isNumber || live.matches(HEADING)) replaceContent(live, fresh, dialect);
    else copyCounts(fresh.children, live.children, dialect);
  }
}

/** Links to the discussion often carry its count: "8 Comments" in a post's header, or a tab's "Reviews (2)". */
function copyLinkedCounts(freshPage: Document, liveList: Element, dialect: Dialect): void {
  const ids = ancestorsOf(liveList)
    .map(({ id }) => id)
    .filter(Boolean);
  if (ids.length === 0) return;
  const selector = ids.map((id) => `a[href$="#${CSS.escape(id)}"]`).join();
  const fresh = [...freshPage.querySelectorAll(selector)].filter((link) => /\d/.test(link.textContent));
  for (const live of fresh.length > 0 ? document.querySelectorAll(selector) : []) {
    const isSame = (link: Element): boolean =>
      link.getAttribute('href') === live.getAttribute('href') && link.className === live.className;
    const twin = fresh.find(isSame);
    if (twin && !areaOf(liveList, dialect).contains(live)) replaceContent(live, twin, dialect);
  }
}

/** Brings the counts up to date from a newer page. */
export function syncCounts(freshList: Element, liveList: Element, dialect: Dialect): void {
  if (dialect.count) {
    const fresh = freshList.ownerDocument.querySelectorAll(dialect.count);
    document
      .querySelectorAll(dialect.count)
      .forEach((live, index) => replaceContent(live, fresh[index] ?? live, dialect));
  } else {
    copyCounts(blocksAbove(freshList, dialect), blocksAbove(liveList, dialect), dialect);
    copyLinkedCounts(freshList.ownerDocument, liveList, dialect);
  }
}

/** "Be the first to comment" gives way to the usual title. That of a reply stays. */
export function syncFormTitle(freshForm: Element, liveForm: Element, dialect: DetailedDialect): void {
  const [fresh, live] = [freshForm, liveForm].map((form) => {
    const isReply = Number(form.querySelector<HTMLInputElement>(dialect.parentField)?.value) > 0;
    return isReply ? undefined : form.closest(dialect.formBox)?.querySelector(dialect.formTitle)?.firstChild;
  });
  if (fresh instanceof Text && live instanceof Text && fresh.data !== live.data) live.data = fresh.data;
}
