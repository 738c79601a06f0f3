import { PageReader } from '../../backends/pages/page-reader.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import { captchaState, captchaFields, type CaptchaState } from '../../markup/form/captcha.js';
import { tokensOf, type Field } from '../../markup/form/fields.js';
import { renewForm } from '../../markup/form/form-renewal.js';

function namesIn(form: Element): string {
  return [...form.querySelectorAll(':is([name],[type=submit]):not([data-extra] *)')]
    .map((field) => field.getAttribute('name'))
    .join();
}

/** Keeps a form as new as the server's last copy of it. */
class FormKeeper {
  /** The tokens that a script has put into the form, and that no copy renews. */
  scriptedTokens: string[] = [];
  /** A copy has shown that printing the form changes nothing that the reader sees. */
  #isSteady = false;
  /** The names of the fields that are known to be the server's, and not a script's. */
  readonly #printed = new Set<string>();

  constructor(readonly form: HTMLFormElement) {}

  get captcha(): CaptchaState {
    return this.#isSteady ? 'none' : captchaState(this.form, dialect);
  }

  /** Takes over a token together with its picture or question. `afterAttempt`, the old ones are spent. */
  renew(copy: HTMLFormElement, afterAttempt: boolean): void {
    const { form } = this;
    for (const { name } of copy.querySelectorAll<Field>('[name]')) this.#printed.add(name);
    if (!this.#hasVolatileFields && namesIn(copy) === namesIn(form)) return;
    const { isSteady, scriptedTokens } = renewForm(form, copy, afterAttempt, dialect, this.#printed);
    this.#isSteady = isSteady;
    this.scriptedTokens = scriptedTokens;
  }

  /** Asks the server for a new copy. The form stays as it is if that fails. */
  async refresh({ list, protocol }: PageReader): Promise<void> {
    const fetching = new PageReader(list, protocol).fetch(list.url, { fresh: true, onlyNew: true });
    const copy = (await fetching.catch(() => undefined))?.page.form;
    if (copy) this.renew(copy, true);
  }

  /** Brings `data` in line with the form's tokens. `before` has those that it was made with. */
  updateTokens(data: FormData, before: Map<HTMLInputElement, string>): void {
    for (const [{ name, value, isConnected }, old] of before) {
      if (!isConnected && this.#printed.has(name)) data.delete(name);
      else if (value !== old) data.set(name, value);
    }
    for (const { name, value, disabled } of tokensOf(this.form, dialect)) {
      if (this.#printed.has(name) && !disabled && !data.has(name)) data.set(name, value);
    }
  }

  /** Most forms are the same each time that they are printed. */
  get #hasVolatileFields(): boolean {
    const { form } = this;
    return (
      tokensOf(form, dialect).length + captchaFields(form, dialect).length > 0 ||
      !!form.querySelector('select,img,:disabled')
    );
  }
}

const keepers = new WeakMap<HTMLFormElement, FormKeeper>();

export function keeperOf(form: HTMLFormElement): FormKeeper {
  const keeper = keepers.get(form) ?? new FormKeeper(form);
  keepers.set(form, keeper);
  return keeper;
}
