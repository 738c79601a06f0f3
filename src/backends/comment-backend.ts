// What a server with an API has to offer, in plain data. Waline and Isso do, and a site can add its own.
import type { Order } from '../thread/order.js';

/** A site's own source of comments, set as the `source` of a `<comment-list>`. */
export interface CommentSource {
  load(request: { page: number; perPage: number; order: Order; signal: AbortSignal }): Promise<{
    /** Whole threads, flat or nested. */
    comments: unknown[];
    /** Whether another page follows. */
    more?: boolean;
    total?: number;
  }>;
}

/** What the reader has written. */
export interface NewComment {
  text: string;
  author: string;
  email: string;
  url: string;
  /** The id of the comment that it answers, and that of the thread's first. Both are empty at the top level. */
  parent: string;
  thread: string;
  /** Every field of the form. */
  fields: FormData;
}

/**
 * Set as the `backend` of a `<comment-list>`. To refuse, reject with an error whose `message` is for the reader
 * and whose `status` is below 500, or 409 for a duplicate. After any other rejection, the outcome counts as unknown.
 */
export interface CommentBackend extends CommentSource {
  /** Resolves with the stored comment. Without this, the form posts to its own action. */
  send?(comment: NewComment): Promise<unknown>;
  /** Says that sending a comment twice does no harm. Otherwise a reader is warned before they do. */
  readonly refusesDuplicates?: boolean;
  /** The number of comments for each post, in the same order. */
  count?(posts: string[]): Promise<number[]>;
}

/** What a built-in backend is given. */
export interface Connection {
  post: string;
  language: string;
  /** Asks for a path under `src`, sends any `body` as JSON, and resolves with the JSON of a good answer. */
  call(path: string, options?: CallOptions): Promise<unknown>;
}

export interface CallOptions extends Pick<RequestInit, 'method' | 'credentials'> {
  body?: unknown;
}
