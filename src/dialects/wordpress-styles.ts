// Block themes number some class names afresh on each page.
import { adoptStyles } from '../render/styles.js';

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
