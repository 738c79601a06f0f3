import { ancestorsOf, rootOf } from './dom.js';

function topOf(element: Element): number {
  return element.getBoundingClientRect().top;
}

function isInView(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** What the reader is looking at: the field that they are using, or else the first comment on the screen. */
function anchorAmong(comments: Element[], focused: Element | null): Element | undefined {
  if (focused?.matches('textarea,input,iframe,video') && isInView(focused)) return focused;
  return comments.find((comment) => topOf(comment) >= 0 && isInView(comment)) ?? comments.findLast(isInView);
}

/** Notes where the reader is looking. Calling the result scrolls so that it is in the same place again. */
export function holdView(list: Element, comments: Element[]): () => void {
  const anchor = anchorAmong(comments, rootOf(list).activeElement);
  // A reader below the list sees what follows it.
  const position = (): number => (anchor ? topOf(anchor) : list.getBoundingClientRect().bottom);
  const start = position();
  const isAboveList = !anchor && start > 0;
  return () => {
    if (isAboveList) return;
    for (const scroller of new Set([...ancestorsOf(list), document.documentElement])) {
      const shift = position() - start;
      if (Math.abs(shift) >= 1) scroller.scrollBy({ top: shift, behavior: 'instant' });
    }
  };
}
