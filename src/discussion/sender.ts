import type { Outcome, Submission } from '../backends/backend.js';
import { describe, Failure } from '../backends/failure.js';
import type { Captchas } from '../dialects/captchas.js';
import { signalSubmit } from '../dialects/wordpress-signals.js';
import { detailed as dialect } from '../dialects/details.js';
import type { Words } from '../locales/messages.js';
import type { Changes } from './changes.js';
import type { Loader } from './loader.js';

/** Long enough for a person to solve a captcha. */
const HOLD_LIMIT_MS = 120_000;

/** Gets one form's requests out: with a fresh captcha token, and with whatever the page's listeners add. */
export class Sender {
  #captchas?: Captchas;
  /** The values of the last request, and those that the one before had too. */
  #sent = new Set<unknown>();
  #sentTwice: unknown[] = [];

  constructor(
    readonly form: HTMLFormElement,
    readonly changes: Changes,
    readonly words: Words,
  ) {
    this.#loadCaptchas().catch(console.warn);
    if (document.characterSet !== 'UTF-8') import('../dialects/rarities.js').catch(console.warn);
  }

  async send(submission: Submission, loader: Loader): Promise<Outcome> {
    const { data } = submission;
    const captchas = await this.#loadCaptchas().catch(console.warn);
    await captchas?.complete(data);
    const veto = await this.#askListeners(data);
    if (veto) return { kind: 'refused', reason: veto, status: 0 };
    signalSubmit();
    this.#sentTwice = [...data.values()].filter((value) => this.#sent.has(value));
    this.#sent = new Set(data.values());
    const outcome = await loader.backend.send(submission).finally(() => captchas?.renew(data));
    if (outcome.kind !== 'accepted' || !outcome.comment) return outcome;
    const list = await loader.data();
    return { ...outcome, batch: list.batchOfPosted(outcome.comment) };
  }

  hasRepeated(tokens: string[]): boolean {
    return tokens.some((token) => this.#sentTwice.includes(token));
  }

  /** A captcha may be rendered at any time. */
  async #loadCaptchas(): Promise<Captchas | undefined> {
    if (!this.#captchas && this.form.querySelector(dialect.knownCaptcha)) {
      const { Captchas } = await import('../dialects/rarities.js');
      this.#captchas ??= new Captchas(this.form);
    }
    return this.#captchas;
  }

  /** Resolves with the reason if a listener stops the post. A plain veto has no words. */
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
      return new Error(describe(reason, this.words));
    } finally {
      clearTimeout(timer);
    }
  }
}
