// Many pages block a second submit, as they expect a page load after the first. Without one, the form would stay locked.
import { typedInput } from '../markup/form/fields.js';
import { watchDialogs, watchRequests, type Dialog } from './watch-page.js';

/** How long a script that has cancelled a submit gets to send the form by itself. */
const TIMEOUT_MS = 1000;

interface Try {
  event: Event;
  input: string;
  /** Stops watching, and returns what the page's scripts did. */
  end?: () => { wasSent: boolean; dialogs: Set<Dialog> };
}

/**
 * Overrules a page's double-submit guard. A guard cancels a submit that it allowed before and does nothing else, whereas
 * a validator shows a reason, and a script that posts by itself makes a request.
 */
export class SubmitGuard {
  /** The buttons that have submitted the form. `null` stands for a submit without a button. */
  readonly #accepted = new Set<Element | null>();
  #isResubmitted = false;
  /** The last click or submit, until it is known to have been let through. */
  #pending?: Try;
  /** What the reader had entered when a script last objected with an alert. */
  #alertedInput?: string;

  constructor(readonly form: HTMLFormElement) {}

  /** Calls `overrule` if a guard turns out to cancel `event`, a click or submit by `button` whose dispatch is just starting. */
  watch(event: Event, button: Element | null, overrule: () => void): void {
    const { form } = this;
    const input = typedInput(form);
    // A script that cancels and then submits by itself, as for a captcha, needs no help.
    const isByScript = event.type === 'submit' || (!event.isTrusted && this.#pending?.input === input);
    if (this.#pending?.event.defaultPrevented && isByScript) this.#isResubmitted = true;
    this.#pending?.end?.();
    const pending: Try = (this.#pending = { event, input });
    if (!this.#accepted.has(button)) return;
    const [shown, wasSent, dialogs] = [form.innerText, watchRequests(form), watchDialogs()];
    pending.end = () => ({ dialogs: dialogs(), wasSent: wasSent() });

    setTimeout(() => {
      const seen = this.#pending === pending ? pending.end?.() : undefined;
      const isQuiet = !!seen && !seen.wasSent && form.innerText === shown && typedInput(form) === input;
      if (!event.defaultPrevented || !isQuiet || seen.dialogs.has('confirm')) return;
      // An alert may come from a validator or a guard. If the reader retries with the same input, let the server decide.
      const isFirstAlert = seen.dialogs.has('alert') && this.#alertedInput !== input;
      this.#alertedInput = isFirstAlert ? input : undefined;
      this.#pending = undefined;
      if (!isFirstAlert) overrule();
    }, TIMEOUT_MS);
  }

  /** The form is being sent. */
  noteAccepted(button: Element | null): void {
    if (this.#isResubmitted) this.#accepted.clear();
    else this.#accepted.add(button);
    this.#isResubmitted = false;
    this.#pending?.end?.();
    this.#pending = undefined;
  }
}
