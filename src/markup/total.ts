import { blocksAbove, HEADING } from './counts.js';

const NUMBER = /\d+(?:[,.\s]\d{3})*/;

/**
 * Updates a server's count heading without the server's help. Only the number is changed while the
 * wording can stay; otherwise the heading gets `wording`.
 */
export function showTotal(
  list: Element,
  selector: string | null,
  update: (old: number) => number,
  wording: (total: number) => string,
): void {
  const above = blocksAbove(list).map((block) =>
    block.matches(HEADING) ? block : block.querySelector(HEADING),
  );
  const heading = selector
    ? document.querySelector(selector)
    : above.find((found) => found && !found.closest('.comment-respond,nav'));
  if (!heading) return;
  const texts = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT);
  while (texts.nextNode() && !NUMBER.test(texts.currentNode.textContent ?? ''));
  const node = texts.currentNode;
  const number = NUMBER.exec(node.textContent ?? '')?.[0];
  // "Comments" has no count to keep, while "One comment" has.
  if (!number && !/\s\S/.test(heading.textContent.trim())) return;
  const old = number ? Number(number.replace(/\D/g, '')) : 1;
  const total = update(old);
  if (total === old) return;
  if (number && old > 1 && total > 1)
    node.textContent = node.textContent?.replace(NUMBER, String(total)) ?? '';
  else if (number || total <= 2) heading.textContent = wording(total);
}
