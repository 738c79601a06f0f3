// Internally, every backend returns `CommentData`. rows/ wraps a site's own backend to do so.
import { imageUrl } from '../render/web-url.js';
import type { Json } from '../support/json-values.js';
import type { CommentData } from '../thread/comment.js';
import type { ChangeCheck, ListView } from './adapter.js';
import type { CommentBackend, CommentPage, NewComment, PageRequest } from './backend.js';
import type { Query } from './http/query.js';

export interface TypedPage extends CommentPage<CommentData> {
  /** Loads about `count` more threads, for a backend that tracks its own position. Otherwise pages are loaded by number. */
  next?(count: number): Promise<TypedPage>;
  /** Set if comments may be missing, as one of several requests has failed. */
  gap?: { cause: unknown };
}

export interface TypedComment extends NewComment {
  /** The `pageKey` of the thread's root, if that is known. */
  threadKey?: string;
}

export interface TypedBackend extends CommentBackend<CommentData> {
  load(request: PageRequest & { signal: AbortSignal }): Promise<TypedPage>;
  send?(comment: TypedComment): Promise<CommentData | undefined>;
  /** Fetches at least the newest comments, where that is cheaper than reading all pages. `query` bypasses caches. */
  recent?(query: Query): Promise<TypedPage>;
  watch?(list: ListView): ChangeCheck;
}

/** Fills in a comment's defaults. `original` is the server's own object, which templates can read. */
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
  // Templates get these fields under the same names on every server.
  const { id, parent, date, badge, likes, html: content, isOwner: owner, isEdited: edited } = comment;
  const usual = { author_name: comment.author, author_url: comment.authorUrl, tombstone: comment.isDeleted };
  const fields = { id, parent, date, badge, content, ...original, likes, owner, edited, ...usual };
  return { ...comment, fields };
}

/** `CommentData.avatars`, from a server's URLs by size. */
export function avatarsIn(bySize: Json): Record<string, string> {
  const avatars: Record<string, string> = {};
  for (const [size, value] of Object.entries(bySize)) {
    const url = imageUrl(value);
    if (url) avatars[size] = url;
  }
  return avatars;
}
