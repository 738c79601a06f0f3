import type { MessageKey, Values, Translate } from '../locales/messages.js';

/** The message key for a request that got no response. */
export function connectionFault(): 'network' | 'offline' {
  return navigator.onLine ? 'network' : 'offline';
}

/** The message key for a chunk that failed to load. An update deletes the chunks that an open tab would request. */
export function codeFault(): 'missingCode' | 'offline' {
  return navigator.onLine ? 'missingCode' : 'offline';
}

/** An error with a message key, so that it can be shown in the reader's language. */
export class Failure extends Error {
  constructor(
    readonly code: MessageKey,
    readonly values?: Values,
  ) {
    super(code);
  }

  /** Whether a later retry is likely to work. */
  get isTransient(): boolean {
    const codes = ['network', 'offline', 'timeout', 'missingCode'];
    return codes.includes(this.code) || Number(this.values?.status) >= 500;
  }
}

/** A sign that something other than the comment server, such as a firewall, has responded to a post. */
export type Interference =
  /** The request was blocked, and nothing is stored. */
  | 'blocked'
  /** The response is not understood. */
  | 'unexplained'
  /** The error may be transient, or the server's own refusal. It counts only once it repeats. */
  | 'suspected';

/** Our request does not reach the server, so the browser has to send the form. */
export class NeedsBrowser extends Error {}

/** A failed `fetch()` and a failed `import()` both reject with a TypeError, whose message is not for readers. */
export function asFailure(error: unknown): unknown {
  if (!(error instanceof TypeError)) return error;
  return new Failure(/\bmodule\b/i.test(error.message) ? codeFault() : connectionFault());
}

export function describe(thrown: unknown, translate: Translate): string {
  const error = asFailure(thrown);
  if (error instanceof Failure) return translate(error.code, error.values);
  return error instanceof Error ? error.message : String(error);
}
