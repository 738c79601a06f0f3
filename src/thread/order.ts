/** `asc` has the oldest comment on top. */
export type Order = 'asc' | 'desc';

/** What a reader can choose. */
export type Sorting = Order | 'likes';

export interface Dated {
  id: string | number;
  /** Milliseconds since the epoch. */
  date?: number;
}

/** This many comments are enough to tell a list's order, however long it is. */
export const ORDER_SAMPLE = 20;

/** Negative when `a` is older. Ids decide where a date is missing or the dates are equal. */
export function compareAge(a: Dated, b: Dated): number {
  const byDate = Number(a.date) - Number(b.date);
  const byId = Number(a.id) - Number(b.id);
  return byDate || byId || 0;
}

/** The order that most neighbours follow, so that one pinned comment does not reverse it. */
export function orderOf(siblings: readonly Dated[]): Order | undefined {
  let balance = 0;
  let previous: Dated | undefined;
  for (const sibling of siblings.slice(0, ORDER_SAMPLE)) {
    if (previous) balance += Math.sign(compareAge(sibling, previous));
    previous = sibling;
  }
  if (balance === 0) return undefined;
  return balance > 0 ? 'asc' : 'desc';
}

/** The sort order of comments of any depth, judged by the threads that are not pinned. */
export function orderOfThreads(
  comments: (Dated & { parent: string; pinned?: boolean })[],
): Order | undefined {
  return orderOf(comments.filter(({ parent, pinned }) => !parent && !pinned));
}
