import { adoptStyles } from './styles.js';

const CSS_TEXT = '[data-deferred]{content-visibility:auto;contain-intrinsic-block-size:auto 15em}';

/**
 * Ends deferred layout when a link within the page is followed. Threads around its target would otherwise get their
 * true heights after the browser has scrolled, and carry the target out of view.
 */
function landOnTarget(): void {
  for (const thread of document.querySelectorAll<HTMLElement>('[data-deferred]'))
    delete thread.dataset.deferred;
  document.querySelector(':target')?.scrollIntoView();
}

/**
 * Skips a thread's style and layout until the reader comes near. Find-in-page and links still reach it.
 * From then on it is an ordinary element, since containment would clip what a theme positions outside it.
 */
export function deferLayout(thread: HTMLElement, isAbove: boolean): void {
  // Without scroll anchoring, the thread's true height would shift the page under a reader who scrolls up.
  if (isAbove && !CSS.supports('overflow-anchor:auto')) return;
  if (!('ContentVisibilityAutoStateChangeEvent' in window)) return;
  adoptStyles(CSS_TEXT);
  addEventListener('hashchange', landOnTarget, { once: true });
  thread.dataset.deferred = '';
  thread.addEventListener('contentvisibilityautostatechange', (event) => {
    if (!(event as ContentVisibilityAutoStateChangeEvent).skipped) delete thread.dataset.deferred;
  });
}
