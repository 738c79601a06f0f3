import type { Batch } from '../markup/batch.js';

/** What an answer to a post says, whatever form it came in. */
export type Outcome =
  /** The server has the comment. `id` is set where the answer names it. */
  | { kind: 'accepted'; batch?: Batch; id?: string; held?: boolean }
  /** The server does not have it, and says why. */
  | { kind: 'refused'; reason: Error; status: number; field?: string }
  /** It may or may not be stored. `batch` holds any comments that the answer showed. */
  | { kind: 'unknown'; reason: Error; batch?: Batch };
