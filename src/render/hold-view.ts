import { ancestorsOf, rootOf } from './dom.js';

function topOf(element: Element): number {
  return element.getBoundingClientRect().top;
}

export function isInView(element: Element): boolean {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** What the reader is looking at: the field that they are using, or else the first comment on the screen. */
function anchorAmong(comments: Element[], focused: Element | null): Element | undefined {
  if (focused?.matches('textarea,input,iframe,video') && isInView(focused)) return focused;
  return firstInView(comments);
}

export function firstInView(comments: Element[]): Element | undefined {
  // They stand one below the other, and measuring them all would take long.
  let [above, below] = [-1, comments.length];
  while (below - above > 1) {
    const middle = Math.floor((above + below) / 2);
    const comment = comments[middle];
    // One that is collapsed has no place of its own.
    const placed =
      comment && [comment, ...ancestorsOf(comment)].find((block) => block.getClientRects().length > 0);
    if (placed && topOf(placed) < 0) above = middle;
    else below = middle;
  }
  return [comments[below], comments[above]].find((comment) => comment && isInView(comment));
}

/** Notes where the reader is looking. Calling the result scrolls so that it is in the same place again. */
export function holdView(list: Element, comments: Element[]): () => void {
  const anchor = anchorAmong(comments, rootOf(list).activeElement);
  // A reader below the list sees what follows it.
  const position = (): number => (anchor ? topOf(anchor) : list.getBoundingClientRect().bottom);
  const start = position();
  const isAboveList = !anchor && start > 0;
  return () => {
    if (!isAboveList) scrollBack(list, () => position() - start);
  };
}

/** Scrolls whatever is around `element`, from the inside out, until no `shift` is left. */
export function scrollBack(element: Element, shift: () => number): void {
  for (const scroller of new Set([...ancestorsOf(element), document.documentElement])) {
    const top = shift();
    if (Math.abs(top) >= 1) scroller.scrollBy({ top, behavior: 'instant' });
  }
}
