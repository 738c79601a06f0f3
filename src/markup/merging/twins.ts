/** Tells an element apart from its neighbours, and is the same on another page of the site. */
function signatureOf(element: Element): string {
  const id = element.getAttribute('id');
  return id ? `${element.localName}#${id}` : `${element.localName}.${element.classList[0]}`;
}

/** The counterpart of `element` among `candidates` from another page. */
export function twinOf(element: Element, candidates: Iterable<Element>): Element | undefined {
  const signature = signatureOf(element);
  return [...candidates].find((candidate) => signatureOf(candidate) === signature);
}
