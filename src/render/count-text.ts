import type { Words } from '../locales/messages.js';
import type { ListOptions } from './options.js';

/** Digits of any script, with the separators between them. */
const NUMBER = /\p{N}[\p{N}\p{P}\s]*(?<=\p{N})/u;

export function countText(
  { countZero, countOne, countMany }: ListOptions,
  words: Words,
  total: number,
): string {
  const own = total > 1 ? countMany : total === 1 ? countOne : countZero;
  if (typeof own !== 'string') return words(total > 0 ? 'count' : 'countZero', { n: total });
  const localNumber = NUMBER.exec(words('count', { n: total }))?.[0] ?? String(total);
  return own.replace(/{n}|%s?/, localNumber);
}
