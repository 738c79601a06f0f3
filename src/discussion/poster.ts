// The steps of one post:  (check an earlier attempt) → send → (look) → result.
import type { Backend, Outcome } from '../backends/backend.js';
import { asFailure, Failure } from '../backends/failure.js';
import type { Batch, Entry } from '../markup/batch.js';
import { findOwn, type Attempt, type Certainty } from './own-comment.js';

/** Stored, and `entry` of `batch` shows it. */
export interface Posted {
  state: 'posted';
  attempt: Attempt;
  batch: Batch;
  entry: Entry;
  held?: boolean;
}

/** Stored, but the server does not show it. */
export interface Received {
  state: 'received';
  attempt: Attempt;
}

/** Not known to be stored. The text stays with the reader. */
export interface Failed {
  state: 'failed';
  reason: unknown;
  field?: string;
  refused?: boolean;
}

export type Result = Posted | Received | Failed;

type Server = Pick<Backend, 'look'>;

/** What an answer has told of a comment. */
interface Clues {
  isStored: boolean;
  batch?: Batch;
  id?: string;
}

const DUPLICATE = 409;

/** Seeks the comment in the answer, and then past the cache. A look that fails gives its `failure`. */
async function search(
  attempt: Attempt,
  server: Server,
  clues: Clues,
): Promise<{ found?: Posted; failure?: unknown }> {
  const { isStored, batch: answer, id } = clues;
  const seek = (batch: Batch, certainty: Certainty): Posted | undefined => {
    const entry = id ? batch.entries.find((each) => each.id === id) : findOwn(batch, attempt, certainty);
    return entry && { state: 'posted', attempt, batch, entry };
  };
  const certainty = isStored ? 'sure' : 'unsure';
  const inAnswer = answer && seek(answer, certainty);
  if (inAnswer) return { found: inAnswer };

  const seen = answer ? [answer] : [];
  let failure: unknown;
  try {
    const { parent, after } = attempt;
    for await (const batch of server.look({ parent, after, page: isStored ? answer?.page : undefined })) {
      const found = seek(batch, certainty);
      if (found) return { found };
      seen.unshift(batch);
    }
  } catch (error) {
    failure = asFailure(error);
  }
  return {
    failure,
    found: isStored ? seen.map((batch) => seek(batch, 'lastResort')).find(Boolean) : undefined,
  };
}

/** Sends a form's posts, and remembers one whose fate is unknown so that it is never sent blindly again. */
export class Poster {
  #unsettled?: Attempt;
  #wasStopped = false;

  /** `onSend` runs just before a request leaves, so that `unsettled` can outlive a crash. */
  constructor(readonly onSend: () => void) {}

  /** The last attempt that may or may not have arrived. */
  get unsettled(): Attempt | undefined {
    return this.#unsettled;
  }

  /** Notes an attempt that was made elsewhere: by the browser, or before a reload. */
  expect(attempt: Attempt | undefined): void {
    this.#unsettled = attempt;
  }

  /** Looks for the unsettled attempt. */
  async settle(server: Server): Promise<Posted | undefined> {
    if (!this.#unsettled) return undefined;
    const { found } = await search(this.#unsettled, server, { isStored: false });
    if (found) this.#unsettled = undefined;
    return found;
  }

  async post(attempt: Attempt, server: Server, send: () => Promise<Outcome>): Promise<Result> {
    const earlier = this.#unsettled;
    // An attempt from before a reload has not kept its author's name.
    if (earlier && !earlier.known) earlier.author = attempt.author;
    const rechecked = earlier && (await this.#recheck(earlier, server));
    const result = rechecked ?? (await this.#send(attempt, server, send));
    if (result.state !== 'failed') this.#unsettled = undefined;
    else if (result.refused) this.#unsettled = earlier;
    return result;
  }

  /** Sending blind could post twice, so a look that cannot reach the server stops the post. Only once: it may never work. */
  async #recheck(earlier: Attempt, server: Server): Promise<Result | undefined> {
    const { found, failure } = await search(earlier, server, { isStored: false });
    const mayWorkLater = failure instanceof Failure && failure.isPassing;
    this.#wasStopped = mayWorkLater && !this.#wasStopped;
    return this.#wasStopped ? { state: 'failed', reason: failure } : found;
  }

  async #send(current: Attempt, server: Server, send: () => Promise<Outcome>): Promise<Result> {
    const earlier = this.#unsettled;
    const isResend = earlier?.text === current.text && earlier.parent === current.parent;
    const attempt = isResend ? earlier : current;
    this.#unsettled = attempt;
    this.onSend();
    let outcome = await send().catch((reason: Error): Outcome => ({ kind: 'unknown', reason }));

    if (outcome.kind === 'refused') {
      const hadArrived = isResend && outcome.status === DUPLICATE;
      if (!hadArrived)
        return { state: 'failed', refused: true, reason: outcome.reason, field: outcome.field };
      outcome = { kind: 'accepted' };
    }
    const { found } = await search(attempt, server, { ...outcome, isStored: outcome.kind === 'accepted' });
    if (outcome.kind === 'unknown') return found ?? { state: 'failed', reason: outcome.reason };
    return found ? { ...found, held: outcome.held } : { state: 'received', attempt };
  }
}
