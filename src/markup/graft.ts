import { sanitizeSite } from './sanitize.js';
import { twinOf } from './signature.js';

/**
 * A post without comments has no list, and often no heading or wrapper either.
 * Copies them, empty, from the server's page to the same place in this one, and returns the new list.
 * `near` is a node of this discussion, which decides between look-alikes.
 */
export function graftList(freshList: Element, near: Node): Element | undefined {
  adoptMissingStyles(freshList.ownerDocument);
  const liveAncestors: Element[] = [];
  for (let up = near instanceof Element ? near : near.parentElement; up; up = up.parentElement)
    liveAncestors.push(up);
  // The theme may print the list, or a wrapper of it, even while it is empty.
  const liveTwin = (fresh: Element): Element | undefined => {
    if (fresh.localName === 'body' || !fresh.parentElement) return document.body;
    const blocks = [...(liveTwin(fresh.parentElement)?.children ?? [])];
    const nearFirst = blocks.sort((a, b) => +b.contains(near) - +a.contains(near));
    return twinOf(
      fresh,
      fresh.matches('[id],[class],comment-list') ? [...nearFirst, ...liveAncestors] : nearFirst,
    );
  };

  let branch = freshList;
  let parent = liveTwin(branch);
  if (parent) return parent;
  while (branch.parentElement && !(parent = liveTwin(branch.parentElement))) branch = branch.parentElement;
  if (!parent) return undefined;

  const liveBlocks = [...parent.children];
  const holdsForm = (block: Element): boolean => block.matches('form,.comment-respond,:has(textarea)');
  const twinIn = (block: Element): Element | undefined =>
    holdsForm(block) ? liveBlocks.find((live) => live.contains(near)) : twinOf(block, liveBlocks);
  const ifMissing = (block: Element | null): Element | null =>
    block && !holdsForm(block) && !twinIn(block) ? block : null;
  let first = branch;
  let last = branch;
  for (let block; (block = ifMissing(first.previousElementSibling));) first = block;
  for (let block; (block = ifMissing(last.nextElementSibling));) last = block;

  const copy = (node: Node): Node => {
    const clone = node.cloneNode();
    if (node === freshList) (clone as Element).setAttribute('data-grafted', '');
    else
      for (const child of node.childNodes)
        if (!(child instanceof Element && child.matches('form,nav,.comment-respond')))
          clone.appendChild(copy(child));
    return clone;
  };
  const holder = freshList.ownerDocument.createElement('div');
  for (
    let block: Element | null = first;
    block && block !== last.nextElementSibling;
    block = block.nextElementSibling
  ) {
    holder.append(copy(block));
  }
  const blocks = [...(sanitizeSite(holder).firstElementChild?.children ?? [])];

  // "No comments yet" is on the old page only.
  const freshBlocks = [...(branch.parentElement?.children ?? [])];
  for (const live of liveBlocks)
    if (live.localName === 'p' && !twinOf(live, freshBlocks)) (live as HTMLElement).hidden = true;

  const next = last.nextElementSibling && twinIn(last.nextElementSibling);
  const previous = first.previousElementSibling && twinIn(first.previousElementSibling);
  // The heading's block may gain a count.
  const heading = first.previousElementSibling;
  if (previous && heading && !holdsForm(heading)) {
    previous.className = heading.className;
    previous.append(
      ...[...heading.children].flatMap((part) => (twinOf(part, previous.children) ? [] : sanitizeSite(part))),
    );
  }
  if (next) next.before(...blocks);
  else if (previous) previous.after(...blocks);
  else parent.append(...blocks);
  const list = parent.querySelector('[data-grafted]') ?? undefined;
  list?.removeAttribute('data-grafted');
  return list;
}

/** Adds the styles that block themes only send once a post has comments, in the server's order. */
function adoptMissingStyles(page: Document): void {
  let previous: Element | undefined;
  for (const sheet of page.querySelectorAll(':is(head,body)>:is(style,link[rel=stylesheet])[id]')) {
    let live = document.getElementById(sheet.id);
    if (!live) {
      live = document.createElement(sheet.localName);
      for (const name of ['id', 'rel', 'href', 'media']) {
        if (sheet.hasAttribute(name)) live.setAttribute(name, sheet.getAttribute(name) ?? '');
      }
      live.nonce = document.querySelector<HTMLElement>('style[nonce]')?.nonce ?? '';
      if (previous) previous.after(live);
      else document.head.prepend(live);
    }
    // Rules for numbered classes belong to their own page.
    const isLonger = sheet.textContent.length > live.textContent.length;
    if (isLonger && live.localName === 'style' && !sheet.id.includes('block-supports'))
      live.textContent = sheet.textContent;
    previous = live;
  }
}
