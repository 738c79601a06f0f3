// Isso's API, as of version 0.14.
import { isObject, objectsIn, type Json } from '../support/json-values.js';
import { NOTIFY_FIELD, type CommentBackend, type Connection } from './backend.js';

const HELD = 2;
/** Deleted, but listed for the sake of its replies. */
const DELETED = 4;
/** Without this, the limit and offset for threads would cut each thread's replies too. */
const ALL_REPLIES = '100000';

function rowOf(comment: Json): Json {
  const { author, website, created, text, mode } = comment;
  return {
    ...comment,
    author_name: author ?? '',
    author_url: website,
    avatar: comment.gravatar_image,
    date: created,
    content: text,
    status: mode === HELD ? 'hold' : 'approved',
    tombstone: mode === DELETED,
    edited: !!comment.modified && mode !== DELETED,
    replies: undefined,
  };
}

function textIn(answer: unknown): string {
  if (!isObject(answer) || typeof answer.text !== 'string')
    throw new Error('This src is not an Isso server.');
  return answer.text;
}

export function open({ call, post }: Connection): CommentBackend {
  const uri = encodeURIComponent(post);

  const pathOf = (id: string): string => `/id/${encodeURIComponent(id)}`;

  return {
    format: 'markdown',

    async load({ page, perPage, order }) {
      const query = new URLSearchParams({
        limit: String(perPage),
        offset: String((page - 1) * perPage),
        nested_limit: ALL_REPLIES,
        sort: order === 'asc' ? 'oldest' : 'newest',
      });
      const data = await call(`/?uri=${uri}&${query}`);
      if (!isObject(data) || !Array.isArray(data.replies)) throw new Error('This src is not an Isso server.');
      const comments = objectsIn(data.replies).flatMap((root) => [root, ...objectsIn(root.replies)]);
      return {
        comments: comments.map(rowOf),
        more: Number(data.hidden_replies) > 0,
        total: Number(data.total_replies),
      };
    },

    async send({ text, author, email, url, parent, fields }) {
      const body = {
        text,
        author: author || null,
        email: email || null,
        website: url || null,
        parent: parent ? Number(parent) : null,
        notification: fields.has(NOTIFY_FIELD) ? 1 : 0,
        // Without one, Isso would fetch the page for it.
        title: document.title || post,
      };
      const comment = await call(`/new?uri=${uri}`, { method: 'POST', body, credentials: 'include' });
      return isObject(comment) ? rowOf(comment) : undefined;
    },

    async preview(text) {
      return textIn(await call('/preview', { method: 'POST', body: { text } }));
    },

    // Isso's proof of authorship is the cookie that it has set for the comment.
    async edit(id, text) {
      const comment = await call(pathOf(id), { method: 'PUT', body: { text }, credentials: 'include' });
      return { html: textIn(comment), held: isObject(comment) && comment.mode === HELD };
    },

    remove: (id) => call(pathOf(id), { method: 'DELETE', body: {}, credentials: 'include' }),

    async like(id) {
      const votes = await call(`${pathOf(id)}/like`, { method: 'POST', body: {} });
      if (!isObject(votes)) return undefined;
      if (typeof votes.message === 'string') throw Object.assign(new Error(votes.message), { status: 403 });
      return Number(votes.likes);
    },

    async canNotify() {
      const answer = await call('/config');
      return isObject(answer) && isObject(answer.config) && answer.config['reply-notifications'] === true;
    },

    async count(posts) {
      const counts = await call('/count', { method: 'POST', body: posts });
      return Array.isArray(counts) ? counts.map(Number) : [];
    },
  };
}
