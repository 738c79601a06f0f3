import { ancestorsOf } from './dom.js';
import { isInView, scrollBack } from './hold-view.js';

interface Position {
  /** On the screen. */
  top: number;
  /** In the page, however that is scrolled. */
  offset: number;
  isInView: boolean;
}

function positionOf(element: Element): Position {
  const { top } = element.getBoundingClientRect();
  const offset = ancestorsOf(element).reduce((sum, { scrollTop }) => sum + scrollTop, top);
  return { top, offset, isInView: isInView(element) };
}

/**
 * Keeps a link's target in its place on the screen while things arrive above it, until the reader acts. The browser's
 * scroll anchoring holds the first thing on the screen instead, and some browsers have none.
 */
export function keepInView(target: Element, until: AbortSignal): void {
  let last = positionOf(target);
  /** Where a smooth scroll is heading, until the target has been seen. */
  let aim = last.isInView ? undefined : last.offset;

  const check = (): void => {
    if (!target.isConnected) return release.abort();
    const { top, offset } = positionOf(target);
    const pushed = Math.abs(offset - last.offset);
    // A move that the layout does not account for is someone's scrolling.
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
