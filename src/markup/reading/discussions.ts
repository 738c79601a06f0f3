import { ancestorsOf, holds, isList } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { eachItem, type Item } from './items.js';
import { findKnownMarkers, hasMarkerAfter } from './markers.js';

/** A list of comments and the form that posts to it. Either may be missing. */
export interface DiscussionMarkup {
  list?: HTMLElement;
  form?: HTMLFormElement;
}

const OURS = '[data-extra],[data-rendered]';

export function postIdOf(form: Element | undefined, dialect: Dialect): string | undefined {
  return form?.querySelector<HTMLInputElement>(dialect.postField)?.value;
}

/** The part of the page around a list that holds its heading and page links. */
export function areaOf(list: Element, dialect: Dialect): Element {
  return list.parentElement?.closest(dialect.area) ?? list.parentElement ?? list;
}

function isCommentForm(form: HTMLFormElement, threads: Item[], dialect: Dialect): boolean {
  const isWrittenByCommenter = !!form.closest(`:is(${dialect.candidate}) :is(${dialect.text})`);
  if (!form.querySelector('textarea') || isWrittenByCommenter) return false;
  if (postIdOf(form, dialect) || form.closest(dialect.formBox)) return true;
  // A form inside a comment may be for editing or reporting it.
  return form.matches(dialect.form) && !threads.some(({ element }) => element.contains(form));
}

/** Whether all remaining comments of the page are in this thread's list, with no comment form among them. */
function opensLastList({ element }: Item, page: Document, dialect: Dialect): boolean {
  const list = element.parentElement;
  return (
    !!list &&
    (isList(list) || element.matches(dialect.certainItem)) &&
    // Comments that are found by structure alone have no ids to look ahead for.
    !findKnownMarkers(list, dialect).next().done &&
    ![...page.forms].some((form) => list.contains(form) && form.querySelector('textarea')) &&
    !hasMarkerAfter(list, dialect)
  );
}

/** The page's threads, stopping once no further list can follow. For a long list, that is usually after the first. */
function threadsUpToLastList(page: Document, dialect: Dialect): Item[] {
  const threads: Item[] = [];
  let lastList: Element | null = null;
  for (const item of eachItem(page, dialect)) {
    if (item.parent) continue;
    threads.push(item);
    const list = item.element.parentElement;
    if (list === lastList || item.element.matches(`${dialect.ping},${dialect.reaction}`)) continue;
    if (opensLastList(item, page, dialect)) break;
    lastList = list;
  }
  return threads;
}

/** Lists of pingbacks count only on a page that has no other list. */
function findLists(threads: Item[], dialect: Dialect): HTMLElement[] {
  const lists = new Set<HTMLElement>();
  const pingLists = new Set<HTMLElement>();
  for (const { element } of threads) {
    const kind = element.matches(dialect.ping) ? pingLists : lists;
    if (element.parentElement && !element.matches(dialect.reaction)) kind.add(element.parentElement);
  }
  return [...(lists.size > 0 ? lists : pingLists)];
}

/** A sidebar's list of recent comments is no discussion, unless the form is there too. */
function isAside(list: Element, form?: Element): boolean {
  const aside = list.closest('aside,.widget');
  return !!aside && !holds(aside, form);
}

/** Whether a list without a server form is run by another comment system, which pages and posts by script. */
function isTakenOver(list: Element, threads: Item[], dialect: Dialect): boolean {
  const first = threads.find(({ element }) => element.parentElement === list)?.element;
  const hasId = `${dialect.candidate},:has(>${dialect.candidate})`;
  if (first?.matches(dialect.certainItem) && !first.matches(hasId)) return true;
  const outermost = [...ancestorsOf(list)].findLast((block) => !block.matches('html,body,main,:has(h1)'));
  const boxes = outermost?.querySelectorAll('textarea,[contenteditable=true]') ?? [];
  return [...boxes].some((box) => !box.closest(`form:is([action],[method]),comment-form,${OURS}`));
}

/** If each thread has its own wrapper, those wrappers are not lists. */
function isWrapper(list: Element, lists: Element[]): boolean {
  const isAlike = (other: Element): boolean =>
    other !== list && other.parentElement === list.parentElement && other.classList[0] === list.classList[0];
  return !isList(list) && !list.matches('comment-list') && lists.some(isAlike) && list.children.length < 3;
}

/** Finds every discussion of a page by structure: each form goes with the nearest list. */
export function findDiscussions(page: Document, dialect: Dialect): DiscussionMarkup[] {
  const threads = threadsUpToLastList(page, dialect);
  const lists = findLists(threads, dialect);
  const unpaired = new Set(lists);
  const forms = [...page.forms].filter((form) => isCommentForm(form, threads, dialect));

  const paired = forms.map((form): DiscussionMarkup => {
    const ofOtherPosts = forms.filter((other) => postIdOf(other, dialect) !== postIdOf(form, dialect));
    for (const around of ancestorsOf(form)) {
      if (ofOtherPosts.some((other) => around.contains(other))) break;
      const list = [...unpaired].find((candidate) => around.contains(candidate) && !isAside(candidate, form));
      if (!list) continue;
      unpaired.delete(list);
      return { form, list };
    }
    return { form };
  });
  const isDiscussion = (list: Element): boolean =>
    !isAside(list) && !isWrapper(list, lists) && !isTakenOver(list, threads, dialect);
  return [...paired, ...[...unpaired].filter(isDiscussion).map((list) => ({ list }))];
}
