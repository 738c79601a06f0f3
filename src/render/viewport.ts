/** Puts the keyboard on a comment, and by default the eye too. */
export function focusComment(element: HTMLElement, scroll = true): void {
  // A collapsed thread opens for this.
  element.dispatchEvent(new Event('comment-reveal', { bubbles: true }));
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (scroll) element.scrollIntoView({ block: element.offsetHeight < innerHeight ? 'center' : 'start' });
}
