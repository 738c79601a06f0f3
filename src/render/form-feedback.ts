import { create } from './dom.js';
import css from './form-feedback.css?inline';
import { createNotice } from './notice.js';
import { adoptStyles } from './styles.js';
import { bringIntoView, bringIntoViewWith } from './viewport.js';

export const SUBMIT = '[type=submit],button:not([type])';

let alerts = 0;

export class FormFeedback {
  readonly #status = createNotice('status');
  readonly #preview = create('div', { className: 'comment-preview' });
  #clearError?: () => void;

  constructor(readonly form: HTMLFormElement) {
    adoptStyles(css);
  }

  /** Buttons stay enabled, as disabling one would drop the keyboard's focus. */
  setBusy(isBusy: boolean): void {
    const state = isBusy ? 'true' : null;
    this.form.ariaBusy = state;
    for (const button of this.form.querySelectorAll(SUBMIT)) button.ariaDisabled = state;
    if (isBusy) {
      this.clear();
      // A live region must be in the page before its text is set.
      this.form.append(this.#status);
    } else if (!this.#status.textContent) {
      this.#status.remove();
    }
  }

  clear(): void {
    this.#clearError?.();
    this.#clearError = undefined;
    this.#status.textContent = '';
    this.#status.remove();
    this.#preview.remove();
  }

  showPreview(content: Node, note: string): void {
    this.#preview.dataset.rendered = '';
    this.#preview.replaceChildren(content);
    this.showStatus(note);
    this.#status.before(this.#preview);
    bringIntoView(this.#preview);
  }

  showStatus(text: string): void {
    this.#status.textContent = text;
    if (!this.#status.isConnected) this.form.append(this.#status);
    bringIntoView(this.#status);
  }

  /**
   * Links the error to `field` with `aria-describedby`, and marks the field invalid if `isAtFault`. If keyboard focus
   * was moved to the field (`ledTo`), the link waits for its blur, or a screen reader would repeat the alert.
   */
  showError(text: string, field: HTMLElement | undefined, isAtFault: boolean, ledTo?: boolean): void {
    const alert = createNotice('alert', text);
    alert.id = `comment-error-${++alerts}`;
    this.form.append(alert);
    const describedBy = field?.getAttribute('aria-describedby');
    const describe = (): void =>
      field?.setAttribute('aria-describedby', `${alert.id} ${describedBy ?? ''}`.trim());
    if (ledTo) field?.addEventListener('blur', describe);
    else describe();
    if (field && isAtFault) field.ariaInvalid = 'true';
    bringIntoViewWith(alert, field ?? alert);

    this.#clearError = () => {
      alert.remove();
      field?.removeEventListener('blur', describe);
      if (field && isAtFault) field.ariaInvalid = null;
      if (describedBy) field?.setAttribute('aria-describedby', describedBy);
      else field?.removeAttribute('aria-describedby');
    };
  }
}
