/** Moves a node without resetting its iframes, videos and focus, where the browser can. */
export function moveBefore(parent: Node, node: Node, before: Node | null): void {
  const keepsState = parent as Node & { moveBefore?: Node['insertBefore'] };
  // In a shadow root, Chromium crashes if `moveBefore` moves the focused element.
  if (keepsState.moveBefore && document.contains(node)) keepsState.moveBefore(node, before);
  else parent.insertBefore(node, before);
}
