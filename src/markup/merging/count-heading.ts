import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { areaOf } from '../reading/discussions.js';
import { HEADING } from '../reading/markers.js';
import { sanitizeElement } from '../sanitize.js';
import { twinOf } from './twins.js';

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
  if (live.textContent === fresh.textContent) return;
  if (!live.hasChildNodes() && live instanceof HTMLElement) live.style.removeProperty('display');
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
export function syncFormTitle(freshForm: Element, liveForm: Element, dialect: Dialect): void {
  const [fresh, live] = [freshForm, liveForm].map((form) => {
    const isReply = Number(form.querySelector<HTMLInputElement>(dialect.parentField)?.value) > 0;
    return isReply ? undefined : form.closest(dialect.formBox)?.querySelector(dialect.formTitle)?.firstChild;
  });
  if (fresh instanceof Text && live instanceof Text && fresh.data !== live.data) live.data = fresh.data;
}

/** The digits of the count above a list, for telling whether it has changed. */
export function countDigits(list: Element | undefined, dialect: Dialect): string {
  const blocks = list ? blocksAbove(list, dialect) : [];
  return blocks
    .filter((block) => !block.querySelector('a,form,button'))
    .map((block) => block.textContent.replace(/\D/g, ''))
    .join('');
}

const NUMBER = /\d+(?:[,.\s]\d{3})*/;

function findHeading(list: Element, dialect: Dialect): Element | null | undefined {
  if (dialect.count) return document.querySelector(dialect.count);
  return blocksAbove(list, dialect)
    .map((block) => (block.matches(HEADING) ? block : block.querySelector(HEADING)))
    .find((heading) => heading && !heading.closest(`nav,${dialect.formBox}`));
}

/** The last comment has gone, and the server's `page` has another heading or none. */
export function dropCount(page: Document, list: Element, dialect: Dialect): void {
  const heading = findHeading(list, dialect);
  if (!(heading instanceof HTMLElement)) return;
  const fresh = twinOf(heading, page.querySelectorAll(`:is(${dialect.area}) ${heading.localName}`));
  if (fresh) return replaceContent(heading, fresh, dialect);
  heading.replaceChildren();
  heading.style.display = 'none';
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
 * wording can stay; otherwise the heading gets `wording`. One without a number counts only if the list `hadOne` comment.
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
  const old = text ? Number(NUMBER.exec(text.data)?.[0].replace(/\D/g, '')) : 1;
  const total = update(old);
  if (total === old) return;
  if (text && old > 1 && total > 1) text.data = text.data.replace(NUMBER, String(total));
  else if (text || hadOne || total <= 2) heading.textContent = wording(total);
}
