import type { Order } from './order.js';

export interface FlatComment {
  id: string | number;
  /** `0`, empty or missing at the top level. */
  parent?: string | number | null;
  /** Milliseconds since the epoch, or an ISO 8601 date. */
  date?: number | string | null;
  /** A comment with `false` is dropped, unless it is the reader's `own`. */
  approved?: boolean;
  own?: boolean;
}

export type TreeNode<Comment> = Comment & { depth: number; children: TreeNode<Comment>[] };

export interface TreeOptions {
  /** Deeper replies follow their parent at this depth, as in WordPress. No limit by default. */
  maxDepth?: number;
  /** The order of the threads. `asc` by default. */
  order?: Order;
  /** Puts the newest reply first. */
  reverseChildren?: boolean;
}

const NONE = -1;

/**
 * Turns comments in any order into threads, sorted by date and then id. The input is left as it is.
 * The first of a repeated id counts. A reply whose parent is missing, and the oldest of a cycle, start a thread.
 */
export function buildTree<Comment extends FlatComment>(
  comments: Iterable<Comment>,
  { maxDepth = Infinity, order, reverseChildren }: TreeOptions = {},
): TreeNode<Comment>[] {
  // Comments are handled by their index, in typed arrays, which spares the garbage collector.
  const kept: TreeNode<Comment>[] = [];
  // As keys of an object, 5 and '5' are the same id.
  const indexOf = Object.create(null) as Record<string, number | undefined>;
  for (const comment of comments) {
    if (comment.approved !== false || comment.own)
      indexOf[comment.id] ??= kept.push({ ...comment, depth: 0, children: [] }) - 1;
  }
  const root = kept.length;
  const column = (): Int32Array => new Int32Array(root + 1).fill(NONE);
  const at = (values: Int32Array | Float64Array, index: number): number => values[index] ?? NONE;
  const [parents, seenFrom, firstReply, nextSibling] = [column(), column(), column(), column()];
  const [dates, ids] = [new Float64Array(root), new Float64Array(root)];
  kept.forEach(({ id, parent, date }, index) => {
    parents[index] = (parent && parent !== '0' ? indexOf[parent] : root) ?? root;
    dates[index] = typeof date === 'string' ? Date.parse(date) : (date ?? NaN);
    ids[index] = +id;
  });
  const byAge = (a: number, b: number): number =>
    at(dates, a) - at(dates, b) || at(ids, a) - at(ids, b) || a - b;

  for (let index = 0; index < root; index++) {
    let up = index;
    for (; up !== root && seenFrom[up] === NONE; up = at(parents, up)) seenFrom[up] = index;
    if (seenFrom[up] === index) {
      let oldest = up;
      for (let next = at(parents, up); next !== up; next = at(parents, next))
        if (byAge(next, oldest) < 0) oldest = next;
      parents[oldest] = root;
    }
    nextSibling[index] = at(firstReply, at(parents, index));
    firstReply[at(parents, index)] = index;
  }

  const threads: TreeNode<Comment>[] = [];
  /** The list that takes the next comment at each depth. */
  const open = [threads];
  const depths = column().fill(0);
  for (const stack = [root]; stack.length;) {
    const index = stack.pop() ?? root;
    const node = kept[index];
    const depth = at(depths, index);
    if (node) {
      node.depth = depth;
      open[depth - 1]?.push(node);
      open[depth] = node.children;
    }
    const replies: number[] = [];
    for (let reply = at(firstReply, index); reply !== NONE; reply = at(nextSibling, reply)) {
      depths[reply] = depth && depth >= maxDepth ? depth : depth + 1;
      replies.push(reply);
    }
    replies.sort(byAge);
    for (const reply of (node ? reverseChildren : order === 'desc') ? replies : replies.reverse())
      stack.push(reply);
  }
  return threads;
}
