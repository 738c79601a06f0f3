/** The widget's connected elements. Querying the page for each message would walk every comment. */
export const textHolders = new Set<Element>();

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/** The id of the list that an element is, or belongs to. */
function listIdOf(element: Element): string {
  return element.getAttribute('for') ?? element.id;
}

/** The site's override of a message: the `text-<key>` attribute of `host`, or of another element of the same discussion. */
export function siteText(host: Element, key: string): string | undefined {
  const attribute = `text-${kebabCase(key)}`;
  const list = listIdOf(host);
  const isRelated = (other: Element): boolean => !list || !listIdOf(other) || listIdOf(other) === list;
  const holder = [host, ...textHolders].find(
    (element) =>
      element.hasAttribute(attribute) && element.getRootNode() === host.getRootNode() && isRelated(element),
  );
  return holder?.getAttribute(attribute) ?? undefined;
}
