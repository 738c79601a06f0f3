import { ancestorsOf } from './dom.js';
import { isInView, scrollBack } from './hold-view.js';

interface Position {
  /** Relative to the viewport. */
  top: number;
  /** Relative to the page, regardless of scrolling. */
  offset: number;
  isInView: boolean;
}

function positionOf(element: Element): Position {
  const { top } = element.getBoundingClientRect();
  const offset = ancestorsOf(element).reduce((sum, { scrollTop }) => sum + scrollTop, top);
  return { top, offset, isInView: isInView(element) };
}

/**
 * Keeps a link's target in place while content arrives above it, until the reader interacts. Native scroll
 * anchoring holds the first visible element instead, and some browsers have none.
 */
export function keepInView(target: Element, until: AbortSignal): void {
  let last = positionOf(target);
  /** Where a smooth scroll is heading, until the target has been seen. */
  let aim = last.isInView ? undefined : last.offset;

  const check = (): void => {
    if (!target.isConnected) return release.abort();
    const { top, offset } = positionOf(target);
    const pushed = Math.abs(offset - last.offset);
    // Movement that the layout shift does not explain is scrolling, and is left alone.
    if (last.isInView && pushed >= 1 && Math.abs(top - last.top) <= pushed + 1)
      scrollBack(target, () => target.getBoundingClientRect().top - last.top);
    const missed = offset - (aim ?? offset);
    if (Math.abs(missed) >= 1 && top - missed >= 0 && top - missed < innerHeight)
      target.scrollIntoView({ behavior: 'instant' });
    last = positionOf(target);
    if (last.isInView && Math.abs(last.top) < innerHeight / 2) aim = undefined;
  };

  const release = new AbortController();
  const { signal } = release;
  const sizes = new ResizeObserver(check);
  for (const block of ancestorsOf(target)) sizes.observe(block);
  signal.addEventListener('abort', () => sizes.disconnect());
  addEventListener('scroll', check, { signal, capture: true, passive: true });
  for (const type of ['wheel', 'pointerdown', 'keydown', 'click', 'hashchange'])
    addEventListener(type, () => release.abort(), { signal, capture: true, passive: true });
  until.addEventListener('abort', () => release.abort(), { signal });
}
