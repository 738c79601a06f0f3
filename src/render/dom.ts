/** Makes an element with the given properties. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

export function isList(element: Element): boolean {
  return element.matches('ol,ul,dl');
}

/** Whether `node` comes after `other` in their document, and not inside it. */
export function follows(node: Node, other: Node): boolean {
  return other.compareDocumentPosition(node) === Node.DOCUMENT_POSITION_FOLLOWING;
}

/** The elements around `node`, nearest first. */
export function ancestorsOf(node: Node): HTMLElement[] {
  const ancestors: HTMLElement[] = [];
  for (let up = node.parentElement; up; up = up.parentElement) ancestors.push(up);
  return ancestors;
}

/** The document or shadow root in which `node` is looked up. */
export function rootOf(node: Node): Document | ShadowRoot {
  const root = node.getRootNode();
  return root instanceof ShadowRoot ? root : document;
}

/** Where a listener hears a node's events first. A shadow root keeps some in, and hides the target of others. */
export function outermostTarget(node: Node): Pick<Window, 'addEventListener'> {
  const root = rootOf(node);
  return root === document ? window : (root as EventTarget as Window);
}

export function hasFocus(node: Node): boolean {
  return node.contains(rootOf(node).activeElement);
}

/** Like `contains`, where either node may be missing. */
export function holds(outer: Node | null | undefined, inner: Node | null | undefined): boolean {
  return !!outer && !!inner && outer.contains(inner);
}
