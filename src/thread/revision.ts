// Works out what a list has to change, once the server has sent some of its threads anew.
import { isOtherAnswered, type AnsweredOf } from './answers.js';
import { threadsIn, withReplies, type Arrival, type ListNode } from './tree.js';

/** What is known from the server and the page, besides the threads that were sent. */
export interface Evidence<Node, Entry> {
  /** The ids of shown comments that may have changed. */
  outdated: ReadonlySet<string>;
  /** Whether the server has said that a comment is gone. Being missing from its response proves nothing by itself. */
  isGone(node: Node): boolean;
  /** Whether a comment that the list lacks is to be shown. */
  isWanted(entry: Entry): boolean;
  /** Whether the reader is using a comment, which is then not replaced. */
  isInUse(node: Node): boolean;
  isPinned(node: Node): boolean;
  answeredOf?: AnsweredOf<Node>;
}

export interface Revision<Node> {
  /** The comments that are taken out, each followed by its replies. */
  leaving: Node[];
  /** The `leaving` comments that are put back unchanged, as the server has neither sent them nor said that they are gone. */
  kept: Node[];
  /** The ids of the server's comments to insert. */
  arriving: Set<string>;
}

/** The ids of a thread's comments that the list has under another parent, in another order or with another pin. */
function movedIn<Node extends ListNode<Node>>(
  thread: Arrival[],
  nodes: Map<string, Node>,
  isPinned: (node: Node) => boolean,
): string[] {
  const moved: string[] = [];
  /** By parent, the place of its last reply so far. */
  const places = new Map<string, number>();
  for (const { id, parent, pinned = false } of thread) {
    const node = nodes.get(id);
    if (!node) continue;
    const place = nodes.get(parent)?.children.indexOf(node) ?? 0;
    const isInPlace = node.parent === parent && place >= (places.get(parent) ?? 0);
    if (isInPlace && (parent || isPinned(node) === pinned)) places.set(parent, place);
    else moved.push(id);
  }
  return moved;
}

function trueParentOf({ answered, parent }: Arrival): string {
  return answered?.id ?? parent;
}

/** `batches` are the entries of each of the server's responses. */
export function revise<Node extends ListNode<Node>, Entry extends Arrival>(
  nodes: Map<string, Node>,
  batches: Entry[][],
  evidence: Evidence<Node, Entry>,
): Revision<Node> {
  const { outdated, isGone, isWanted, isInUse, isPinned, answeredOf } = evidence;
  const sent = new Set(batches.flat().map(({ id }) => id));
  const isChange = (entry: Entry): boolean =>
    nodes.has(entry.id) ? outdated.has(entry.id) : isWanted(entry);
  const threads = batches.flatMap(threadsIn);
  const moved = new Set(
    threads.filter((thread) => thread.some(isChange)).flatMap((thread) => movedIn(thread, nodes, isPinned)),
  );
  // A reply beside its parent can get another parent, or that one another name, and keep its place.
  for (const entry of batches.flat()) {
    const node = nodes.get(entry.id);
    if (node && answeredOf && isOtherAnswered(answeredOf(node), entry.answered)) moved.add(entry.id);
  }

  const leaving = new Map<string, Node>();
  for (const node of nodes.values()) {
    const isReplaced = sent.has(node.id) ? outdated.has(node.id) || moved.has(node.id) : isGone(node);
    if (!isReplaced || leaving.has(node.id) || isInUse(node)) continue;
    for (const member of withReplies(node)) leaving.set(member.id, member);
  }

  const arriving = new Set<string>();
  for (const thread of threads) {
    // A comment needs its ancestors, and brings its replies.
    for (const entry of thread.toReversed()) {
      const isMissing = !nodes.has(entry.id);
      if (leaving.has(entry.id) || (isMissing && isWanted(entry))) arriving.add(entry.id);
      const parent = arriving.has(entry.id) && trueParentOf(entry);
      if (parent && !nodes.has(parent)) arriving.add(parent);
    }
    for (const entry of thread)
      if (!nodes.has(entry.id) && arriving.has(trueParentOf(entry))) arriving.add(entry.id);
  }

  const kept = new Map<string, Node>();
  for (const node of leaving.values()) {
    const parent = answeredOf?.(node)?.id ?? node.parent;
    const hasParent = sent.has(parent) || kept.has(parent);
    if (!sent.has(node.id) && hasParent && !isGone(node)) kept.set(node.id, node);
  }
  return { leaving: [...leaving.values()], kept: [...kept.values()], arriving };
}
