import type { MessageKey, Values, Words } from '../locales/messages.js';

/** The message for a request that got no answer. */
export function connectionFault(): 'network' | 'offline' {
  return navigator.onLine ? 'network' : 'offline';
}

/** Something went wrong, for a cause that can be told to the reader in their language. */
export class Failure extends Error {
  constructor(
    readonly code: MessageKey,
    readonly values?: Values,
  ) {
    super(code);
  }

  /** Whether trying again later may well work. */
  get isPassing(): boolean {
    return ['network', 'offline', 'timeout'].includes(this.code) || Number(this.values?.status) >= 500;
  }
}

/** A CDN has kept a post from the server, and asks for a check that only a page which the browser goes to can pass. */
export class Challenge extends Failure {
  constructor(status: number) {
    super('blocked', { status });
  }
}

/** Code that does not arrive rejects with a TypeError, whose words are not for readers. */
export function asFailure(error: unknown): unknown {
  return error instanceof TypeError ? new Failure(connectionFault()) : error;
}

export function describe(thrown: unknown, words: Words): string {
  const error = asFailure(thrown);
  if (error instanceof Failure) return words(error.code, error.values);
  return error instanceof Error ? error.message : String(error);
}
