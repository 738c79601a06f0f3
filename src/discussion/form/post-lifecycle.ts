// The steps of one post:  (look for an earlier attempt) → send → (look for this one) → result.
import type { Outcome } from '../../backends/adapter.js';
import { asFailure, Failure } from '../../backends/failure.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Attempt, Clues, Posted, Result, Search } from './post-result.js';
import { stateAfter, type PostEvent, type StateName } from './post-states.js';

/** All that a post needs of the server and the network. */
export interface ServerAccess {
  send(): Promise<Outcome>;
  search(attempt: Attempt, clues: Clues): Promise<Search>;
  isOffline(): boolean;
  /** Whether a comment that is sent twice is stored twice, even where the first is held out of sight. */
  readonly storesDuplicates?: boolean;
}

/** An attempt that may or may not have arrived. */
interface Doubt {
  attempt: Attempt;
  /** All that the reader had entered, if the server has answered it with words that may have been thanks. */
  thankedInput?: string;
}

type State = { name: 'settled'; doubt?: undefined } | { name: Exclude<StateName, 'settled'>; doubt: Doubt };

const DUPLICATE = 409;

/** Takes a form's posts through their states, so that one whose fate is unknown is never sent blindly again. */
export class PostLifecycle {
  #state: State = { name: 'settled' };

  /** `remember` gets the attempt that has to outlive a crash or a reload, and nothing once there is none. */
  constructor(readonly remember: (attempt: Attempt | undefined) => void) {}

  get state(): StateName {
    return this.#state.name;
  }

  /** Looks for an attempt from before a reload, in the comments that are `shown` and then at the server. */
  async resume(attempt: Attempt, search: ServerAccess['search'], shown: Batch): Promise<Posted | undefined> {
    this.#advance('unanswered', { attempt });
    const { found } = await search(attempt, { isStored: false, batch: shown });
    if (found) this.#advance('stored');
    return found;
  }

  /** `input` stands for all that the reader has entered. */
  async post(attempt: Attempt, input: string, server: ServerAccess): Promise<Result> {
    const { name, doubt } = this.#state;
    // An attempt from before a reload has not kept its author's name.
    if (doubt && !doubt.attempt.known) doubt.attempt.author = attempt.author;
    // Looking before every try could spoil the form's question each time.
    const looksFirst = name === 'unknown' || name === 'warned';
    const earlier = looksFirst ? await this.#lookForEarlier(doubt, attempt, input, server) : undefined;
    return earlier ?? this.#send(attempt, input, server);
  }

  #advance(event: PostEvent, doubt = this.#state.doubt): void {
    const name = stateAfter(this.#state.name, event);
    this.#state = name === 'settled' || !doubt ? { name: 'settled' } : { name, doubt };
    this.remember(this.#state.doubt?.attempt);
  }

  /** Gives nothing if the post may go on. A doubt stops it only once, as that may never be cleared up. */
  async #lookForEarlier(
    doubt: Doubt,
    { text }: Attempt,
    input: string,
    server: ServerAccess,
  ): Promise<Result | undefined> {
    const { found, failure } = await server.search(doubt.attempt, { isStored: false, sparesForm: true });
    if (found) {
      this.#advance('stored');
      return found;
    }
    const mayBeHeld =
      input === doubt.thankedInput || (!!server.storesDuplicates && text === doubt.attempt.text);
    const mayLookLater = failure instanceof Failure && failure.isPassing;
    if (this.state === 'warned' || !(mayBeHeld || mayLookLater)) {
      this.#advance(failure ? 'cannotTell' : 'absent');
      return undefined;
    }
    this.#advance('warning');
    return mayBeHeld
      ? { state: 'failed', fate: 'refused', reason: new Failure('sentBefore') }
      : { state: 'failed', fate: 'unknown', reason: failure };
  }

  async #send(current: Attempt, input: string, server: ServerAccess): Promise<Result> {
    const earlier = this.#state.doubt?.attempt;
    const isResend = earlier?.text === current.text && earlier.parent === current.parent;
    const attempt = isResend ? earlier : current;
    const wasOffline = server.isOffline();
    this.remember(attempt);
    const answer = await server.send().catch((reason: Error): Outcome => ({ kind: 'unknown', reason }));
    const hadArrived = isResend && answer.kind === 'refused' && answer.status === DUPLICATE;
    const { result, mayBeThanks } = await resultOf(
      hadArrived ? { kind: 'accepted' } : answer,
      attempt,
      server,
      wasOffline,
    );

    if (result.state === 'posted' || result.state === 'received') this.#advance('stored');
    else if (result.state === 'previewed' || result.fate !== 'unknown') this.#advance('declined');
    else this.#advance('unanswered', { attempt, thankedInput: mayBeThanks ? input : undefined });
    return result;
  }
}

/** What an answer comes to, once the comment has been looked for. */
async function resultOf(
  outcome: Outcome,
  attempt: Attempt,
  server: ServerAccess,
  wasOffline: boolean,
): Promise<{ result: Result; mayBeThanks?: boolean }> {
  if (outcome.kind === 'preview') return { result: { state: 'previewed', element: outcome.element } };
  if (outcome.kind === 'refused')
    return { result: { state: 'failed', fate: 'refused', reason: outcome.reason, field: outcome.field } };

  const isStored = outcome.kind === 'accepted';
  const { found, failure, shownAt } = await server.search(attempt, { ...outcome, isStored });
  const held = isStored ? outcome.held : undefined;
  if (found) return { result: { ...found, held } };
  if (isStored && (!outcome.doubt || shownAt))
    return { result: { state: 'received', attempt, held, words: outcome.words, shownAt } };

  const [reason, mayBeThanks] = isStored ? [outcome.doubt, true] : [outcome.reason, outcome.mayBeThanks];
  // Many servers object with a status that says that they have failed.
  const hasObjected = !mayBeThanks && !failure && !(asFailure(reason) instanceof Failure);
  const fate = hasObjected ? 'refused' : wasOffline && failure ? 'unsent' : 'unknown';
  return { result: { state: 'failed', fate, reason }, mayBeThanks };
}
