import type { Loader } from './list/loader.js';
import type { RowList } from './list/row-list.js';
import type { Sources } from './list/sources.js';

/** All that a list needs beyond reading its own markup. One of the composition roots in roots/ builds it. */
export interface ListSession {
  readonly loader: Loader;
  /** Settles once the first comments from data are shown, or have failed to load. */
  readonly started: Promise<void>;
  /** The list's `<comment-source>` children, if it has any. */
  readonly sources?: Sources;
  /** A list from a server's pages fetches this code only when data comes. */
  rows(): Promise<RowList>;
}
