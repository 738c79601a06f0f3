// Watches what the reader does with a form and with reply links, and decides what is ours to handle.
import { isClosedToOtherOrigins, muteReplyScript } from '../dialects/wordpress/form.js';
import { wordpress } from '../dialects/wordpress/names.js';
import type { Discussion } from '../discussion/discussion.js';
import type { FormSubmission } from '../discussion/form/composer.js';
import type { FormBinding } from '../discussion/form/form-binding.js';
import { whyLeftToBrowser } from '../discussion/form/obstacles.js';
import { postIdOf } from '../markup/reading/discussions.js';
import { outermostTarget } from '../render/dom.js';
import { SUBMIT } from '../render/form-feedback.js';
import { wordsIn } from '../support/setting-values.js';
import { afterOtherListeners } from './after-listeners.js';
import { rememberButtons } from './form-buttons.js';
import { forwardChanges } from './form-events.js';
import { cancelLinkAt, opensElsewhere, replyLinkAt } from './form-intent.js';
import { SubmitGuard } from './submit-guard.js';

/** Why a post is left to the browser. */
export type Obstacle =
  'otherPost' | 'list' | 'edit' | 'captcha' | 'encoding' | 'origin' | 'method' | 'target';

export class FormObserver {
  readonly #form: HTMLFormElement;
  readonly #guard: SubmitGuard;
  #isBusy = false;

  constructor(
    readonly binding: FormBinding,
    readonly discussion: Discussion,
  ) {
    this.#form = binding.form;
    this.#guard = new SubmitGuard(binding.form);
  }

  async start(): Promise<void> {
    const { binding, discussion } = this;
    forwardChanges(binding, discussion);
    await discussion.prepare(binding.form);
    const options = { signal: binding.signal, capture: true };
    const page = outermostTarget(this.#form);
    page.addEventListener('click', (event) => this.#onClick(event), options);
    page.addEventListener('submit', (event) => this.#onSubmit(event), options);
    // `form.submit()` fires nothing else.
    this.#form.addEventListener('formdata', () => this.#isBusy || discussion.handOver(this.#form), options);
  }

  #onClick(event: MouseEvent): void {
    const { binding, discussion } = this;
    const sends = this.#isSendButton(event.target);
    // The second half of a double click must not answer a warning that the first has brought.
    if (sends && event.detail > 1 && this.#form.querySelector('.comment-notice[role=alert]'))
      return event.preventDefault();
    if (sends && !this.#isBusy) {
      discussion.handOver(this.#form);
      const button = (event.target as Element).closest<HTMLElement>(SUBMIT);
      if (button) this.#guard.watch(event, button, () => this.#form.requestSubmit(button));
    }
    const link = replyLinkAt(event.target, discussion);
    const pressed = link ?? cancelLinkAt(event.target, binding, discussion);
    if (!pressed || opensElsewhere(event)) return;
    const isOurs = link ? discussion.reply(this.#form, link) : discussion.cancelReply(this.#form);
    if (!isOurs) return;
    event.preventDefault();
    // The site's own script would move the form a second time.
    const hasOwnScript = !pressed.matches(`${wordpress.replyLink},[data-reply]`);
    if (hasOwnScript && pressed.matches(discussion.dialect.scriptedReplyLink)) event.stopPropagation();
    if (link) muteReplyScript();
  }

  /** A site's script may send the form on the click, so that no submit event follows. */
  #isSendButton(target: EventTarget | null): boolean {
    const form = this.#form;
    const selector = form.querySelector(SUBMIT) ? SUBMIT : 'button,[type=button]';
    const button =
      target instanceof Element ? target.closest(`:is(${selector}):not([data-comment-action])`) : null;
    return form.contains(button) && form.matches(':valid');
  }

  #onSubmit(event: SubmitEvent): void {
    if (event.target !== this.#form) return;
    if (this.#isBusy) {
      event.preventDefault();
      event.stopImmediatePropagation();
      return;
    }
    // Another script, or the browser, may be the one that sends it.
    this.discussion.handOver(this.#form);
    const buttons = [...this.#form.querySelectorAll<HTMLButtonElement>(`:is(${SUBMIT}):enabled`)];
    const { submitter } = event;
    if (submitter) buttons.push(submitter as HTMLButtonElement);
    const restore = rememberButtons(buttons);
    const takeOver = (): void => {
      if (this.#isBusy || this.obstacleTo(submitter)) return;
      event.preventDefault();
      this.#guard.noteAccepted(submitter);
      void this.#submit(submitter, buttons, restore);
    };
    this.#guard.watch(event, submitter, takeOver);
    afterOtherListeners(event, takeOver);
  }

  async #submit(
    submitter: HTMLElement | null,
    buttons: HTMLButtonElement[],
    restore: () => void,
  ): Promise<void> {
    this.#isBusy = true;
    try {
      const submission = this.#submissionBy(submitter);
      setTimeout(restore);
      // A site's script may also disable them a moment later.
      const enable = (): void => buttons.forEach((button) => (button.disabled = false));
      await this.discussion.submit(this.#form, submission).finally(enable);
    } finally {
      this.#isBusy = false;
    }
  }

  /** A button's own `formaction` and the like go before the form's attributes. */
  #attribute(name: string, submitter: HTMLElement | null): string {
    return submitter?.getAttribute(`form${name}`) ?? this.#form.getAttribute(name) ?? '';
  }

  #addressFor(submitter: HTMLElement | null): URL {
    const action =
      submitter?.getAttribute('formaction') ??
      this.binding.settings.action ??
      this.#attribute('action', null);
    return new URL(action || location.href, document.baseURI);
  }

  /** Gives nothing if the answer can be read, and belongs in this page. */
  obstacleTo(submitter: HTMLElement | null): Obstacle | undefined {
    // On a page with one form for several posts, the site's script may have taken it to another list.
    if (postIdOf(this.#form, this.discussion.dialect) !== this.binding.postId) return 'otherPost';
    const limit = whyLeftToBrowser(this.binding, this.discussion);
    if (limit) return limit;
    const { action } = this.binding.settings;
    const url = this.#addressFor(submitter);
    const charset = this.#charsetFor(url);
    const canEncode = charset.startsWith('utf') || charset === document.characterSet.toLowerCase();
    if (!canEncode || /plain/i.test(this.#attribute('enctype', submitter))) return 'encoding';
    const isNamed = !!action && url.origin === new URL(action, document.baseURI).origin;
    if (isNamed && !isClosedToOtherOrigins(url)) return undefined;
    if (url.origin !== location.origin) return 'origin';
    if (!action && !/post/i.test(this.#attribute('method', submitter))) return 'method';
    return ['', '_self'].includes(this.#attribute('target', submitter)) ? undefined : 'target';
  }

  /** The first charset that the form asks for and the browser knows. Another site does not share this page's. */
  #charsetFor(url: URL): string {
    for (const label of wordsIn(this.#form.getAttribute('accept-charset'))) {
      try {
        return new TextDecoder(label).encoding;
      } catch {
        // The browser skips such a label too.
      }
    }
    return url.origin === location.origin ? document.characterSet.toLowerCase() : 'utf-8';
  }

  #submissionBy(submitter: HTMLElement | null): FormSubmission {
    const url = this.#addressFor(submitter);
    return {
      url: url.href,
      data: new FormData(this.#form, submitter),
      enctype: this.#attribute('enctype', submitter),
      isLegacy: !this.#charsetFor(url).startsWith('utf'),
    };
  }
}
