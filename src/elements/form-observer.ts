// Watches what the reader does with a form and with reply links, and decides what is ours to handle.
import { isClosedToOtherOrigins, muteReplyScript } from '../dialects/wordpress-form.js';
import type { FormSubmission } from '../discussion/composer.js';
import type { Discussion } from '../discussion/discussion.js';
import type { FormBinding } from '../discussion/form-binding.js';
import { postIdOf } from '../markup/discussions.js';
import { forwardChanges } from './form-events.js';
import { cancelLinkAt, opensElsewhere, replyLinkAt } from './form-intent.js';

/**
 * Calls `handle` for a form's submit event after every other listener has run, wherever and whenever
 * that was added, so that their fields are sent and their veto holds.
 */
function afterOtherListeners(event: Event, handle: () => void): void {
  const done = new AbortController();
  const last = (current: Event): void => {
    const isAtEnd = event.cancelBubble || event.currentTarget === window;
    if (current !== event || !isAtEnd) return;
    done.abort();
    if (!event.defaultPrevented) handle();
  };
  for (const node of event.composedPath()) node.addEventListener(event.type, last, { signal: done.signal });
  setTimeout(() => done.abort());
}

export class FormObserver {
  readonly #form: HTMLFormElement;
  #isBusy = false;

  constructor(
    readonly binding: FormBinding,
    readonly discussion: Discussion,
  ) {
    this.#form = binding.form;
  }

  async start(): Promise<void> {
    const { binding, discussion } = this;
    forwardChanges(binding, discussion);
    await discussion.prepare(binding.form);
    const options = { signal: binding.signal, capture: true };
    addEventListener('click', (event) => this.#onClick(event), options);
    addEventListener('submit', (event) => this.#onSubmit(event), options);
  }

  #onClick(event: MouseEvent): void {
    const { binding, discussion } = this;
    const link = replyLinkAt(event.target, discussion);
    if (link && !opensElsewhere(event)) {
      event.preventDefault();
      muteReplyScript();
      queueMicrotask(() => discussion.reply(this.#form, link));
    } else if (cancelLinkAt(event.target, binding, discussion)) {
      event.preventDefault();
      discussion.cancelReply(this.#form);
    }
  }

  #onSubmit(event: SubmitEvent): void {
    if (event.target !== this.#form) return;
    if (this.#isBusy) {
      event.preventDefault();
      event.stopImmediatePropagation();
      return;
    }
    afterOtherListeners(event, () => {
      const { submitter } = event;
      if (!this.#willSubmit(submitter)) return this.discussion.handOver(this.#form);
      event.preventDefault();
      void this.#submit(submitter);
    });
  }

  async #submit(submitter: HTMLElement | null): Promise<void> {
    this.#isBusy = true;
    try {
      await this.discussion.submit(this.#form, this.#submissionBy(submitter));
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
    return new URL(action, document.baseURI);
  }

  /** Whether the answer can be read, and belongs in this page. */
  #willSubmit(submitter: HTMLElement | null): boolean {
    // On a page with one form for several posts, the site's script may have taken it to another list.
    const hasStrayed = postIdOf(this.#form, this.discussion.dialect) !== this.binding.postId;
    if (hasStrayed) return false;
    const { action } = this.binding.settings;
    const url = this.#addressFor(submitter);
    const isNamed = !!action && url.origin === new URL(action, document.baseURI).origin;
    if (isNamed && !isClosedToOtherOrigins(url)) return true;
    const isPost = !!action || /post/i.test(this.#attribute('method', submitter));
    const staysInPage = ['', '_self'].includes(this.#attribute('target', submitter));
    return url.origin === location.origin && isPost && staysInPage;
  }

  #submissionBy(submitter: HTMLElement | null): FormSubmission {
    const url = this.#addressFor(submitter);
    // Another site does not share this page's charset.
    const pageCharset = url.origin === location.origin ? document.characterSet : undefined;
    return {
      url: url.href,
      data: new FormData(this.#form, submitter),
      enctype: this.#attribute('enctype', submitter),
      charset: this.#attribute('accept-charset', null).split(/[\s,]/)[0] || pageCharset,
    };
  }
}
