import type { Backend } from '../backends/backend.js';
import { describe, Failure } from '../backends/failure.js';
import type { Words } from '../locales/messages.js';
import type { Batch } from '../markup/batch.js';
import type { Item } from '../markup/items.js';
import type { Trouble } from './changes.js';
import type { Merger } from './merger.js';
import type { Queue } from './queue.js';
import type { ShownList } from './shown-list.js';

export interface ShowOptions {
  /** Whether the new comments flash. They do by default. */
  flash?: boolean;
  /** The id of the reader's own comment among them. */
  ownId?: string;
}

/** What the parts that load later need of the `Loader`. */
export interface Supply {
  readonly list: ShownList;
  readonly words: Words;
  readonly backend: Backend;
  readonly merger: Merger;
  /** Two loads at once would ask for the same page. */
  readonly loads: Queue;
  /** Merges a batch in and resolves with the new comments. */
  show(batch: Batch, options?: ShowOptions): Promise<Item[]>;
  /** Brings the form up to date from the newest copy that has come with a page, and tells whether there was one. */
  shareForm(afterAttempt?: boolean): Promise<boolean>;
}

export function loadTrouble(error: unknown, words: Words): Trouble {
  const message = words('loadFailed', { cause: describe(error, words) });
  return { message, code: error instanceof Failure ? error.code : 'error' };
}
