import { blocksAbove } from './counts.js';
import type { Dialect } from './dialect.js';

/** The digits of the count above a list, for telling whether it has changed. */
export function countDigits(list: Element | undefined, dialect: Dialect): string {
  const blocks = list ? blocksAbove(list, dialect) : [];
  return blocks
    .filter((block) => !block.querySelector('a,form,button'))
    .map((block) => block.textContent.replace(/\D/g, ''))
    .join('');
}
