// Block themes print only the styles that a page uses, and number some class names afresh on each page.
import { adoptStyles } from '../render/styles.js';

const NUMBERED_CLASS = /\bwp-(container|elements)-[\w-]+/g;
let renamings = 0;

/** Adopts the style sheets that the site only sends once a post has comments. */
export function adoptMissingStyles(page: Document): void {
  for (const sheet of page.querySelectorAll('style[id^=wp-block-],link[rel=stylesheet][id^=wp-block-]')) {
    if (document.getElementById(sheet.id) || sheet.closest('[id*=comment-]:not(style,link)')) continue;
    const href = sheet.getAttribute('href');
    if (href)
      document.head.append(
        Object.assign(document.createElement('link'), { rel: 'stylesheet', id: sheet.id, href }),
      );
    else adoptStyles(sheet.textContent);
  }
}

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
