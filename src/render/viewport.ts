import { rootOf } from './dom.js';

/** Puts the keyboard on a comment, and by default the eye too. */
export function focusComment(element: HTMLElement, scroll = true): void {
  // A collapsed thread opens for this.
  element.dispatchEvent(new Event('comment-reveal', { bubbles: true }));
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (scroll) element.scrollIntoView({ block: element.offsetHeight < innerHeight ? 'center' : 'start' });
}

/** Scrolls as little as it takes to show an element, and further if a fixed bar covers it there. */
export function bringIntoView(element: Element): void {
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  const { left, width, top, bottom } = element.getBoundingClientRect();
  const isSeenAt = (y: number): boolean =>
    element.contains(rootOf(element).elementFromPoint(left + width / 2, y));
  if (!isSeenAt(top + 2) || !isSeenAt(bottom - 2))
    element.scrollIntoView({ block: 'center', behavior: 'instant' });
}
