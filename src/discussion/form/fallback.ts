import type { Interference } from '../../backends/failure.js';
import type { Result } from './post-result.js';

/** Decides when our own requests have had their chance, so that the next post is the browser's. */
export class Fallback {
  #isDue = false;
  /** The last failure, if it may have been a passing one. */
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
    // Error pages have the time or a request's id in them.
    const cause = failure && String(failure.reason).replace(/\S*\d\S*/g, '');
    this.#isDue = !!failure && (interference !== 'suspected' || cause === this.#suspected);
    this.#suspected = cause;
  }
}
