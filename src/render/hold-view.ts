/** Notes where the reader is looking. Calling the result scrolls so that it is in the same place again. */
export function holdView(list: Element, comments: Element[]): () => void {
  const box = (element: Element): DOMRect => element.getBoundingClientRect();
  const inView = (element: Element): boolean => box(element).bottom > 0 && box(element).top < innerHeight;
  const focused = document.activeElement;
  const anchor =
    focused?.matches('textarea,input,iframe,video') && inView(focused)
      ? focused
      : (comments.find((comment) => box(comment).top >= 0 && inView(comment)) ?? comments.findLast(inView));
  // A reader below the list sees what follows it; one above it is not affected.
  const position = (): number => (anchor ? box(anchor).top : box(list).bottom);
  const start = position();
  return () => {
    if (!anchor && start > 0) return;
    for (let scroller = list.parentElement; scroller; scroller = scroller.parentElement) {
      const top = position() - start;
      if (Math.abs(top) >= 1) scroller.scrollBy({ top, behavior: 'instant' });
    }
  };
}
