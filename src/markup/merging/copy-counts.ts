// Copies a discussion's comment counts from a freshly fetched page.
import { textNodesOf } from '../../render/text-nodes.js';
import type { Dialect } from '../dialect.js';
import { HEADING } from '../reading/markers.js';
import { sanitizeElement } from '../sanitize.js';
import { blocksAbove, COUNT_NUMBER, findHeading, linksTo } from './count-heading.js';
import { twinOf } from './twins.js';

const NOT_A_COUNT = 'form,nav,script,style,load-more,comment-form,.navigation';
const SHORT_TEXT_WITH_NUMBER = /^\D{0,40}\d[\d\s,.]*\D{0,40}$/;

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

/** "Leave a comment" leads to the form and "1 Comment" to the list, so the fragment does not tell links apart. */
function kindOf(link: Element): string {
  return `${link.getAttribute('href')?.split('#')[0]} ${link.className}`;
}

function copyLinkedCounts(freshPage: Document, liveList: Element, dialect: Dialect): void {
  const [freshLinks, liveLinks] = [linksTo(liveList, dialect, freshPage), linksTo(liveList, dialect)];
  for (const live of liveLinks) {
    const isAlike = (link: Element): boolean => kindOf(link) === kindOf(live);
    const [twins, siblings] = [freshLinks.filter(isAlike), liveLinks.filter(isAlike)];
    // If one page has more links of a kind, only a number shows which carries the count.
    const hasNumber = ({ textContent }: Element): boolean => COUNT_NUMBER.test(textContent);
    const fresh = twins.length === siblings.length ? twins[siblings.indexOf(live)] : twins.find(hasNumber);
    if (!fresh || (twins.length !== siblings.length && !hasNumber(live))) continue;
    if (fresh.textContent === live.textContent) continue;
    live.setAttribute('href', fresh.getAttribute('href') ?? '');
    const [freshTexts, liveTexts] = [textNodesOf(fresh), textNodesOf(live)];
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
  // A heading for zero comments may be the same heading with other markup.
  const above = below.previousElementSibling;
  if (!above?.matches(HEADING) || twinOf(above, blocksAbove(freshList, dialect)))
    below.before(sanitizeElement(fresh, dialect));
}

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

/** Replaces a title such as "Be the first to comment" with the server's current one, unless the form has a title of ours. */
export function syncFormTitle(freshForm: Element, liveForm: Element, dialect: Dialect): void {
  const [fresh, live] = [freshForm, liveForm].map((form) => {
    const isReply = Number(form.querySelector<HTMLInputElement>(dialect.parentField)?.value) > 0;
    const title = form.closest(dialect.formBox)?.querySelector(dialect.formTitle);
    return isReply || title?.hasAttribute('data-retitled') ? undefined : title?.firstChild;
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

/** For when the last comment is gone, and the server's `page` has another heading or none. */
export function dropCount(page: Document, list: Element, dialect: Dialect): void {
  copyLinkedCounts(page, list, dialect);
  const heading = findHeading(list, dialect);
  if (!(heading instanceof HTMLElement)) return;
  const fresh = twinOf(heading, page.querySelectorAll(`:is(${dialect.area}) ${heading.localName}`));
  if (fresh) return replaceContent(heading, fresh, dialect);
  heading.replaceChildren();
  heading.style.display = 'none';
}
