// Previews, edits and likes, with the same API as the WordPress plugin.
import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { json, type Reply } from './reply.js';
import type { StoredComment } from './comment.js';
import { Refusal } from './refusal.js';
import type { Store } from './store.js';
import { checkedText, hashOf, needsReview, readBody } from './submission.js';
import { paragraphs } from './text.js';
import { contentOf } from './views.js';

type Input = Record<string, unknown>;

const EDIT_MS = 15 * 60_000;

function textOf(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

function ownComment(store: Store, { id, secret }: Input): StoredComment {
  const comment = store.comments.find(
    (each) => each.id === Number(id) && each.proof === hashOf(textOf(secret)),
  );
  if (!comment) throw new Refusal(403, 'Only its writer can change this comment.');
  if (Date.now() > Date.parse(comment.date) + EDIT_MS)
    throw new Refusal(403, 'The time for changing this comment is over.');
  return comment;
}

function likesOf({ likes = [] }: StoredComment, reader: unknown): object {
  return { likes: likes.length, liked: likes.includes(hashOf(textOf(reader))) };
}

const ACTIONS: Record<string, (store: Store, input: Input) => object> = {
  preview: (_, { text }) => ({ html: paragraphs(checkedText(textOf(text), 400)) }),

  states(store, { ids, reader }) {
    const asked = store.comments.filter(
      ({ id, approved }) => approved && Array.isArray(ids) && ids.includes(`${id}`),
    );
    return { states: Object.fromEntries(asked.map((comment) => [comment.id, likesOf(comment, reader)])) };
  },

  like(store, { id, liked, reader }) {
    const comment = store.comments.find((each) => each.approved && each.id === Number(id));
    if (!comment || !textOf(reader)) throw new Refusal(403, 'This comment cannot be liked.');
    const hash = hashOf(textOf(reader));
    const likes = [
      ...(comment.likes ?? []).filter((other) => other !== hash),
      ...(liked === true ? [hash] : []),
    ];
    store.change(comment.id, { likes });
    return likesOf({ ...comment, likes }, reader);
  },

  text: (store, input) => ({ text: ownComment(store, input).text }),

  edit(store, input) {
    const comment = ownComment(store, input);
    const text = checkedText(textOf(input.text), 400);
    const approved = comment.approved && !needsReview(text);
    store.change(comment.id, {
      text,
      approved,
      edited: true,
      key: approved ? undefined : (comment.key ?? randomUUID()),
    });
    return { html: contentOf({ ...comment, text, edited: true }), held: !approved };
  },

  remove(store, input) {
    store.trash(ownComment(store, input));
    return { removed: true };
  },
};

function inputFrom(body: Buffer): Input {
  try {
    return { ...(JSON.parse(String(body)) as object) };
  } catch {
    throw new Refusal(400, 'The request is not JSON.');
  }
}

export async function act(store: Store, name: string, request: IncomingMessage): Promise<Reply> {
  if (name === 'features') return json({ features: ['preview', 'editable', 'likes', 'toolbar', 'pictures'] });
  try {
    const action = request.method === 'POST' && Object.hasOwn(ACTIONS, name) ? ACTIONS[name] : undefined;
    if (!action) throw new Refusal(404, 'There is no such action.');
    return json(action(store, inputFrom(await readBody(request))));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return json({ message: error.message }, error.status);
  }
}
