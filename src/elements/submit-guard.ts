// Many pages let a form be sent only once, as they expect to be replaced. Without a reload, that would lock it.
import { typedInput, type Field } from '../markup/form/fields.js';
import { watchRequests } from './watch-requests.js';

type Values = [field: Field, value: string, checked: boolean][];

function valuesOf(form: HTMLFormElement): Values {
  const fields = form.querySelectorAll<HTMLInputElement>(
    'input:not([type=file],[type=submit]),textarea,select:not([multiple])',
  );
  return [...fields].map((field) => [field, field.value, field.checked]);
}

function fill(values: Values): void {
  for (const [field, value, checked] of values) {
    if (field.value !== value) field.value = value;
    if (field instanceof HTMLInputElement) field.checked = checked;
  }
}

/** Runs `action` as if the reader agreed to every dialog. */
function withoutDialogs<Value>(action: () => Value): Value {
  const { alert, confirm } = window;
  Object.assign(window, { alert: () => undefined, confirm: () => true });
  try {
    return action();
  } finally {
    Object.assign(window, { alert, confirm });
  }
}

/**
 * Tells such a guard from a validator, whose veto must hold. Both only cancel the event, but a guard
 * also cancels it for the very values that it has let through before.
 */
export class SubmitGuard {
  /** Set while the page's listeners are being asked, so that ours keep out. */
  isProbing = false;
  #accepted?: Values;
  #isResubmitted = false;
  #wasSent?: () => boolean;
  /** The last event, until it is known to have been let through. */
  #pending?: { event: Event; input: string };

  constructor(readonly form: HTMLFormElement) {}

  /** Calls `overrule` if a guard turns out to have cancelled `event`, a click or a submit that is just starting. */
  watch(event: Event, overrule: () => void): void {
    const { form } = this;
    const input = typedInput(form);
    // A script that cancels and then submits by itself, as for a captcha, needs no help.
    const isByScript = event.type === 'submit' || (!event.isTrusted && this.#pending?.input === input);
    if (this.#pending?.event.defaultPrevented && isByScript) this.#isResubmitted = true;
    const pending = { event, input };
    this.#pending = pending;
    const accepted = this.#accepted;
    if (!accepted) return;
    const shown = form.innerText;
    this.#wasSent ??= watchRequests(form);
    setTimeout(() => {
      if (this.#pending !== pending) return;
      const wasSent = this.#stopWatching();
      // A validator shows its reason.
      if (!event.defaultPrevented || wasSent || form.innerText !== shown) return;
      if (!this.#cancels(event, accepted)) return;
      this.#pending = undefined;
      overrule();
    });
  }

  /** The form is being sent. */
  noteAccepted(): void {
    this.#accepted = this.#isResubmitted ? undefined : valuesOf(this.form);
    this.#isResubmitted = false;
    this.#pending = undefined;
    this.#stopWatching();
  }

  /** Tells whether a script has sent the form meanwhile. */
  #stopWatching(): boolean {
    const wasSent = !!this.#wasSent?.();
    this.#wasSent = undefined;
    return wasSent;
  }

  /** Whether the page's listeners cancel an event like this one for other `values`. Such an event sends nothing. */
  #cancels({ type, target, submitter }: Event & { submitter?: HTMLElement | null }, values: Values): boolean {
    const ask = (): boolean => {
      const init = { bubbles: true, cancelable: true, submitter };
      return !target?.dispatchEvent(type === 'submit' ? new SubmitEvent(type, init) : new Event(type, init));
    };
    const current = valuesOf(this.form);
    const shown = this.form.innerText;
    this.isProbing = true;
    fill(values);
    const isCancelled = withoutDialogs(ask);
    fill(current);
    // A validator has taken its message away.
    if (!isCancelled && this.form.innerText !== shown) withoutDialogs(ask);
    this.isProbing = false;
    return isCancelled;
  }
}
