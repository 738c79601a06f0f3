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

/** Nearest first. */
export function ancestorsOf(node: Node): HTMLElement[] {
  const ancestors: HTMLElement[] = [];
  for (let up = node.parentElement; up; up = up.parentElement) ancestors.push(up);
  return ancestors;
}

/** The shadow root that contains `node`, or else the document. */
export function rootOf(node: Node): Document | ShadowRoot {
  const root = node.getRootNode();
  return root instanceof ShadowRoot ? root : document;
}

/** The outermost target that sees all of a node's events: a shadow root stops some, and retargets others. */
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
