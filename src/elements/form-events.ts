import type { ChangeMap, Listener } from '../discussion/changes.js';
import type { Discussion } from '../discussion/discussion.js';
import type { FormBinding } from '../discussion/form/form-binding.js';
import {
  CommentErrorEvent,
  CommentPostedEvent,
  CommentReplyCancelEvent,
  CommentReplyEvent,
  CommentSubmitEvent,
} from './events.js';

type FormChange = {
  [Type in keyof ChangeMap]: ChangeMap[Type] extends { form: Element } ? Type : never;
}[keyof ChangeMap];

/** Dispatches a discussion's changes for one form as DOM events on its `<comment-form>`. */
export function forwardChanges({ form, host, signal }: FormBinding, discussion: Discussion): void {
  const on = <Type extends FormChange>(type: Type, listener: Listener<Type>): void =>
    discussion.on(type, (change) => change.form === form && listener(change), signal);
  const fire = (event: Event): boolean => host.dispatchEvent(event);

  on('submitting', ({ data, holds, veto }) => {
    if (!fire(new CommentSubmitEvent(data, holds))) veto();
  });
  on('posted', ({ id, element, held }) => fire(new CommentPostedEvent(id, element, held)));
  on('received', () => fire(new Event('comment-received', { bubbles: true, composed: true })));
  on('previewed', () => fire(new Event('comment-preview', { bubbles: true, composed: true })));
  on('postFailed', ({ message, code }) => fire(new CommentErrorEvent(message, code)));
  // A script may click a reply link first, and listen afterwards.
  on('replyOpened', ({ parent }) => queueMicrotask(() => fire(new CommentReplyEvent(parent))));
  on('replyCancelled', ({ parent }) => fire(new CommentReplyCancelEvent(parent)));
}
