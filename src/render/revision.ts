import { digest } from '../support/digest.js';
import type { CommentData } from '../thread/comment.js';

/** A hash that changes whenever a comment's rendered item would, apart from its likes. */
export function revisionOf(comment: CommentData): string {
  const { author, authorUrl, avatars, date, html, pinned, isOwner, badge, network } = comment;
  const shown = [author, authorUrl, avatars, date, html, pinned, isOwner, badge, network];
  return digest(JSON.stringify([...shown, comment.isEdited, comment.isDeleted]));
}
