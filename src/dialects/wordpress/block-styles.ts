// Block themes print styles only for what a page shows, and number some class names afresh on each page.
import { adoptStyles } from '../../render/styles.js';

const NUMBERED_CLASS = /\bwp-(container|elements)-[\w-]+/g;
const HAS_NUMBERED_CLASS = '[class*=wp-container-],[class*=wp-elements-]';
let renamings = 0;

/** Gives new comments the rules for their numbered classes, under names that this page does not use. */
export function adoptNumberedStyles(page: Document, comments: Element[]): void {
  const suffix = `-r${++renamings}`;
  const used = new Set<string>();
  // Replies lie inside their parents, and must not be renamed twice.
  const parts = new Set(comments.flatMap((comment) => [...comment.querySelectorAll(HAS_NUMBERED_CLASS)]));
  for (const { classList } of parts) {
    for (const name of classList.value.match(NUMBERED_CLASS) ?? []) {
      used.add(name);
      classList.replace(name, name + suffix);
    }
  }
  if (used.size === 0) return;

  const source = new CSSStyleSheet();
  const styles = [...page.querySelectorAll('head style,body>style')].map((style) => style.textContent);
  source.replaceSync(styles.filter((css) => css.match(NUMBERED_CLASS)).join(''));
  const rules = [...source.cssRules].map((rule) => rule.cssText);
  const needed = rules.filter((rule) => rule.match(NUMBERED_CLASS)?.some((name) => used.has(name)));
  if (needed.length > 0) adoptStyles(needed.join('').replace(NUMBERED_CLASS, `$&${suffix}`));
}

function emptyCopyOf(sheet: Element): HTMLElement {
  const copy = document.createElement(sheet.localName);
  for (const name of ['id', 'rel', 'href', 'media']) {
    const value = sheet.getAttribute(name);
    if (value !== null) copy.setAttribute(name, value);
  }
  copy.nonce = document.querySelector<HTMLElement>('style[nonce]')?.nonce ?? '';
  return copy;
}

/** Adds the styles that a page only gets once the post has comments, in the server's order. */
export function adoptMissingStyles(page: Document): void {
  let previous: Element | undefined;
  for (const sheet of page.querySelectorAll(':is(head,body)>:is(style,link[rel=stylesheet])[id]')) {
    let live = document.getElementById(sheet.id);
    if (!live) {
      live = emptyCopyOf(sheet);
      if (previous) previous.after(live);
      else document.head.prepend(live);
    }
    const hasGrown = live.localName === 'style' && sheet.textContent.length > live.textContent.length;
    // Rules for numbered classes are valid only on the page that they came with.
    if (hasGrown && !sheet.id.includes('block-supports')) live.textContent = sheet.textContent;
    previous = live;
  }
}
