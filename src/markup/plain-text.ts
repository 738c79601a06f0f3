/** The words of a server's message, without its markup. */
export function plainText(element?: Element | null): string {
  for (const hidden of element?.querySelectorAll('script,style,[href^="javascript:"]') ?? []) hidden.remove();
  for (const block of element?.querySelectorAll('p,br,li,h1,h2,div') ?? []) block.after(' ');
  return element?.textContent.replace(/\s+/g, ' ').trim().slice(0, 1000) ?? '';
}
