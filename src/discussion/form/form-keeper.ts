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

/** Keeps a form in sync with the server's latest copy of it. */
class FormKeeper {
  /** Tokens that a script added to the form, which the server's copies therefore do not renew. */
  scriptedTokens: string[] = [];
  /** A copy from the server has shown that the form's visible parts do not change between requests. */
  #looksUnchanged = false;
  /** The names of the fields known to come from the server, not from a script. */
  readonly #printed = new Set<string>();

  constructor(readonly form: HTMLFormElement) {}

  get captcha(): CaptchaState {
    return this.#looksUnchanged ? 'none' : captchaState(this.form, dialect);
  }

  /** Adopts the copy's tokens together with their captcha. With `afterAttempt`, the old ones are used up. */
  renew(copy: HTMLFormElement, afterAttempt: boolean): void {
    const { form } = this;
    for (const { name } of copy.querySelectorAll<Field>('[name]')) this.#printed.add(name);
    if (!this.#hasVolatileFields && namesIn(copy) === namesIn(form)) return;
    const { looksUnchanged, scriptedTokens } = renewForm(form, copy, afterAttempt, dialect, this.#printed);
    this.#looksUnchanged = looksUnchanged;
    this.scriptedTokens = scriptedTokens;
  }

  /** Fetches a new copy of the form. If that fails, the form stays unchanged. */
  async refresh({ list, protocol }: PageReader): Promise<void> {
    const fetching = new PageReader(list, protocol).fetch(list.url, { fresh: true, onlyNew: true });
    const copy = (await fetching.catch(() => undefined))?.page.form;
    if (copy) this.renew(copy, true);
  }

  /** Updates `data` with the form's current tokens. `before` holds the values that `data` was built with. */
  updateTokens(data: FormData, before: Map<HTMLInputElement, string>): void {
    for (const [{ name, value, isConnected }, old] of before) {
      if (!isConnected && this.#printed.has(name)) data.delete(name);
      else if (value !== old) data.set(name, value);
    }
    for (const { name, value, disabled } of tokensOf(this.form, dialect)) {
      if (this.#printed.has(name) && !disabled && !data.has(name)) data.set(name, value);
    }
  }

  /** Most forms are identical on every request, and need no renewal. */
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
