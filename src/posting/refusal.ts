import type { Outcome } from './outcome.js';

/** A server that fails with a message may have stored the comment first; one that objects has not. */
export function refusal(reason: Error, status: number, field?: string): Outcome {
  return status >= 500 ? { kind: 'unknown', reason } : { kind: 'refused', reason, status, field };
}
