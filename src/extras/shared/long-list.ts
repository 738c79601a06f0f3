import type { Discussion } from '../../discussion/discussion.js';

const LONG_LIST = 2000;

/** Whether each layout of the page takes so long that a task has time for only a few. */
export function isLong(discussion: Discussion): boolean {
  return discussion.items().size > LONG_LIST;
}
