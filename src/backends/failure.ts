import type { MessageKey, Values, Translate } from '../locales/messages.js';

/** The message for a request that got no answer. */
export function connectionFault(): 'network' | 'offline' {
  return navigator.onLine ? 'network' : 'offline';
}

/** The message for code that did not arrive. An update takes away the chunks that an open tab would ask for. */
export function codeFault(): 'missingCode' | 'offline' {
  return navigator.onLine ? 'missingCode' : 'offline';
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
  get isTransient(): boolean {
    const codes = ['network', 'offline', 'timeout', 'missingCode'];
    return codes.includes(this.code) || Number(this.values?.status) >= 500;
  }
}

/** A sign that something other than the comment server has answered a post. */
export type Interference =
  /** It was turned away, and nothing is stored. */
  | 'blocked'
  /** The response is not understood. */
  | 'unexplained'
  /** This may pass, or be the server's own refusal. It counts once it repeats. */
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
