// Watches what the reader does with a form and with reply links, and decides what is ours to handle.
import { postsToApi } from '../backends/settings.js';
import type { Discussion } from '../discussion/discussion.js';
import type { Composer } from '../discussion/form/composer.js';
import { draftPrefixOf, type FormBinding } from '../discussion/form/form-binding.js';
import { openComposer, prefetchApi } from '../discussion/roots/pages.js';
import { languageOf } from '../locales/language.js';
import { loadTexts } from '../locales/translations.js';
import { outermostTarget } from '../render/dom.js';
import { SUBMIT } from '../render/form-feedback.js';
import { currentPageStem } from '../support/current-page.js';
import { afterOtherListeners } from './after-listeners.js';
import { rememberButtons } from './form-buttons.js';
import { forwardChanges } from './form-events.js';
import { cancelLinkAt, opensElsewhere, replyLinkAt } from './form-intent.js';
import { FormTarget } from './form-target.js';
import { SubmitGuard } from './submit-guard.js';

/** Takes over a form and restores its draft. Resolves with undefined if the binding was aborted in the meantime. */
export async function observeForm(
  binding: FormBinding,
  discussion: Discussion,
  restart: () => void,
): Promise<Composer | undefined> {
  const { host, scope, settings } = binding;
  // Fetched now, while the network is known to work.
  if (postsToApi(settings)) prefetchApi().catch(console.warn);
  const translate = await loadTexts(host, languageOf(scope));
  if (binding.signal.aborted) return undefined;
  forwardChanges(binding, discussion);
  const composer = openComposer(binding, discussion, translate);
  new FormObserver(binding, discussion, composer).start();
  if (binding.source) {
    // Each post has its own draft, so the form starts again when the list goes on to another.
    const prefix = draftPrefixOf(binding, currentPageStem());
    const followPost = (): void => {
      if (draftPrefixOf(binding, currentPageStem()) === prefix) return;
      composer.leave();
      restart();
    };
    discussion.on('closing', followPost, binding.signal);
  }
  return composer;
}

class FormObserver {
  readonly #form: HTMLFormElement;
  readonly #guard: SubmitGuard;
  readonly #target: FormTarget;
  #isBusy = false;

  constructor(
    readonly binding: FormBinding,
    readonly discussion: Discussion,
    readonly composer: Composer,
  ) {
    this.#form = binding.form;
    this.#guard = new SubmitGuard(binding.form);
    this.#target = new FormTarget(binding, discussion);
  }

  start(): void {
    const options = { signal: this.binding.signal, capture: true };
    const page = outermostTarget(this.#form);
    page.addEventListener('click', (event) => this.#onClick(event), options);
    page.addEventListener('submit', (event) => this.#onSubmit(event), options);
    // `form.submit()` fires only `formdata`.
    this.#form.addEventListener('formdata', () => this.#isBusy || this.composer.handOver(), options);
  }

  #onClick(event: MouseEvent): void {
    const { binding, discussion, composer } = this;
    const sends = this.#isSendButton(event.target);
    // The second click of a double click must not confirm a warning that the first click caused.
    if (sends && event.detail > 1 && this.#form.querySelector('.comment-notice[role=alert]'))
      return event.preventDefault();
    if (sends && !this.#isBusy) {
      composer.handOver();
      const button = (event.target as Element).closest<HTMLElement>(SUBMIT);
      if (button) this.#guard.watch(event, button, () => this.#form.requestSubmit(button));
    }
    const link = replyLinkAt(event.target, discussion);
    const clicked = link ?? cancelLinkAt(event.target, binding, discussion);
    if (!clicked || opensElsewhere(event)) return;
    const isOurs = link ? composer.reply.openFrom(link) : composer.reply.cancel();
    if (!isOurs) return;
    event.preventDefault();
    // The site's own script would move the form a second time.
    const hasOwnScript = !clicked.matches(discussion.dialect.standardReplyLink);
    if (hasOwnScript && clicked.matches(discussion.dialect.scriptedReplyLink)) event.stopPropagation();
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
    // Another script, or the browser, may end up sending the form.
    this.composer.handOver();
    const buttons = [...this.#form.querySelectorAll<HTMLButtonElement>(`:is(${SUBMIT}):enabled`)];
    const { submitter } = event;
    if (submitter) buttons.push(submitter as HTMLButtonElement);
    const restore = rememberButtons(buttons);
    const takeOver = (): void => {
      if (this.#isBusy) return;
      if (this.#target.obstacleTo(submitter)) return this.#awaitPictures(event);
      event.preventDefault();
      if (this.discussion.settings.backend && !this.composer.checkText()) return;
      this.#guard.noteAccepted(submitter);
      void this.#submit(submitter, buttons, restore);
    };
    this.#guard.watch(event, submitter, takeOver);
    afterOtherListeners(event, takeOver);
  }

  /** Holds back a post that is left to the browser until its pictures are ready. */
  #awaitPictures(event: SubmitEvent): void {
    const preparing = this.composer.pictures.sender?.preparing;
    if (!preparing) return;
    event.preventDefault();
    void preparing.then((problems) => problems.length === 0 && this.#form.requestSubmit(event.submitter));
  }

  async #submit(
    submitter: HTMLElement | null,
    buttons: HTMLButtonElement[],
    restore: () => void,
  ): Promise<void> {
    this.#isBusy = true;
    try {
      const submission = this.#target.submissionBy(submitter);
      setTimeout(restore);
      // A site's script may also disable the buttons a moment later.
      const enable = (): void => buttons.forEach((button) => (button.disabled = false));
      await this.composer.submit(submission).finally(enable);
    } finally {
      this.#isBusy = false;
    }
  }
}
