// A post without comments has no list, and often no heading or wrapper either. The first comment brings them.
import { ancestorsOf } from '../../render/dom.js';
import type { Dialect } from '../dialect.js';
import { copyWithout } from '../reading/batch.js';
import { sanitizeElement } from '../sanitize.js';
import { twinOf } from './twins.js';

const MARK = 'data-grafted';

/** The live counterpart of `fresh`, an element of a fetched page. Ancestors of `near` win a tie. */
function liveTwin(fresh: Element, near: Element): Element | undefined {
  if (fresh.localName === 'body' || !fresh.parentElement) return document.body;
  const blocks = [...(liveTwin(fresh.parentElement, near)?.children ?? [])];
  const candidates = [...blocks.filter((block) => block.contains(near)), ...blocks];
  // A wrapper with an id or class can be recognised at another depth too.
  if (fresh.matches('[id],[class],comment-list')) candidates.push(near, ...ancestorsOf(near));
  return twinOf(fresh, candidates);
}

/** `block`, with the adjacent siblings on both sides that match `isMissing`. */
function runAround(block: Element, isMissing: (block: Element) => boolean): Element[] {
  const run = [block];
  for (
    let before = block.previousElementSibling;
    before && isMissing(before);
    before = before.previousElementSibling
  ) {
    run.unshift(before);
  }
  for (let after = block.nextElementSibling; after && isMissing(after); after = after.nextElementSibling) {
    run.push(after);
  }
  return run;
}

/** Sanitized copies of `blocks` without forms or page links, in which `list` is empty and has `MARK`. */
function emptyCopies(blocks: Element[], list: Element, dialect: Dialect): HTMLElement[] {
  const isLeftOut = (node: Node): boolean =>
    node.parentNode === list || (node instanceof Element && node.matches(`form,nav,${dialect.formBox}`));
  list.setAttribute(MARK, '');
  const holder = list.ownerDocument.createElement('div');
  holder.append(...blocks.map((block) => copyWithout(block, isLeftOut)));
  list.removeAttribute(MARK);
  return [...sanitizeElement(holder, dialect).children] as HTMLElement[];
}

/** Removes paragraphs that only the live page has, such as "No comments yet". */
function removeOutdatedNotes(liveParent: Element, freshParent: Element): void {
  for (const note of liveParent.querySelectorAll(':scope>p')) {
    if (!twinOf(note, freshParent.children)) note.remove();
  }
}

/** The heading's block may gain a count. */
function completeHeading(live: Element, fresh: Element, dialect: Dialect): void {
  live.className = fresh.className;
  const gained = [...fresh.children].filter((part) => !twinOf(part, live.children));
  live.append(...gained.map((part) => sanitizeElement(part, dialect)));
}

/**
 * Copies the list, emptied, and its heading and wrappers from the server's page to the same place in this one.
 * Returns the new list. `near` is any live element of this discussion.
 */
export function graftList(freshList: Element, near: Element, dialect: Dialect): Element | undefined {
  // The theme may print the list, or a wrapper of it, even while it is empty.
  const existing = liveTwin(freshList, near);
  if (existing) {
    removeOutdatedNotes(existing, freshList);
    return existing;
  }
  const freshParent = ancestorsOf(freshList).find((ancestor) => liveTwin(ancestor, near));
  const liveParent = freshParent && liveTwin(freshParent, near);
  const branch = [...(freshParent?.children ?? [])].find((block) => block.contains(freshList));
  if (!liveParent || !branch) return undefined;

  const liveBlocks = [...liveParent.children];
  const holdsForm = (block: Element): boolean => block.matches(`form,${dialect.formBox},:has(textarea)`);
  const twinIn = (block: Element): Element | undefined =>
    holdsForm(block) ? liveBlocks.find((live) => live.contains(near)) : twinOf(block, liveBlocks);
  const missing = runAround(branch, (block) => !holdsForm(block) && !twinIn(block));
  const copies = emptyCopies(missing, freshList, dialect);
  removeOutdatedNotes(liveParent, freshParent);

  const freshBefore = missing[0]?.previousElementSibling;
  const freshAfter = missing.at(-1)?.nextElementSibling;
  const before = freshBefore && twinIn(freshBefore);
  const after = freshAfter && twinIn(freshAfter);
  if (before && !holdsForm(freshBefore)) completeHeading(before, freshBefore, dialect);
  if (after) after.before(...copies);
  else if (before) before.after(...copies);
  else liveParent.append(...copies);

  const list = liveParent.querySelector(`[${MARK}]`);
  list?.removeAttribute(MARK);
  return list ?? undefined;
}
