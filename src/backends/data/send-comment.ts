import { refusal, type Outcome, type Submission } from '../adapter.js';
import { Failure } from '../failure.js';
import { BadResponse, CONTENT_TOO_LARGE } from '../http/fetch-json.js';
import type { TypedBackend } from '../typed-backend.js';
import { explain } from './backend-errors.js';

/** Sends the reader's comment to a backend. `placeOf` tells where any known comment belongs. */
export async function sendComment(
  backend: TypedBackend,
  { text, parent, data }: Submission,
  placeOf: (id: string) => { parent?: string; pageKey?: string },
): Promise<Outcome> {
  const typed = (...names: string[]): string =>
    String(names.map((name) => data.get(name)).find(Boolean) ?? '');
  const ancestors = new Set([parent]);
  for (const id of ancestors) ancestors.add(placeOf(id).parent || id);
  const thread = [...ancestors].at(-1) ?? '';
  const threadKey = placeOf(thread).pageKey;
  try {
    const comment = await backend.send?.({
      text,
      author: typed('author', 'name', 'nick'),
      email: typed('email', 'mail'),
      url: typed('url', 'website', 'link'),
      parent,
      thread,
      ...(threadKey && { threadKey }),
      fields: data,
    });
    if (!comment?.id) return { kind: 'accepted' };
    return { kind: 'accepted', id: comment.id, held: !comment.approved, comment: { ...comment, own: true } };
  } catch (error) {
    if (error instanceof BadResponse && error.status === CONTENT_TOO_LARGE)
      return refusal(new Failure('postTooLarge'), error.status);
    const { reason, status } = explain(error);
    if (status) return refusal(reason, status);
    return { kind: 'unknown', reason: reason instanceof Failure ? reason : new Failure('noAnswer') };
  }
}
