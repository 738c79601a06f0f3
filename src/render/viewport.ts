/** Puts the keyboard on a comment, and by default the eye too. */
export function focusComment(element: HTMLElement, scroll = true): void {
  // A collapsed thread opens for this.
  element.dispatchEvent(new Event('comment-reveal', { bubbles: true }));
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  if (scroll) element.scrollIntoView({ block: element.offsetHeight < innerHeight ? 'center' : 'start' });
}

/** Moves a node without resetting its iframes, videos and focus, where the browser can. */
export function moveBefore(parent: Node, node: Node, before: Node | null): void {
  const keepsState = parent as Node & { moveBefore?: Node['insertBefore'] };
  if (keepsState.moveBefore && node.isConnected) keepsState.moveBefore(node, before);
  else parent.insertBefore(node, before);
}
