export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/** The id of the list that an element is, or belongs to. */
function listIdOf(element: Element): string {
  return element.getAttribute('for') ?? element.id;
}

/** The site's own wording of a message: `text-<key>` on this element, or on another of the same discussion. */
export function siteText(host: Element, key: string): string | undefined {
  const attribute = `text-${kebabCase(key)}`;
  const list = listIdOf(host);
  const isRelated = (other: Element): boolean => !list || !listIdOf(other) || listIdOf(other) === list;
  const holder = host.hasAttribute(attribute)
    ? host
    : [...(host.getRootNode() as ParentNode).querySelectorAll(`[${attribute}]`)].find(isRelated);
  return holder?.getAttribute(attribute) ?? undefined;
}
