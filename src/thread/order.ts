/** `asc` has the oldest comment on top. */
export type Order = 'asc' | 'desc';

export interface Dated {
  id: string | number;
  /** Milliseconds since the epoch. */
  date?: number;
}

/** Negative when `a` is older. Ids decide where a date is missing or the dates are equal. */
export function compareAge(a: Dated, b: Dated): number {
  return Number(a.date) - Number(b.date) || +a.id - +b.id || 0;
}

/** The order most neighbours follow, so that one pinned comment does not turn it round. */
export function orderOf(siblings: readonly Dated[]): Order | undefined {
  let balance = 0;
  siblings.forEach((sibling, index) => {
    balance += Math.sign(compareAge(sibling, siblings[index - 1] ?? sibling));
  });
  return balance ? (balance > 0 ? 'asc' : 'desc') : undefined;
}
