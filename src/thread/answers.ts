// A reply beyond a list's deepest level stands beside the comment that it answers, after that comment's earlier replies.

/** The comment that a reply says it answers. */
export interface Answered {
  id: string;
  /** Empty if the name is not known. */
  author: string;
}

export type AnsweredOf<Node> = (node: Node) => Answered | undefined;

/** Whether a reply's line would say something else now. */
export function isOtherAnswered(shown?: Answered, stated?: Answered): boolean {
  return shown?.id !== stated?.id || (!!shown?.author && !!stated?.author && shown.author !== stated.author);
}

/** The siblings right after the one at `index` that answer it, or that answer one of those in turn. */
export function repliesBeside<Node extends { id: string }>(
  siblings: Node[],
  index: number,
  answeredOf: AnsweredOf<Node>,
): Node[] {
  const ids = new Set([siblings[index]?.id]);
  let end = index + 1;
  for (let next; (next = siblings[end]) && ids.has(answeredOf(next)?.id ?? ''); end++) ids.add(next.id);
  return siblings.slice(index + 1, end);
}

/** The index nearest to `place` that is among the replies to comment `answeredId`, and parts no other reply from its parent. */
export function placeAmongReplies<Node extends { id: string }>(
  siblings: Node[],
  place: number,
  answeredId: string | undefined,
  answeredOf: AnsweredOf<Node>,
): number {
  const first = answeredId ? siblings.findLastIndex(({ id }) => id === answeredId) + 1 : 0;
  const last = first > 0 ? first + repliesBeside(siblings, first - 1, answeredOf).length : siblings.length;
  const wouldPart = (index: number): boolean => {
    const next = siblings[index];
    const id = next && answeredOf(next)?.id;
    return !!id && siblings.slice(first, index).some((earlier) => earlier.id === id);
  };
  let index = Math.min(Math.max(place, first), last);
  while (index < last && wouldPart(index)) index++;
  return index;
}

/** `sorted` has the nodes of `shown` in a new order. Replies that stood beside their parent stay after it. */
export function keepRepliesBeside<Node extends { id: string }>(
  sorted: Node[],
  shown: Node[],
  answeredOf: AnsweredOf<Node>,
): Node[] {
  const groups = new Map<string | undefined, Node[]>();
  for (let index = 0; index < shown.length;) {
    const end = index + 1 + repliesBeside(shown, index, answeredOf).length;
    groups.set(shown[index]?.id, shown.slice(index, end));
    index = end;
  }
  return sorted.flatMap(({ id }) => groups.get(id) ?? []);
}
