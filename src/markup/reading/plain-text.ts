const LONGEST_MESSAGE = 1000;

export function plainText(element?: Element | null): string {
  if (!element) return '';
  const copy = element.cloneNode(true) as Element;
  for (const unread of copy.querySelectorAll('script,style,[href^="javascript:"]')) unread.remove();
  for (const block of copy.querySelectorAll('p,br,li,h1,h2,div')) block.after(' ');
  return copy.textContent.replace(/\s+/g, ' ').trim().slice(0, LONGEST_MESSAGE);
}
