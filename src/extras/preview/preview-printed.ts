// A preview in a list that the server prints. It is a chunk of its own, as it builds on the code for posting.
import { asCommentText, sanitizePreview } from '../../discussion/form/feedback.js';

export function contentOf(html: string): HTMLElement {
  return sanitizePreview(asCommentText(html)).firstElementChild as HTMLElement;
}
