import type { Loader } from './list/loader.js';
import type { RowList } from './list/row-list.js';
import type { Sources } from './list/sources.js';

/** Everything a list needs beyond reading its own markup. Built by a composition root in roots/. */
export interface ListSession {
  readonly loader: Loader;
  /** Settles once the first comments from data are shown, or have failed to load. */
  readonly started: Promise<void>;
  /** The list's `<comment-source>` children, if it has any. */
  readonly sources?: Sources;
  /** Async because a list from server-rendered pages loads this code only when comments arrive as data. */
  rows(): Promise<RowList>;
}
