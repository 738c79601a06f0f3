// The steps of one post: (search for an earlier attempt) → send → (search for this attempt) → result.
import type { PostOutcome } from '../../backends/adapter.js';
import { asFailure, Failure, NeedsBrowser } from '../../backends/failure.js';
import type { Batch } from '../../markup/reading/batch.js';
import { Fallback } from './fallback.js';
import type { Attempt, Clues, Failed, Posted, Received, Result, Search } from './post-result.js';
import { stateAfter, type PostEvent, type StateName } from './post-states.js';

/** What a post needs from the server and the network. */
export interface ServerAccess {
  /** With `byBrowser`, only prepares the fields, and resolves with `NeedsBrowser` as the reason. */
  send(byBrowser: boolean): Promise<PostOutcome>;
  search(attempt: Attempt, clues: Clues): Promise<Search>;
  isOffline(): boolean;
  /** Whether the server itself rejects duplicate comments. */
  readonly refusesDuplicates?: boolean;
}

/** `doubt` is the attempt that may or may not have arrived. */
type State = { name: 'settled'; doubt?: undefined } | { name: Exclude<StateName, 'settled'>; doubt: Attempt };

interface Sending {
  /** The comment's parent id, if the comment is known to be stored. */
  storedUnder?: string;
  /** The form's field values, if the post seems to have been refused. */
  refusedInput?: string;
  /** The response was not understood, and a search did not find the comment. */
  isAbsent?: boolean;
}

const DUPLICATE = 409;

/** Texts that differ only in whitespace count as the same. */
function keyOf(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The state machine for a form's posts. It ensures that a post with an unknown outcome is never resent blindly. */
export class PostLifecycle {
  #state: State = { name: 'settled' };
  /** Texts that the server may have. Each is dropped once the reader has been warned. */
  readonly #sent = new Map<string, Sending>();
  /** Texts that are known to be stored, each after its parent's id. */
  readonly #stored = new Set<string>();
  readonly #fallback = new Fallback();

  /** `remember` receives the attempt that must survive a crash or a reload, or undefined once there is none. */
  constructor(readonly remember: (attempt: Attempt | undefined) => void) {}

  get state(): StateName {
    return this.#state.name;
  }

  /** Marks a text as possibly sent, so that submitting it shows a warning first. */
  markMaybeSent(text: string): void {
    this.#sent.set(keyOf(text), {});
  }

  /** Searches for an attempt from before a reload, first in the `shown` comments and then on the server. */
  async resume(attempt: Attempt, search: ServerAccess['search'], shown: Batch): Promise<Posted | undefined> {
    this.#noteNoResponse(attempt);
    const { found } = await search(attempt, { isStored: false, batch: shown });
    if (found) this.#noteStored(found);
    return found;
  }

  async post(attempt: Attempt, server: ServerAccess): Promise<Result> {
    const { name, doubt } = this.#state;
    // An attempt restored after a reload lacks its author's name, as only a checksum is stored.
    if (doubt && !doubt.known) doubt.author = attempt.author;
    // Searching before every attempt could invalidate the form's captcha each time.
    const searchesFirst = name === 'unknown' || name === 'warned';
    const { found, failure }: Search = searchesFirst
      ? await server.search(doubt, { isStored: false, keepsCaptcha: true })
      : {};
    if (found) {
      this.#fallback.note(found);
      return this.#noteStored(found);
    }

    // An unknown outcome blocks a post only once, as it may never be resolved.
    const maySearchLater = name === 'unknown' && failure instanceof Failure && failure.isTransient;
    const isRepeat = this.#isRepeat(attempt, server);
    const isCertain = this.#sent.get(keyOf(attempt.text))?.storedUnder !== undefined;
    this.#sent.delete(keyOf(attempt.text));
    const warns = maySearchLater || isRepeat;
    if (searchesFirst) this.#advance(warns ? 'warning' : failure ? 'cannotTell' : 'absent');
    if (maySearchLater) return { state: 'failed', fate: 'unknown', reason: failure };
    if (isRepeat)
      return {
        state: 'failed',
        fate: 'refused',
        reason: new Failure(isCertain ? 'sentBefore' : 'maybeSentBefore'),
      };
    return this.#send(attempt, server);
  }

  #isRepeat({ text, parent, input }: Attempt, { refusesDuplicates }: ServerAccess): boolean {
    const earlier = this.#sent.get(keyOf(text));
    if (earlier?.isAbsent) return !refusesDuplicates;
    if (earlier?.refusedInput !== undefined) return earlier.refusedInput === input;
    if (earlier?.storedUnder === undefined) return !!earlier;
    // "Thanks!" to another comment is a new one.
    return earlier.storedUnder === parent && !refusesDuplicates;
  }

  #advance(event: PostEvent, doubt = this.#state.doubt): void {
    const name = stateAfter(this.#state.name, event);
    this.#state = name === 'settled' || !doubt ? { name: 'settled' } : { name, doubt };
    this.remember(this.#state.doubt);
  }

  #noteNoResponse(attempt: Attempt): void {
    this.markMaybeSent(attempt.text);
    this.#advance('noResponse', attempt);
  }

  #noteStored<Stored extends Posted | Received>(result: Stored): Stored {
    const { text, parent } = result.attempt;
    const isCertain = result.state === 'posted' || !result.isUnconfirmed;
    this.#sent.set(keyOf(text), { storedUnder: isCertain ? parent : undefined });
    if (isCertain) this.#stored.add(`${parent} ${keyOf(text)}`);
    this.#advance('stored');
    return result;
  }

  async #send(current: Attempt, server: ServerAccess): Promise<Result> {
    const earlier = this.#state.doubt;
    const isResend = earlier?.text === current.text && earlier.parent === current.parent;
    const attempt = isResend ? { ...earlier, pictures: current.pictures } : current;
    const wasOffline = server.isOffline();
    this.remember(attempt);
    const response = await server
      .send(this.#fallback.isDueFor(current.text))
      .catch((reason: Error): PostOutcome => ({ kind: 'unknown', reason }));
    if (response.kind === 'unknown' && response.reason instanceof NeedsBrowser) {
      // The reader may return to this page, whether or not the post arrived.
      this.#noteNoResponse(attempt);
      return { state: 'failed', fate: 'unknown', reason: response.reason };
    }
    // New pictures under an old text: the server may mean the comment that had that text first.
    const isReused =
      !!attempt.pictures?.length && this.#stored.has(`${attempt.parent} ${keyOf(attempt.text)}`);
    const hadArrived = isResend && !isReused && response.kind === 'refused' && response.status === DUPLICATE;
    // The earlier attempt may have had fewer pictures.
    const result = await (hadArrived
      ? resultOf({ kind: 'accepted' }, earlier, server, wasOffline)
      : resultOf(response, attempt, server, wasOffline));

    if (result.state === 'posted' || result.state === 'received') this.#noteStored(result);
    else if (result.state === 'previewed' || result.fate !== 'unknown') this.#advance('declined');
    else this.#noteNoResponse(attempt);
    if (result.state === 'failed') this.#noteFailed(result, current, response);
    this.#fallback.note(result, response.interference);
    return result;
  }

  /** Relaxes the warning before a resend, as far as the kind of failure allows. */
  #noteFailed(failed: Failed, { text, input }: Attempt, { interference }: PostOutcome): void {
    const { fate, isInferred, isUnreachable, mayBeThanks } = failed;
    if (
      interference === 'unexplained' &&
      (fate === 'unknown' || isInferred) &&
      !isUnreachable &&
      !mayBeThanks
    )
      this.#sent.set(keyOf(text), { isAbsent: true });
    else if (isInferred && input !== undefined) this.#sent.set(keyOf(text), { refusedInput: input });
  }
}

/** Turns the server's response into a result, searching for the comment where needed. */
async function resultOf(
  outcome: PostOutcome,
  attempt: Attempt,
  server: ServerAccess,
  wasOffline: boolean,
): Promise<Result> {
  if (outcome.kind === 'preview') {
    const { found }: Search = outcome.mayBeStored
      ? await server.search(attempt, { isStored: false, keepsCaptcha: true })
      : {};
    return found ?? { state: 'previewed', element: outcome.element, message: outcome.message };
  }
  if (outcome.kind === 'refused')
    return { state: 'failed', fate: 'refused', reason: outcome.reason, field: outcome.field };

  const isStored = outcome.kind === 'accepted';
  const { found, failure, shownAt } = await server.search(attempt, { ...outcome, isStored });
  if (found) return { ...found, held: isStored ? outcome.held : undefined };
  if (isStored) {
    const { held, message, isUnconfirmed } = outcome;
    return { state: 'received', attempt, held, message, shownAt, isUnconfirmed: isUnconfirmed && !shownAt };
  }

  const { reason, mayBeThanks, interference } = outcome;
  if (interference === 'blocked') return { state: 'failed', fate: 'unsent', reason };
  // Many servers refuse a comment with a server error status.
  const hasObjected = !mayBeThanks && !failure && !(asFailure(reason) instanceof Failure);
  const fate = hasObjected ? 'refused' : wasOffline && failure ? 'unsent' : 'unknown';
  const isUnreachable = failure instanceof Failure && failure.isTransient;
  return { state: 'failed', fate, reason, mayBeThanks, isInferred: hasObjected, isUnreachable };
}
