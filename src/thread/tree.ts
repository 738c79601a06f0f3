import type { Answered } from './answers.js';
import type { Dated, Order } from './order.js';
import type { PagesUpdate } from './pages.js';

/** A comment in a list. */
export interface ListNode<Node> {
  id: string;
  /** Empty at the top level. */
  parent: string;
  depth: number;
  children: Node[];
}

/** A comment on its way into a list. */
export interface Arrival extends Dated {
  id: string;
  /** Empty at the top level. */
  parent: string;
  /** Whether it is a thread that stands on top in every order. */
  pinned?: boolean;
  /** Whom the reply names as its parent, where its place does not show that. */
  answered?: Answered;
}

/** Comments that arrive together. Parents come before their replies, and siblings in the order shown. */
export interface Arrivals<Entry extends Arrival = Arrival> {
  entries: Entry[];
  /** The end of the list that the entries continue, if none of them is in it yet. */
  edge?: 'start' | 'end';
  /** Threads may be missing between the entries, so each is placed by its age, as a stray. */
  partial?: boolean;
  /** The threads follow one another, but others may be missing between them and the list. They become strays. */
  isUnchecked?: boolean;
  /** The entries can be placed by age, where the list's own threads do not show their places. */
  isByAge?: boolean;
  /** The server's sort order, if it states one. */
  order?: Order;
  /** The entries are the next threads in the order by likes. */
  isRanked?: boolean;
  pages?: PagesUpdate;
}

export function withReplies<Node extends ListNode<Node>>(node: Node): Node[] {
  return [node, ...node.children.flatMap(withReplies)];
}

/** The nodes whose parents are not among `nodes`. */
export function outermostOf<Node extends ListNode<Node>>(nodes: Node[]): Node[] {
  const ids = new Set(nodes.map(({ id }) => id));
  return nodes.filter(({ parent }) => !ids.has(parent));
}

/** Separates the threads that are pinned on top from those that follow the order. */
export function byPinning<Node>(
  threads: Node[],
  isPinned: (thread: Node) => boolean,
): { pinned: Node[]; others: Node[] } {
  const place = threads.findIndex((thread) => !isPinned(thread));
  const count = place < 0 ? threads.length : place;
  return { pinned: threads.slice(0, count), others: threads.slice(count) };
}

/** Threads and their replies by id, in the order shown, and each with its depth. */
export function flatten<Node extends ListNode<Node>>(threads: Node[]): Map<string, Node> {
  const nodes = new Map<string, Node>();
  const collect = (siblings: Node[], depth: number): void => {
    for (const node of siblings) {
      nodes.set(node.id, Object.assign(node, { depth }));
      collect(node.children, depth + 1);
    }
  };
  collect(threads, 1);
  return nodes;
}

/** The entries of each thread. */
export function threadsIn<Entry extends Arrival>(entries: Entry[]): Entry[][] {
  const threads: Entry[][] = [];
  for (const entry of entries) {
    if (!entry.parent || threads.length === 0) threads.push([]);
    threads.at(-1)?.push(entry);
  }
  return threads;
}

/** The entries of the thread that holds comment `id`, or else of the last. */
export function threadOf<Entry extends Arrival>(entries: Entry[], id?: string): Entry[] {
  const threads = threadsIn(entries);
  return threads.find((thread) => thread.some((member) => member.id === id)) ?? threads.at(-1) ?? [];
}

/** The threads that follow the list's order. */
export function unpinnedIn<Entry extends Arrival>(entries: Entry[]): Entry[] {
  return entries.filter(({ parent, pinned }) => !parent && !pinned);
}
