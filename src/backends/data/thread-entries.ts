import type { Entry } from '../../markup/reading/batch.js';
import type { Renderer } from '../../render/default/comment.js';
import { DEEPEST_INDENT } from '../../render/options.js';
import type { TreeNode } from '../../thread/build-tree.js';
import type { CommentData } from '../../thread/comment.js';

export type Thread = TreeNode<CommentData>;

export function membersOf(thread: Thread): Thread[] {
  return [thread, ...thread.children.flatMap(membersOf)];
}

/** The entries of the threads that `isIncluded`. In a list with one level, a reply's parent is another of the `threads`. */
export function entriesOfThreads(
  threads: Thread[],
  render: Renderer,
  isIncluded?: (thread: Thread) => boolean,
): Entry[] {
  const entries: Entry[] = [];
  /** Only earlier comments, so that the first of a cycle answers nobody. */
  const byId = new Map<string, Thread>();
  const collect = (comment: Thread, parent: string): void => {
    const { id, date, pinned, children } = comment;
    const isUnclear = comment.parent !== parent || comment.depth > DEEPEST_INDENT;
    const trueParent = isUnclear ? byId.get(comment.parent) : undefined;
    const answered = trueParent && { id: trueParent.id, author: trueParent.author };
    byId.set(id, comment);
    entries.push({
      id,
      parent,
      date,
      comment,
      pinned: pinned && !parent,
      answered,
      create: (depth) => render(comment, depth, answered),
    });
    for (const child of children) collect(child, id);
  };
  for (const thread of threads) {
    if (isIncluded?.(thread) ?? true) collect(thread, '');
    else byId.set(thread.id, thread);
  }
  return entries;
}
