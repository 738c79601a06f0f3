// Block themes number some class names afresh on each page.
import { adoptStyles } from '../render/styles.js';

const NUMBERED_CLASS = /\bwp-(container|elements)-[\w-]+/g;
let renamings = 0;

/** Gives new comments the rules for their numbered classes, under names that this page does not use. */
export function adoptNumberedStyles(page: Document, elements: Element[]): void {
  const suffix = `-r${++renamings}`;
  const used = new Set<string>();
  for (const element of elements) {
    for (const node of element.querySelectorAll('[class*=wp-container-],[class*=wp-elements-]')) {
      const rename = (name: string): string => (used.add(name), name + suffix);
      node.setAttribute('class', node.classList.value.replace(NUMBERED_CLASS, rename));
    }
  }
  const source = new CSSStyleSheet();
  const styles = [...page.querySelectorAll('head style,body>style')].map((style) => style.textContent);
  source.replaceSync(styles.filter((css) => /\.wp-(container|elements)-/.test(css)).join(''));
  const rules = [...source.cssRules].map((rule) => rule.cssText);
  const needed = rules.filter((rule) => rule.match(NUMBERED_CLASS)?.some((name) => used.has(name)));
  if (needed.length) adoptStyles(needed.join('').replace(NUMBERED_CLASS, `$&${suffix}`));
}
