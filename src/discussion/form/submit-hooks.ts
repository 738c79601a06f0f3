import type { PostOutcome } from '../../backends/adapter.js';
import { describe, Failure } from '../../backends/failure.js';
import { Captchas } from '../../dialects/captchas.js';
import type { Translate } from '../../locales/messages.js';
import type { Changes } from '../changes.js';

/** Long enough for a person to solve a captcha. */
const HOLD_LIMIT_MS = 120_000;

/** What happens around each of a form's requests: a fresh captcha token, and whatever the page's listeners add. */
export class SubmitHooks {
  readonly #captchas: Captchas;
  /** The field values of the last request, and those that it repeated from the request before. */
  #sent = new Set<unknown>();
  #sentTwice: unknown[] = [];

  constructor(
    readonly form: HTMLFormElement,
    readonly changes: Changes,
    readonly translate: Translate,
  ) {
    this.#captchas = new Captchas(form);
  }

  /** Adds captcha tokens to `data` and calls `send`, unless a listener cancels the post. */
  async around(data: FormData, send: () => Promise<PostOutcome>): Promise<PostOutcome> {
    await this.#captchas.complete(data);
    const veto = await this.#askListeners(data);
    if (veto) return { kind: 'refused', reason: veto, status: 0 };
    this.changes.emit('requesting', undefined);
    this.#sentTwice = [...data.values()].filter((value) => this.#sent.has(value));
    this.#sent = new Set(data.values());
    return send().finally(() => this.#captchas.renew(data));
  }

  hasRepeated(tokens: string[]): boolean {
    return tokens.some((token) => this.#sentTwice.includes(token));
  }

  /** Resolves with the reason if a listener stops the post. A plain veto has an empty message. */
  async #askListeners(data: FormData): Promise<Error | undefined> {
    const holds: Promise<unknown>[] = [];
    let isVetoed = false;
    this.changes.emit('submitting', { form: this.form, data, holds, veto: () => (isVetoed = true) });
    if (isVetoed) return new Error();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const limit = new Promise(
      (_, reject) => (timer = setTimeout(reject, HOLD_LIMIT_MS, new Failure('timeout'))),
    );
    try {
      await Promise.race([Promise.all(holds), limit]);
      return undefined;
    } catch (reason) {
      return new Error(describe(reason, this.translate));
    } finally {
      clearTimeout(timer);
    }
  }
}
