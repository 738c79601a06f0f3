// As much of WordPress's /wp/v2/comments as the elements use.
import type { IncomingMessage } from 'node:http';
import { json, type Reply } from './reply.js';
import type { StoredComment } from './comment.js';
import type { Store } from './store.js';
import { Refusal } from './refusal.js';
import { accept } from './submission.js';
import { escape } from './text.js';
import { avatarAddress, contentOf } from './views.js';

function present(comment: StoredComment): object {
  const { id, parent, author, date, approved } = comment;
  return {
    id,
    parent,
    author_name: escape(author),
    author_avatar_urls: { 96: avatarAddress(author) },
    date_gmt: date.slice(0, 19),
    content: { rendered: contentOf(comment) },
    status: approved ? 'approved' : 'hold',
    meta: { city: id % 3 === 1 ? 'Sampletown' : '' },
  };
}

export function listComments(store: Store, query: URLSearchParams): Reply {
  const names = (parameter: string, parent: number): boolean | undefined =>
    query.get(parameter)?.split(',').includes(`${parent}`);
  const all = store.comments.filter(
    ({ approved, parent }) =>
      approved && names('parent', parent) !== false && !names('parent_exclude', parent),
  );
  if (query.get('order') !== 'asc') all.reverse();
  const offset = Number(query.get('offset'));
  return json(all.slice(offset, offset + Number(query.get('per_page') ?? 10)).map(present), 200, {
    'x-wp-total': all.length,
  });
}

export async function createComment(store: Store, request: IncomingMessage): Promise<Reply> {
  try {
    const comment = await accept(store, request, ['author_name', 'author_email', 'content', 'parent']);
    return json(present(comment), 201);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return json(
      { code: 'rest_comment_refused', message: escape(error.message) },
      Math.max(error.status, 400),
    );
  }
}
