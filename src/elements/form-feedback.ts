import { commentBox, isConcealed, type Field } from '../markup/fields.js';
import { createNotice } from '../render/notice.js';

export const SUBMIT = '[type=submit],button:not([type])';

let notices = 0;

/** Shows a form's busy state and its messages. */
export class FormFeedback {
  readonly #status = createNotice('status');
  #clearError?: () => void;

  constructor(readonly form: HTMLFormElement) {}

  /** Buttons stay enabled, as disabling one would drop the keyboard's focus. */
  setBusy(busy: boolean): void {
    this.form.ariaBusy = busy ? 'true' : null;
    for (const button of this.form.querySelectorAll(SUBMIT)) button.ariaDisabled = this.form.ariaBusy;
    if (busy) this.clear();
    // A live region must be in the page before its words are.
    if (busy) this.form.append(this.#status);
    else if (!this.#status.textContent) this.#status.remove();
  }

  clear(): void {
    this.#clearError?.();
    this.#status.textContent = '';
    this.#status.remove();
  }

  showStatus(text: string): void {
    this.#status.textContent = text;
    if (!this.#status.isConnected) this.form.append(this.#status);
    this.#status.scrollIntoView({ block: 'nearest' });
  }

  /** `refused` says that the server objected to the input, in the field `name` if it said which. */
  showError(text: string, refused?: boolean, name?: string): void {
    const fields = [...this.form.querySelectorAll<Field>('input,textarea,select')].filter(
      (field) => !isConcealed(field),
    );
    // WordPress does not say which field it means. Unlike browsers, it wants a dot in an email's domain.
    const isWrong = (field: Field): boolean =>
      !field.validity.valid ||
      (field.required && !field.value.trim()) ||
      (field.name === 'email' && /^[^@]+(@[^.]*)?$/.test(field.value));
    const wrong = refused ? (fields.find((field) => field.name === name) ?? fields.find(isWrong)) : undefined;
    const field = wrong ?? commentBox(this.form);
    const alert = Object.assign(createNotice('alert', text), { id: `comment-error-${++notices}` });
    const describedBy = field?.getAttribute('aria-describedby');
    this.form.append(alert);
    field?.setAttribute('aria-describedby', `${alert.id} ${describedBy ?? ''}`.trim());
    if (wrong) wrong.ariaInvalid = 'true';
    if (refused) field?.focus({ preventScroll: true });
    alert.scrollIntoView({ block: 'nearest' });
    this.#clearError = () => {
      alert.remove();
      if (wrong) wrong.ariaInvalid = null;
      if (describedBy) field?.setAttribute('aria-describedby', describedBy);
      else field?.removeAttribute('aria-describedby');
      this.#clearError = undefined;
    };
  }
}
