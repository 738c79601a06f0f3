// The possible outcomes of a post.
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Picture } from './form-pictures.js';

/** One attempt to post one text. */
export interface Attempt {
  text: string;
  author: string;
  /** After a reload, only this is known of the author's name until a comment by them is seen. */
  authorChecksum?: number;
  parent: string;
  /** The highest comment id in the list at the time. The reader's new comment gets a higher one. */
  after: number;
  /** The ids in the list at the time, for servers whose ids do not count up. Not kept across a reload. */
  known?: Set<string>;
  /** A snapshot of all visible field values. Not kept across a reload. */
  input?: string;
  pictures?: readonly Picture[];
}

/** Stored, and `entry` of `batch` shows it. */
export interface Posted {
  state: 'posted';
  attempt: Attempt;
  batch: Batch;
  entry: Entry;
  held?: boolean;
}

/** Stored, but not found among the comments. */
export interface Received {
  state: 'received';
  attempt: Attempt;
  /** The comment is only probably stored, so its text must stay recoverable. */
  isUnconfirmed?: boolean;
  held?: boolean;
  /** The server's message. */
  message?: string;
  /** The URL of a page that shows the comment in markup that we cannot parse. */
  shownAt?: string;
}

export interface Previewed {
  state: 'previewed';
  element: Element;
  /** The server's accompanying message, which may be a refusal. */
  message?: string;
}

/** Not known to be stored. The text stays in the form. */
export interface Failed {
  state: 'failed';
  fate: 'refused' | 'unsent' | 'unknown';
  reason: unknown;
  field?: string;
  /** The refusal is only inferred, from a status or marker that a successful post may get too. */
  isInferred?: boolean;
  /** The reason is the server's own message, which may be a confirmation rather than an error. */
  mayBeThanks?: boolean;
  /** The search for the comment failed too, with a transient error. */
  isUnreachable?: boolean;
}

export type Result = Posted | Received | Previewed | Failed;

/** What a response reveals about a comment. */
export interface Clues {
  isStored: boolean;
  isUnconfirmed?: boolean;
  batch?: Batch;
  id?: string;
  keepsCaptcha?: boolean;
}

/** The result of searching for a comment. */
export interface Search {
  found?: Posted;
  /** The error that cut the search short. */
  failure?: unknown;
  /** The URL of a page that shows the text in markup that we cannot parse. */
  shownAt?: string;
}
