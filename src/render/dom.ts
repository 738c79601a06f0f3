/** Makes an element with the given properties. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

export function isList(element: Element): boolean {
  return element.matches('ol,ul');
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

/** Like `contains`, where either node may be missing. */
export function holds(outer: Node | null | undefined, inner: Node | null | undefined): boolean {
  return !!outer && !!inner && outer.contains(inner);
}
