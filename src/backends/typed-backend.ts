// Inside the widget, every backend deals in `CommentData`. A site's own is wrapped to do so, in rows/.
import { pictureUrl } from '../render/web-url.js';
import type { Json } from '../support/json-values.js';
import type { CommentData } from '../thread/comment.js';
import type { ChangeCheck, ListView } from './adapter.js';
import type { CommentBackend, CommentPage, PageRequest } from './backend.js';
import type { Query } from './http/query.js';

export interface TypedPage extends CommentPage<CommentData> {
  /** Loads about `count` further threads, where the backend keeps its own place. Otherwise pages go by number. */
  next?(count: number): Promise<TypedPage>;
}

export interface TypedBackend extends CommentBackend<CommentData> {
  load(request: PageRequest & { signal: AbortSignal }): Promise<TypedPage>;
  /** At least the newest comments, where that takes less than reading all pages. `query` bypasses a cache. */
  recent?(query: Query): Promise<TypedPage>;
  watch?(list: ListView): ChangeCheck;
}

/** A comment from what its server has said. `original` is the server's own object, which templates can read. */
export function commentWith(known: Partial<CommentData> & { id: string }, original: Json = {}): CommentData {
  const comment = {
    parent: '',
    author: '',
    userId: 0,
    avatars: {},
    html: '',
    type: 'comment',
    approved: true,
    canReply: true,
    pinned: false,
    isOwner: false,
    badge: '',
    ...known,
  };
  const { author, authorUrl, likes, isOwner, isEdited, isDeleted } = comment;
  // Templates know these by the same names on every server.
  const usual = {
    author_name: author,
    author_url: authorUrl,
    likes,
    owner: isOwner,
    edited: isEdited,
    tombstone: isDeleted,
  };
  return { ...comment, fields: { ...original, ...usual } };
}

/** `CommentData.avatars`, from a server's URLs by size. */
export function avatarsIn(bySize: Json): Record<string, string> {
  const avatars: Record<string, string> = {};
  for (const [size, value] of Object.entries(bySize)) {
    const url = pictureUrl(value);
    if (url) avatars[size] = url;
  }
  return avatars;
}
