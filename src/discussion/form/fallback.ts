import type { Interference } from '../../backends/failure.js';
import type { Result } from './post-result.js';

/** Decides when to give up on our own requests and let the browser submit the next post natively. */
export class Fallback {
  #isDue = false;
  /** The cause of the last failure, which may have been transient. */
  #suspected?: string;
  /** The text of a post that was neither confirmed nor refused. */
  #unconfirmed?: string;

  isDueFor(text: string): boolean {
    return this.#isDue || text === this.#unconfirmed;
  }

  note(result: Result, interference?: Interference): void {
    const isUnconfirmed = result.state === 'received' && result.isUnconfirmed;
    this.#unconfirmed = isUnconfirmed && interference ? result.attempt.text : undefined;
    const failure = result.state === 'failed' && interference ? result : undefined;
    // While the server cannot be reached at all, the browser would only show its error page.
    if (interference === 'suspected' && failure?.isUnreachable) return;
    // Ignore tokens with digits: error pages contain timestamps and request ids.
    const cause = failure && String(failure.reason).replace(/\S*\d\S*/g, '');
    this.#isDue = !!failure && (interference !== 'suspected' || cause === this.#suspected);
    this.#suspected = cause;
  }
}
