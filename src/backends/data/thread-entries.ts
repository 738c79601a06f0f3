import type { Entry } from '../../markup/reading/batch.js';
import type { Renderer } from '../../render/default/comment.js';
import type { TreeNode } from '../../thread/build-tree.js';
import type { CommentData } from '../../thread/comment.js';

export type Thread = TreeNode<CommentData>;

export function membersOf(thread: Thread): Thread[] {
  return [thread, ...thread.children.flatMap(membersOf)];
}

export function entriesOfThreads(threads: Thread[], render: Renderer): Entry[] {
  const entries: Entry[] = [];
  const collect = (comment: Thread, parent: string): void => {
    const { id, date, pinned, children } = comment;
    entries.push({
      id,
      parent,
      date,
      comment,
      pinned: pinned && !parent,
      create: (depth) => render(comment, depth),
    });
    for (const child of children) collect(child, id);
  };
  for (const thread of threads) collect(thread, '');
  return entries;
}
