import type { CommentActions } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import type { Tally } from '../../thread/comment.js';

/** Tells the `live` extra what has changed since the page was generated. */
export interface NewsSource {
  /** How many new comments are waiting. */
  readonly count: number;
  /** Whether `count` is only a lower bound. */
  readonly mayBeMore?: boolean;
  /** Whether comments that are shown have been edited or removed. */
  readonly hasChanges?: boolean;
  /** Whether a poll costs the server nothing, so that polls need not slow down. */
  readonly isFree?: boolean;
  /** The earliest time for the next poll. */
  readonly notBefore: number;
  /** Updates the counts after the list has changed. */
  recount?(): void;
  poll(pause: number): Promise<void>;
  show(): Promise<void>;
}

/** What a server-side plugin offers to the extras. Every method also works if the plugin is not installed. */
export interface ServerPlugin {
  actions(): Promise<CommentActions>;
  /** The syntax of comments and what the server keeps of it. In a page that the server has printed, that takes no request. */
  formatting(): Promise<Pick<CommentActions, 'format' | 'formats'>>;
  /** A comment's likes as printed in the page. */
  tallyOf(item: Item): Tally | undefined;
  /** A key for a comment that is unique among the sites on this origin. */
  nameOf(item: Item): string;
  /** A comment's like count, if one is known that is newer than the page. */
  newerLikesOf(item: Item): number | undefined;
  /** Fetches newer like counts and comment changes, at no cost to the server. */
  refresh(): Promise<unknown>;
  onNewer(listener: () => void): void;
  onNewsSource(use: (source: NewsSource) => void): void;
}
