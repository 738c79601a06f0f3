import { ancestorsOf, rootOf } from './dom.js';

export function topOf(element: Element): number {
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
  // Binary search: comments are stacked vertically, and measuring them all would be slow.
  let [above, below] = [-1, comments.length];
  while (below - above > 1) {
    const middle = Math.floor((above + below) / 2);
    const comment = comments[middle];
    // A collapsed comment has no box, so its nearest rendered ancestor is measured.
    const placed =
      comment && [comment, ...ancestorsOf(comment)].find((block) => block.getClientRects().length > 0);
    if (placed && topOf(placed) < 0) above = middle;
    else below = middle;
  }
  return [comments[below], comments[above]].find((comment) => comment && isInView(comment));
}

/** Records what the reader is looking at. The returned function scrolls it back to the same position. */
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

/** Scrolls the ancestors of `element`, innermost first, until no `shift` is left. */
export function scrollBack(element: Element, shift: () => number): void {
  for (const scroller of new Set([...ancestorsOf(element), document.documentElement])) {
    const top = shift();
    if (Math.abs(top) >= 1) scroller.scrollBy({ top, behavior: 'instant' });
  }
}
