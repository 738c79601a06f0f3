// The steps of one post:  (check an earlier attempt) → send → (look) → result.
import type { Backend, Outcome } from '../backends/backend.js';
import { asFailure, Failure } from '../backends/failure.js';
import type { Batch, Entry } from '../markup/batch.js';
import { findText } from '../markup/likeness.js';
import { findOwn, type Attempt, type Certainty } from './own-comment.js';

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
  held?: boolean;
  /** What the server has said. */
  words?: string;
  /** The address of a page that shows it, in markup that cannot be read. */
  shownAt?: string;
}

export interface Previewed {
  state: 'previewed';
  element: Element;
}

/** Not known to be stored. The text stays with the reader. */
export interface Failed {
  state: 'failed';
  fate: 'refused' | 'unsent' | 'unknown';
  reason: unknown;
  field?: string;
}

export type Result = Posted | Received | Previewed | Failed;

type Server = Pick<Backend, 'look' | 'storesDuplicates'>;

/** What an answer has told of a comment. */
interface Clues {
  isStored: boolean;
  batch?: Batch;
  id?: string;
  sparesForm?: boolean;
}

const DUPLICATE = 409;

/** Seeks the comment in the answer, and then past the cache. A look that fails gives its `failure`. */
async function search(
  attempt: Attempt,
  server: Server,
  clues: Clues,
): Promise<{ found?: Posted; failure?: unknown }> {
  const { isStored, batch: answer, id, sparesForm } = clues;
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
    for await (const batch of server.look({
      parent,
      after,
      sparesForm,
      page: isStored ? answer?.page : undefined,
    })) {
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

function unreadablePageOf({ text }: Attempt, answer?: Batch): string | undefined {
  const page = answer?.page;
  return page && !page.list && findText(page.document, text) ? page.url : undefined;
}

/** Sends a form's posts, and remembers one whose fate is unknown so that it is never sent blindly again. */
export class Poster {
  #unsettled?: Attempt;
  #wasStopped = false;
  /** Set once a look has cleared a resend: one before every try could spoil the form's question each time. */
  #skipsRecheck = false;
  /** The input that the server has answered with words which may have been thanks. */
  #answeredInput?: string;

  /** `onSend` runs just before a request leaves, so that `unsettled` can outlive a crash. */
  constructor(readonly onSend: () => void) {}

  /** The last attempt that may or may not have arrived. */
  get unsettled(): Attempt | undefined {
    return this.#unsettled;
  }

  /** Notes an attempt that was made elsewhere: by the browser, or before a reload. */
  expect(attempt: Attempt | undefined): void {
    this.#unsettled = attempt;
    this.#skipsRecheck = false;
  }

  /** Looks for the unsettled attempt, in the comments that are `shown` and then at the server. */
  async settle(server: Server, shown: Batch): Promise<Posted | undefined> {
    if (!this.#unsettled) return undefined;
    const { found } = await search(this.#unsettled, server, { isStored: false, batch: shown });
    if (found) this.#unsettled = undefined;
    return found;
  }

  /** `input` stands for all that the reader has entered. */
  async post(attempt: Attempt, input: string, server: Server, send: () => Promise<Outcome>): Promise<Result> {
    const earlier = this.#unsettled;
    // An attempt from before a reload has not kept its author's name.
    if (earlier && !earlier.known) earlier.author = attempt.author;
    const rechecked =
      earlier && !this.#skipsRecheck ? await this.#recheck(earlier, attempt, input, server) : undefined;
    const result = rechecked ?? (await this.#send(attempt, input, server, send));
    const isStored = result.state === 'posted' || result.state === 'received';
    const isOpen = result.state === 'failed' && result.fate === 'unknown';
    if (isOpen) this.#skipsRecheck = false;
    else this.#unsettled = isStored ? undefined : earlier;
    return result;
  }

  /** Sending blind could post twice, so a doubt stops the post. Only once: it may never be cleared up. */
  async #recheck(
    earlier: Attempt,
    { text }: Attempt,
    input: string,
    server: Server,
  ): Promise<Result | undefined> {
    const { found, failure } = await search(earlier, server, { isStored: false, sparesForm: true });
    const cannotLook = failure instanceof Failure && failure.isPassing;
    const wasAnswered = input === this.#answeredInput || (!!server.storesDuplicates && text === earlier.text);
    this.#wasStopped = !found && (cannotLook || wasAnswered) && !this.#wasStopped;
    this.#skipsRecheck = !found && !failure && !this.#wasStopped;
    if (!this.#wasStopped) return found;
    return wasAnswered
      ? { state: 'failed', fate: 'refused', reason: new Failure('sentBefore') }
      : { state: 'failed', fate: 'unknown', reason: failure };
  }

  async #send(
    current: Attempt,
    input: string,
    server: Server,
    send: () => Promise<Outcome>,
  ): Promise<Result> {
    const earlier = this.#unsettled;
    const isResend = earlier?.text === current.text && earlier.parent === current.parent;
    const attempt = isResend ? earlier : current;
    const wasOffline = !navigator.onLine;
    this.#unsettled = attempt;
    this.onSend();
    let outcome = await send().catch((reason: Error): Outcome => ({ kind: 'unknown', reason }));

    if (outcome.kind === 'preview') return { state: 'previewed', element: outcome.element };
    if (outcome.kind === 'refused') {
      const hadArrived = isResend && outcome.status === DUPLICATE;
      if (!hadArrived)
        return { state: 'failed', fate: 'refused', reason: outcome.reason, field: outcome.field };
      outcome = { kind: 'accepted' };
    }
    const { found, failure } = await search(attempt, server, {
      ...outcome,
      isStored: outcome.kind === 'accepted',
    });
    if (outcome.kind === 'accepted') {
      const { held, words, batch, doubt } = outcome;
      if (found) return { ...found, held };
      const shownAt = unreadablePageOf(attempt, batch);
      if (!doubt || shownAt) return { state: 'received', attempt, held, words, shownAt };
      outcome = { kind: 'unknown', reason: doubt, mayBeThanks: true };
    }
    if (found) return found;

    const { reason, mayBeThanks } = outcome;
    this.#answeredInput = mayBeThanks ? input : undefined;
    // Many servers object with a status that says that they have failed.
    const hasObjected = !mayBeThanks && !failure && !(asFailure(reason) instanceof Failure);
    if (hasObjected) return { state: 'failed', fate: 'refused', reason };
    return { state: 'failed', fate: wasOffline && failure ? 'unsent' : 'unknown', reason };
  }
}
