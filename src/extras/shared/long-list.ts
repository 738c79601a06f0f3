import type { Discussion } from '../../discussion/discussion.js';

const LONG_LIST = 2000;

/** Whether layout is so slow that one task can afford only a few. */
export function isLong(discussion: Discussion): boolean {
  return discussion.items().size > LONG_LIST;
}
