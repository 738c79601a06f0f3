// The state machine of one post:  (check an earlier attempt) → send → read → (look) → result.
import type { Batch, Entry } from '../markup/batch.js';
import { asFailure, Failure } from '../sources/failure.js';
import type { Source } from '../sources/source.js';
import type { Outcome } from './outcome.js';
import { findOwn, type Attempt } from './own-comment.js';

export type Result =
  /** Stored, and `entry` of `batch` shows it. */
  | { state: 'posted'; attempt: Attempt; batch: Batch; entry: Entry; held?: boolean }
  /** Stored, but the server does not show it. */
  | { state: 'received'; attempt: Attempt }
  /** Not known to be stored. The text stays with the reader. */
  | { state: 'failed'; reason: unknown; field?: string; refused?: boolean };

export interface Server {
  send(): Promise<Outcome>;
  look: Source['look'];
}

const DUPLICATE = 409;

export class Poster {
  /** The last attempt that may or may not have arrived. */
  unsettled?: Attempt;
  #wasStopped = false;

  /** `onSend` runs just before the request leaves, so that `unsettled` can outlive a crash. */
  constructor(readonly onSend: () => void) {}

  async post(attempt: Attempt, server: Server): Promise<Result> {
    const earlier = this.unsettled;
    // An attempt from before a reload has not kept its author's name.
    if (earlier && !earlier.known) earlier.author = attempt.author;
    const result =
      (earlier && (await this.#recheck(earlier, server))) ?? (await this.#send(attempt, server, earlier));
    if (result.state !== 'failed') this.unsettled = undefined;
    else if (result.refused) this.unsettled = earlier;
    return result;
  }

  /** Sending blind could post twice, so a look that cannot reach the server stops the post. Only once: it may never work. */
  async #recheck(earlier: Attempt, server: Server): Promise<Result | undefined> {
    let reason: unknown;
    const found = await find(earlier, server, false, { onFailure: (failure) => (reason = failure) });
    this.#wasStopped = !found && !this.#wasStopped && reason instanceof Failure && reason.isPassing;
    return this.#wasStopped ? { state: 'failed', reason } : found;
  }

  async #send(attempt: Attempt, server: Server, earlier?: Attempt): Promise<Result> {
    const isResend = earlier?.text === attempt.text && earlier.parent === attempt.parent;
    if (isResend) attempt = earlier;
    this.unsettled = attempt;
    this.onSend();
    let outcome = await server.send().catch((reason: Error): Outcome => ({ kind: 'unknown', reason }));

    if (outcome.kind === 'refused') {
      if (!isResend || outcome.status !== DUPLICATE) return { ...outcome, state: 'failed', refused: true };
      outcome = { kind: 'accepted' };
    }
    if (outcome.kind === 'unknown') {
      return (await find(attempt, server, false, outcome)) ?? { state: 'failed', reason: outcome.reason };
    }
    const found = await find(attempt, server, true, outcome);
    return found ? { ...found, held: outcome.held } : { state: 'received', attempt };
  }
}

/** Seeks the comment in the answer, and then past the cache. `sure` says that the server has it. */
export async function find(
  attempt: Attempt,
  server: Pick<Server, 'look'>,
  sure: boolean,
  {
    batch: answer,
    id,
    onFailure,
  }: { batch?: Batch; id?: string; onFailure?: (failure: unknown) => void } = {},
): Promise<(Result & { state: 'posted' }) | undefined> {
  const seek = (batch: Batch | undefined, loosely: boolean): (Result & { state: 'posted' }) | undefined => {
    const entry =
      batch &&
      (id ? batch.entries.find((candidate) => candidate.id === id) : findOwn(batch, attempt, sure, loosely));
    return entry && { state: 'posted', attempt, batch, entry };
  };
  let found = seek(answer, false);
  if (found) return found;
  const seen = [answer];
  try {
    for await (const batch of server.look(attempt.parent, attempt.after, sure ? answer?.page : undefined)) {
      if ((found = seek(batch, false))) return found;
      seen.unshift(batch);
    }
  } catch (error) {
    // A look that fails has found nothing, and the post's own outcome is the one to tell.
    onFailure?.(asFailure(error));
  }
  return sure ? seen.map((batch) => seek(batch, true)).find(Boolean) : undefined;
}
