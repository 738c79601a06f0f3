// What has become of a post.
import type { Batch, Entry } from '../../markup/reading/batch.js';

/** One sending of one text. */
export interface Attempt {
  text: string;
  author: string;
  parent: string;
  /** The highest comment id in the list at the time. The reader's own has a higher one. */
  after: number;
  /** The ids in the list at the time, for servers whose ids do not count up. Not kept across a reload. */
  known?: Set<string>;
  /** Stands for all that the reader had entered. Not kept either. */
  input?: string;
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
  /** It is only likely to be stored, so the text has to stay within reach. */
  isUnconfirmed?: boolean;
  held?: boolean;
  /** What the server has said. */
  message?: string;
  /** The address of a page that shows it, in markup that cannot be read. */
  shownAt?: string;
}

export interface Previewed {
  state: 'previewed';
  element: Element;
  /** What the server has said besides, which may be a refusal. */
  message?: string;
}

/** Not known to be stored. The text stays with the reader. */
export interface Failed {
  state: 'failed';
  fate: 'refused' | 'unsent' | 'unknown';
  reason: unknown;
  field?: string;
  /** The refusal is only inferred, from a status or a mark that a stored comment may get too. */
  isInferred?: boolean;
  /** The reason is in the server's words, and is not known to be an error. */
  mayBeThanks?: boolean;
  /** Looking for the comment has failed too, in a way that may pass. */
  isUnreachable?: boolean;
}

export type Result = Posted | Received | Previewed | Failed;

/** What an answer has told of a comment. */
export interface Clues {
  isStored: boolean;
  isUnconfirmed?: boolean;
  batch?: Batch;
  id?: string;
  sparesForm?: boolean;
}

/** What looking for a comment has shown. */
export interface Search {
  found?: Posted;
  /** Why not every place could be looked at. */
  failure?: unknown;
  /** The address of the answer, where that shows the text in markup that cannot be read. */
  shownAt?: string;
}
