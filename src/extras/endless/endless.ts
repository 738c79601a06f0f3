import type { Discussion } from '../../discussion/discussion.js';
import { follows } from '../../render/dom.js';
import { wholeNumber } from '../../support/setting-values.js';
import { FormGuard } from './form-guard.js';

export interface EndlessButton {
  element: Element;
  /** Whether there is more to load, and the button is neither busy nor showing an error. */
  isReady(): boolean;
  load(): Promise<void>;
}

const DEFAULT_PAGES = 3;

/** Loads as the button nears the viewport. After a few pages it waits for a click, so the footer stays reachable. */
export function startEndless(
  discussion: Discussion,
  button: EndlessButton,
  pages: unknown,
  signal: AbortSignal,
): void {
  const allowance = wholeNumber(pages, DEFAULT_PAGES);
  let left = allowance;
  let observer: IntersectionObserver | undefined;

  const onSight = async (entries: IntersectionObserverEntry[]): Promise<void> => {
    if (!entries.at(-1)?.isIntersecting || guard.forbids(button.element) || !button.isReady()) return;
    left--;
    await guard.around(() => button.load());
    watch();
  };

  const watch = (): void => {
    observer?.disconnect();
    if (signal.aborted || left === 0) return;
    // Older comments above the list load only for a reader who scrolls up to them.
    const first = discussion.threads[0]?.element;
    const isAbove = !!first && follows(first, button.element);
    observer = new IntersectionObserver(onSight, {
      rootMargin: isAbove ? '300px 0px -85%' : '0px 0px 300px',
    });
    observer.observe(button.element);
  };

  const guard = new FormGuard(discussion, () => setTimeout(watch), signal);
  button.element.addEventListener('click', () => (left = allowance), { signal });
  discussion.on('paging', () => setTimeout(watch), signal);
  signal.addEventListener('abort', watch);
  watch();
}
