import { adoptStyles } from './styles.js';

const CSS_TEXT = '[data-deferred]{content-visibility:auto;contain-intrinsic-block-size:auto 15em}';

/**
 * Spares a thread style and layout until the reader comes near. Find-in-page and links still reach it.
 * From then on it is an ordinary element, since containment would clip what a theme hangs outside it.
 */
export function deferLayout(thread: HTMLElement, isAbove: boolean): void {
  // Its true height would move the page under a reader who scrolls up, unless the browser makes up for that.
  if (isAbove && !CSS.supports('overflow-anchor:auto')) return;
  if (!('ContentVisibilityAutoStateChangeEvent' in window)) return;
  adoptStyles(CSS_TEXT);
  thread.dataset.deferred = '';
  thread.addEventListener('contentvisibilityautostatechange', (event) => {
    if (!(event as ContentVisibilityAutoStateChangeEvent).skipped) delete thread.dataset.deferred;
  });
}
