import { detailed as dialect } from '../dialects/details.js';
import { challengeState, questionFields, type ChallengeState } from '../markup/challenge.js';
import { tokensOf } from '../markup/fields.js';

type Renew = typeof import('../markup/form-renewal.js').renewForm;

function namesIn(form: Element): string {
  return [...form.querySelectorAll('[name]:not([data-extra] *)')]
    .map((field) => field.getAttribute('name'))
    .join();
}

/** Keeps a form as new as the server's last copy of it. */
export class FormKeeper {
  /** The tokens that a script has put into the form, and that no copy renews. */
  scriptedTokens: string[] = [];
  /** A copy has shown that printing the form changes nothing that the reader sees. */
  #isSteady = false;
  #renew?: Renew;

  constructor(readonly form: HTMLFormElement) {}

  prepare(): void {
    if (this.#hasPassingParts) this.#load().catch(console.warn);
  }

  get challenge(): ChallengeState {
    return this.#isSteady ? 'none' : challengeState(this.form, dialect);
  }

  /** Takes over a token together with its picture or question. `afterAttempt`, the old ones are spent. */
  async renew(copy: HTMLFormElement, afterAttempt: boolean): Promise<void> {
    const { form } = this;
    if (!this.#hasPassingParts && namesIn(copy) === namesIn(form)) return;
    const renew = this.#renew ?? (await this.#load().catch(console.warn));
    if (!renew) return;
    const { isSteady, scriptedTokens } = renew(form, copy, afterAttempt, dialect);
    this.#isSteady = isSteady;
    this.scriptedTokens = scriptedTokens;
  }

  /** Most forms are the same each time that they are printed, and their readers need no code for this. */
  get #hasPassingParts(): boolean {
    const { form } = this;
    return (
      tokensOf(form, dialect).length + questionFields(form, dialect).length > 0 ||
      !!form.querySelector('select,img,:disabled')
    );
  }

  async #load(): Promise<Renew> {
    const { renewForm } = await import('../markup/form-renewal.js');
    this.#renew = renewForm;
    return renewForm;
  }
}
