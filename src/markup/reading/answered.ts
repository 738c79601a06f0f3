import { DEEPEST, REPLY_TO } from '../../render/reply-to.js';
import type { Answered } from '../../thread/answers.js';
import type { Item } from './items.js';
import { partOf } from './parts.js';

/** The comment that an item's line links to. */
export function answeredOf(item: Item): Answered | undefined {
  // Most threads have no such line, which one search tells.
  if (!item.nodes.some((node) => node.querySelector(`.${REPLY_TO}`))) return undefined;
  const link = partOf(item, `a.${REPLY_TO},.${REPLY_TO} a`);
  const id = /#comment-(.+)/.exec(link?.getAttribute('href') ?? '')?.[1];
  return id ? { id, author: link?.querySelector('bdi')?.textContent ?? '' } : undefined;
}

/** Whether a reply to this comment will stand beside it. A theme may give the comment's classes to an element inside its item. */
export function isDeepest(item: Item): boolean {
  return item.element.classList.contains(DEEPEST) || !!partOf(item, `.${DEEPEST}`);
}
