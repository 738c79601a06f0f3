import { ancestorsOf, follows } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { areaOf } from '../reading/discussions.js';
import { HEADING } from '../reading/markers.js';
import { sanitizeElement } from '../sanitize.js';
import { twinOf } from './twins.js';

const NOT_A_COUNT = 'form,nav,script,style,load-more,comment-form,.navigation';
const NUMBER = /\d+(?:[,.\s]\d{3})*/;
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

/** Links to the discussion often carry its count: "8 Comments" in a post's byline, or a tab's "Reviews (2)". */
function linksTo(list: Element, dialect: Dialect, page = document): HTMLAnchorElement[] {
  const area = areaOf(list, dialect);
  const targets = [...ancestorsOf(list), ...document.querySelectorAll(`${dialect.area},${dialect.formBox}`)];
  // WordPress links to `#comments` whether the theme has such an element or not.
  const ids = ['comments', ...targets.map(({ id }) => id).filter(Boolean)];
  const selector = ids.map((id) => `a[href$="#${CSS.escape(id)}"]`).join();
  return [...page.querySelectorAll<HTMLAnchorElement>(selector)].filter(
    (link) =>
      !link.closest(`${dialect.area},${dialect.formBox},comment-list,load-more`) &&
      // Without a name of its own, the area may be the whole article.
      !(area.contains(link) && !follows(list, link)),
  );
}

function textsOf(element: Element): Text[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode()) texts.push(walker.currentNode as Text);
  return texts;
}

/** "Leave a comment" leads to the form and "1 Comment" to the list, so the fragment does not tell links apart. */
function kindOf(link: Element): string {
  return `${link.getAttribute('href')?.split('#')[0]} ${link.className}`;
}

function copyLinkedCounts(freshPage: Document, liveList: Element, dialect: Dialect): void {
  const [freshLinks, liveLinks] = [linksTo(liveList, dialect, freshPage), linksTo(liveList, dialect)];
  for (const live of liveLinks) {
    const isAlike = (link: Element): boolean => kindOf(link) === kindOf(live);
    const [twins, siblings] = [freshLinks.filter(isAlike), liveLinks.filter(isAlike)];
    // Where one page has more of a kind, only a number tells which carries the count.
    const hasNumber = ({ textContent }: Element): boolean => NUMBER.test(textContent);
    const fresh = twins.length === siblings.length ? twins[siblings.indexOf(live)] : twins.find(hasNumber);
    if (!fresh || (twins.length !== siblings.length && !hasNumber(live))) continue;
    if (fresh.textContent === live.textContent) continue;
    live.setAttribute('href', fresh.getAttribute('href') ?? '');
    const [freshTexts, liveTexts] = [textsOf(fresh), textsOf(live)];
    // The sanitizer would drop an icon.
    if (freshTexts.length !== liveTexts.length) replaceContent(live, fresh, dialect);
    else liveTexts.forEach((text, place) => (text.data = freshTexts[place]?.data ?? ''));
  }
}

/** A list with nothing but held comments may have come without a heading. */
function addHeading(freshList: Element, liveList: Element, dialect: Dialect): void {
  const fresh = freshList.previousElementSibling;
  if (!fresh?.matches(HEADING) || twinOf(fresh, blocksAbove(liveList, dialect))) return;
  let below = liveList;
  while (below.previousElementSibling?.matches('[data-extra],load-more'))
    below = below.previousElementSibling;
  // The heading for no comments may merely look different.
  const above = below.previousElementSibling;
  if (!above?.matches(HEADING) || twinOf(above, blocksAbove(freshList, dialect)))
    below.before(sanitizeElement(fresh, dialect));
}

/** Brings the counts up to date from a newer page. */
export function syncCounts(freshList: Element, liveList: Element, dialect: Dialect): void {
  if (dialect.count) {
    const fresh = freshList.ownerDocument.querySelectorAll(dialect.count);
    document
      .querySelectorAll(dialect.count)
      .forEach((live, index) => replaceContent(live, fresh[index] ?? live, dialect));
  } else {
    addHeading(freshList, liveList, dialect);
    copyCounts(blocksAbove(freshList, dialect), blocksAbove(liveList, dialect), dialect);
  }
  copyLinkedCounts(freshList.ownerDocument, liveList, dialect);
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

function findHeading(list: Element, dialect: Dialect): Element | null | undefined {
  if (dialect.count) return document.querySelector(dialect.count);
  return blocksAbove(list, dialect)
    .map((block) => (block.matches(HEADING) ? block : block.querySelector(HEADING)))
    .find((heading) => heading && !heading.closest(`nav,${dialect.formBox}`));
}

/** The last comment has gone, and the server's `page` has another heading or none. */
export function dropCount(page: Document, list: Element, dialect: Dialect): void {
  copyLinkedCounts(page, list, dialect);
  const heading = findHeading(list, dialect);
  if (!(heading instanceof HTMLElement)) return;
  const fresh = twinOf(heading, page.querySelectorAll(`:is(${dialect.area}) ${heading.localName}`));
  if (fresh) return replaceContent(heading, fresh, dialect);
  heading.replaceChildren();
  heading.style.display = 'none';
}

function textWithNumber(element: Element): Text | undefined {
  return textsOf(element).find(({ data }) => NUMBER.test(data));
}

function numberIn({ data }: Text): number {
  return Number(NUMBER.exec(data)?.[0].replace(/\D/g, ''));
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
    text.data = keepsWording ? text.data.replace(NUMBER, String(total)) : wording(total);
  }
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
  const old = text ? numberIn(text) : 1;
  const total = update(old);
  if (total === old) return;
  showLinkedTotal(list, dialect, [old, total], wording);
  if (text && old > 1 && total > 1) text.data = text.data.replace(NUMBER, String(total));
  else if (text || hadOne || total <= 2) heading.textContent = wording(total);
}
