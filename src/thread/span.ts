import { compareAge, type Dated } from './order.js';

export type End = 'oldest' | 'newest';
export const ENDS = ['oldest', 'newest'] as const;

/** The oldest and the newest thread between which a list has no gaps. Either may have been removed since. */
export type Span = Record<End, Dated>;

/** The smallest span that has `span` and these threads. */
export function spanOf(threads: Dated[], span?: Span): Span | undefined {
  const ages = [...threads, ...(span ? [span.oldest, span.newest] : [])].sort(compareAge);
  // A copy, as an entry would keep the page that it came from in memory.
  const [oldest, newest] = [ages[0], ages.at(-1)].map((age) => age && { id: age.id, date: age.date });
  return oldest && newest && { oldest, newest };
}

/** Whether a thread lies further towards `end` than `bound` does. */
export function isBeyond(thread: Dated, bound: Dated, end: End): boolean {
  return compareAge(thread, bound) * (end === 'newest' ? 1 : -1) > 0;
}
