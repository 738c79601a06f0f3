import type { Translate } from '../locales/messages.js';
import type { ListOptions } from './options.js';

/** Digits of any script, with the separators between them. */
const NUMBER = /\p{N}[\p{N}\p{P}\s]*(?<=\p{N})/u;

export function countText(
  { countZero, countOne, countMany }: ListOptions,
  translate: Translate,
  total: number,
): string {
  const own = total > 1 ? countMany : total === 1 ? countOne : countZero;
  if (typeof own !== 'string') return translate(total > 0 ? 'count' : 'countZero', { n: total });
  const localNumber = NUMBER.exec(translate('count', { n: total }))?.[0] ?? String(total);
  return own.replace(/{n}|%s?/, localNumber);
}
