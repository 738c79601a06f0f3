import type { LoadMore } from '../elements/load-more.js';

const DEFAULT_PAGES = 3;

/** Loads as the button comes near. After a few pages it waits for a press, so that the footer can be reached. */
export function startEndless(element: LoadMore, signal: AbortSignal): void {
  const allowance = parseInt(element.endless ?? '') || DEFAULT_PAGES;
  let left = allowance;
  let observer: IntersectionObserver | undefined;

  const watch = (): void => {
    observer?.disconnect();
    if (signal.aborted || !left || element.querySelector('[role=alert]')) return;
    // Older comments above the list load only for a reader who scrolls up to them.
    const root = element.list?.threads[0]?.element;
    const isAbove = !!root && element.compareDocumentPosition(root) === Node.DOCUMENT_POSITION_FOLLOWING;
    observer = new IntersectionObserver(
      (entries) => {
        const isWriting = document.activeElement?.matches('textarea,input');
        if (!entries.at(-1)?.isIntersecting || isWriting || !element.querySelector('[aria-disabled=false]'))
          return;
        left--;
        void element
          .load()
          .then(() => element.updateComplete)
          .then(watch);
      },
      { rootMargin: isAbove ? '300px 0px -85%' : '0px 0px 300px' },
    );
    observer.observe(element);
  };

  element.addEventListener('click', () => (left = allowance), { signal });
  document.addEventListener('comments-paging', () => setTimeout(watch), { signal });
  signal.addEventListener('abort', watch);
  watch();
}
