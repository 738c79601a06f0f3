import { parseTime } from '../support/time.js';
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
 * Comments are handled by their index, in typed arrays, which spares the garbage collector.
 * The index after the last comment stands for the top level.
 */
function column(size: number): Int32Array {
  return new Int32Array(size).fill(NONE);
}

function at(values: Int32Array | Float64Array, index: number): number {
  return values[index] ?? NONE;
}

type Compare = (a: number, b: number) => number;

function ageComparer(comments: FlatComment[]): Compare {
  const dates = new Float64Array(comments.length);
  const ids = new Float64Array(comments.length);
  comments.forEach(({ id, date }, index) => {
    dates[index] = typeof date === 'string' ? parseTime(date) : (date ?? NaN);
    ids[index] = Number(id);
  });
  return (a, b) => at(dates, a) - at(dates, b) || at(ids, a) - at(ids, b) || a - b;
}

/** Moves the oldest comment of each cycle of parents to the top level. */
function breakCycles(parents: Int32Array, byAge: Compare): void {
  const top = parents.length;
  const reachedFrom = column(top);
  for (let start = 0; start < top; start++) {
    let current = start;
    while (current !== top && reachedFrom[current] === NONE) {
      reachedFrom[current] = start;
      current = at(parents, current);
    }
    if (reachedFrom[current] !== start) continue;
    let oldest = current;
    for (let member = at(parents, current); member !== current; member = at(parents, member)) {
      if (byAge(member, oldest) < 0) oldest = member;
    }
    parents[oldest] = top;
  }
}

/** Returns a function that lists a comment's replies, unordered. */
function replyFinder(parents: Int32Array): (index: number) => number[] {
  const firstReply = column(parents.length + 1);
  const nextSibling = column(parents.length);
  parents.forEach((parent, index) => {
    nextSibling[index] = at(firstReply, parent);
    firstReply[parent] = index;
  });
  return (index) => {
    const replies: number[] = [];
    for (let reply = at(firstReply, index); reply !== NONE; reply = at(nextSibling, reply))
      replies.push(reply);
    return replies;
  };
}

/**
 * Turns comments in any order into threads, sorted by date and then id. The input is left as it is.
 * Of comments with the same id, the first wins. A reply whose parent is missing, and the oldest of a cycle, start a thread.
 */
export function buildTree<Comment extends FlatComment>(
  comments: Iterable<Comment>,
  { maxDepth = Infinity, order, reverseChildren }: TreeOptions = {},
): TreeNode<Comment>[] {
  const nodes: TreeNode<Comment>[] = [];
  // As keys of an object, 5 and '5' are the same id.
  const indexOf = Object.create(null) as Record<string, number | undefined>;
  for (const comment of comments) {
    const isShown = comment.approved !== false || comment.own;
    if (!isShown || indexOf[comment.id] !== undefined) continue;
    indexOf[comment.id] = nodes.length;
    nodes.push({ ...comment, depth: 0, children: [] });
  }

  const top = nodes.length;
  const parents = column(top);
  nodes.forEach(({ parent }, index) => {
    parents[index] = parent && parent !== '0' ? (indexOf[parent] ?? top) : top;
  });
  const byAge = ageComparer(nodes);
  breakCycles(parents, byAge);
  const repliesTo = replyFinder(parents);

  const threads: TreeNode<Comment>[] = [];
  /** The list that takes the next comment at each depth. */
  const open = [threads];
  const depths = new Int32Array(top + 1);
  const stack = [top];
  while (stack.length > 0) {
    const index = stack.pop() ?? top;
    const node = nodes[index];
    const depth = at(depths, index);
    if (node) {
      node.depth = depth;
      open[depth - 1]?.push(node);
      open[depth] = node.children;
    }
    const replies = repliesTo(index).sort(byAge);
    const isNewestFirst = node ? reverseChildren : order === 'desc';
    // What goes on the stack last comes out first.
    if (!isNewestFirst) replies.reverse();
    for (const reply of replies) {
      depths[reply] = node && depth >= maxDepth ? depth : depth + 1;
      stack.push(reply);
    }
  }
  return threads;
}
