import { compareAge, type Order } from './order.js';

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

interface Link<Comment> {
  id: string | number;
  date: number;
  node: TreeNode<Comment>;
  parent?: Link<Comment>;
  replies?: Link<Comment>[];
  /** The comment from which the search for cycles first came by. */
  seenFrom?: Link<Comment>;
}

/**
 * Turns comments in any order into threads, sorted by date and then id. The input is left as it is.
 * The first of a repeated id counts. A reply whose parent is missing, and the oldest of a cycle, start a thread.
 */
export function buildTree<Comment extends FlatComment>(
  comments: Iterable<Comment>,
  { maxDepth = Infinity, order, reverseChildren }: TreeOptions = {},
): TreeNode<Comment>[] {
  const links = new Map<unknown, Link<Comment>>();
  const keyOf = (id: FlatComment['parent']): unknown => (`${Number(id)}` === id ? Number(id) : id);
  for (const comment of comments) {
    const { id, date } = comment;
    if ((comment.approved === false && !comment.own) || links.has(keyOf(id))) continue;
    const node: TreeNode<Comment> = { depth: 0, children: [], ...comment };
    links.set(keyOf(id), {
      id,
      date: +new Date(date ?? NaN),
      node,
      parent: undefined,
      replies: undefined,
      seenFrom: undefined,
    });
  }
  for (const link of links.values()) link.parent = links.get(keyOf(link.node.parent) || null);

  const top: Link<Comment>[] = [];
  for (const link of links.values()) {
    let up: Link<Comment> | undefined = link;
    for (; up && !up.seenFrom; up = up.parent) up.seenFrom = link;
    if (up?.seenFrom === link) {
      let oldest = up;
      for (let next = up.parent; next && next !== up; next = next.parent)
        if (compareAge(next, oldest) < 0) oldest = next;
      oldest.parent = undefined;
    }
    (link.parent ? (link.parent.replies ??= []) : top).push(link);
  }

  const threads: TreeNode<Comment>[] = [];
  const stack: [Link<Comment>, TreeNode<Comment>[], number][] = [];
  const schedule = (
    siblings: Link<Comment>[],
    into: TreeNode<Comment>[],
    depth: number,
    newestFirst?: boolean,
  ): void => {
    siblings.sort(compareAge);
    for (const link of newestFirst ? siblings : siblings.reverse()) stack.push([link, into, depth]);
  };
  schedule(top, threads, 1, order === 'desc');
  for (let next; (next = stack.pop());) {
    const [{ node, replies }, into, depth] = next;
    into.push(node);
    node.depth = depth;
    node.children = [];
    const nests = depth < maxDepth;
    if (replies) schedule(replies, nests ? node.children : into, depth + +nests, reverseChildren);
  }
  return threads;
}
