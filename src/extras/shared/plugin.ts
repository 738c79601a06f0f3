import type { CommentActions } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import type { Tally } from '../../thread/comment.js';

/** Where `live` learns of what has happened since the page was made. */
export interface NewsSource {
  /** How many new comments wait. */
  readonly count: number;
  /** Whether that is only as many as it can tell of. */
  readonly mayBeMore?: boolean;
  /** Whether comments that are shown have been edited or removed. */
  readonly hasChanges?: boolean;
  /** Whether a poll costs the server nothing, so that polls need not slow down. */
  readonly isFree?: boolean;
  /** The time before which it must not be asked again. */
  readonly notBefore: number;
  /** Compares what is known with the list again, after that has changed. */
  recount?(): void;
  poll(pause: number): Promise<void>;
  show(): Promise<void>;
}

/** What a plugin on the server that has printed the page offers to the extras. Each part copes with its absence. */
export interface ServerPlugin {
  actions(): Promise<CommentActions>;
  /** The likes that the page has printed for a comment. */
  tallyOf(item: Item): Tally | undefined;
  /** A name for such a comment that no other site on this origin uses. */
  nameOf(item: Item): string;
  /** Its likes, if a count is known that is newer than the page. */
  newerLikesOf(item: Item): number | undefined;
  /** Asks for newer counts and comments, at no cost to the server. */
  refresh(): Promise<unknown>;
  /** Calls `listener` whenever that has brought something. */
  onNewer(listener: () => void): void;
  /** Calls `use` once there is a source of news. */
  onNewsSource(use: (source: NewsSource) => void): void;
}
