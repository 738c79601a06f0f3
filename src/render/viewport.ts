import { rootOf } from './dom.js';

/** Focuses a comment and, by default, scrolls to it. */
export function focusComment(element: HTMLElement, scroll = true): void {
  // Opens any collapsed thread around the comment.
  element.dispatchEvent(new Event('comment-reveal', { bubbles: true }));
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (scroll) element.scrollIntoView({ block: element.offsetHeight < innerHeight ? 'center' : 'start' });
}

/** Whether an element is on the screen, with no fixed bar over its top or bottom. */
function isSeen(element: Element): boolean {
  const { left, width, top, bottom } = element.getBoundingClientRect();
  return [top + 2, bottom - 2].every((y) =>
    element.contains(rootOf(element).elementFromPoint(left + width / 2, y)),
  );
}

/** Scrolls as little as it takes to show an element, and further if a fixed bar covers it there. */
export function bringIntoView(element: Element): void {
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  if (!isSeen(element)) element.scrollIntoView({ block: 'center', behavior: 'instant' });
}

/** Shows a message with as much as fits of the field above it. */
export function bringIntoViewWith(message: Element, field: Element): void {
  // Coming from below, the message would stop at the top edge, with the field beyond it.
  if (!isSeen(field) && field.getClientRects().length > 0)
    field.scrollIntoView({ block: 'center', behavior: 'instant' });
  bringIntoView(message);
}
