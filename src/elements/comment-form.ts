import type { FormSettings } from '../backends/settings.js';
import { Discussion } from '../discussion/discussion.js';
import type { Composer } from '../discussion/form/composer.js';
import { placesOf, type FormBinding } from '../discussion/form/form-binding.js';
import { along, loadDataRoot, loadPagesRoot } from '../discussion/open-session.js';
import { FORM_EXTRAS, startExtras } from '../extras/table.js';
import { languageOf } from '../locales/language.js';
import { loadTexts } from '../locales/translations.js';
import { postIdOf } from '../markup/reading/discussions.js';
import { holds, outermostTarget } from '../render/dom.js';
import { once } from '../support/once.js';
import { showCodeFault } from './code-fault.js';
import { awaitIntent } from './form-intent.js';
import { property, switchOrString } from './attached-element.js';
import { ListCompanion } from './list-companion.js';

/**
 * Posts the site's own comment form without a reload, and moves it under a comment to reply.
 * If it is empty or has only slotted children, it renders a form of its own.
 *
 * @tag comment-form
 * @slot before - Before the rendered form's title.
 * @slot top - At the top of the form.
 * @slot before-fields - Before the name, email and website fields.
 * @slot after-fields - After the name, email and website fields. Put your own fields here.
 * @slot end - At the end of the form.
 * @slot after - After the form.
 * @fires {CommentSubmitEvent} comment-submit - Before each request. Cancel it, change its `formData`, or delay it for up to two minutes with `waitUntil(promise)`.
 * @fires {CommentPostedEvent} comment-posted - The comment is stored and shown. Has `id`, `element` and `held`.
 * @fires {Event} comment-received - The server accepted the comment but does not show it.
 * @fires {Event} comment-preview - A preview is shown, and nothing is stored.
 * @fires {CommentErrorEvent} comment-error - The comment is not known to be stored, and its text is kept. Has `message` and `code`. The code is `refused` if the server rejected the comment, and `unclear` for any other message from the server.
 * @fires {CommentReplyEvent} comment-reply - The form has moved under the comment `parent`.
 * @fires {CommentReplyCancelEvent} comment-reply-cancel - The reader cancelled the reply.
 * @cssprop --comment-error-color - The color of the bar beside an error message.
 */
export class CommentForm extends ListCompanion implements FormSettings {
  /** The URL to post to, instead of the form's own action. It may be on another origin that allows CORS. */
  @property() action?: string;
  /** The post's id, for a form that is rendered from attributes. */
  @property() post?: string;
  /** Renders "Comments are closed" in place of the form. */
  @property({ type: Boolean }) closed?: boolean;
  /** Renders a login prompt in place of the form. */
  @property({ type: Boolean }) mustLogIn?: boolean;
  /** The name of the logged-in user. The rendered form then asks for no name or email. */
  @property() loggedInAs?: string;
  /** The `action` field for an admin-ajax handler. */
  @property() ajaxAction?: string;
  /** A WordPress nonce, sent as the `X-WP-Nonce` header, or as the `_ajax_nonce` field with `ajax-action`. */
  @property() wpNonce?: string;
  /** Sends `wp-nonce` in a field of this name instead. */
  @property() nonceField?: string;
  /** The name of the field for the parent comment's id, if it has none of the usual names. */
  @property() parentField?: string;
  /** A CSS selector for elements to hide once a comment is stored. */
  @property() hideAfterPost?: string;
  /** Stores nothing in the browser: no draft, name or email. */
  @property({ type: Boolean }) noDrafts?: boolean;
  /** Adds buttons that format the text. The value may name the syntax, `html` or `markdown`, and the buttons to offer: `bold italic link quote code list`. */
  @property({ converter: switchOrString }) toolbar?: boolean | string;
  /** Previews the comment as the server would format it: in a tab with `toolbar`, and otherwise with a button. */
  @property({ type: Boolean }) preview?: boolean;
  /** Lets commenters add up to three pictures, where the server takes them. */
  @property({ type: Boolean }) pictures?: boolean;
  /** Adds a checkbox with which commenters subscribe to emails about replies. */
  @property({ type: Boolean }) notify?: boolean;
  /** Shows the reader's comment in the list immediately, marked as being sent. */
  @property({ type: Boolean }) instant?: boolean;
  /** The fields to render after the comment field, in order: `author email url cookies` by default. */
  @property() fields?: string;
  /** The fields that must be filled in: by default those that the `backend` requires, or else `author email`. */
  @property() requiredFields?: string;
  /** The maximum length of the rendered comment field, in characters: 65525 by default. */
  @property({ type: Number }) maxLength?: number;
  /** The placeholder of the rendered comment field. */
  @property() placeholder?: string;
  /** Set it to `multipart/form-data` for a rendered form with a file field. */
  @property() enctype?: string;
  /** The rendered form's title. */
  @property() titleReply?: string;
  /** The title while replying, with `{name}` for the parent's author. */
  @property() titleReplyTo?: string;
  /** The label of the button that cancels a reply, if the site has no cancel link of its own. */
  @property() cancelReplyLink?: string;
  /** The label of the rendered submit button. */
  @property() labelSubmit?: string;
  /** The note above the rendered fields. An empty value removes it. */
  @property() commentNotesBefore?: string;
  /** A note below the rendered fields. */
  @property() commentNotesAfter?: string;
  /** The URL of the login link that `must-log-in` shows. */
  @property() loginUrl?: string;
  /** The URL of a logout link, shown after the `logged-in-as` name. */
  @property() logoutUrl?: string;

  protected override readonly readWhenNeeded = [
    'ajaxAction',
    'wpNonce',
    'nonceField',
    'hideAfterPost',
    'titleReplyTo',
    'cancelReplyLink',
  ];

  #composer?: Composer;

  /** The form that is enhanced. */
  get form(): HTMLFormElement | undefined {
    const { scope } = this;
    return scope instanceof HTMLFormElement ? scope : (scope?.querySelector('form') ?? undefined);
  }

  /** Ends a reply and puts the form back in its place, with its text. Also brings it back from a list's `prompt`. */
  cancelReply(): void {
    this.#composer?.reply.cancel();
  }

  protected start(signal: AbortSignal): void {
    // Without a list there is nowhere to show a comment, but responses still have to be read.
    const discussion = this.list?.discussion ?? new Discussion(document.createElement('div'), { id: '' });
    this.#composer = undefined;
    this.followList(signal);
    discussion.expectForm(this, signal);

    // A server's own "closed" or "log in" message is left as it is.
    const hasMarkup = this.target || this.querySelector(':scope>:not([slot],[data-rendered])');
    if (hasMarkup) return this.#bind(discussion, signal);
    this.#render(discussion, signal).then(
      () => this.#bind(discussion, signal),
      (error: unknown) => {
        console.error(error);
        if (!signal.aborted) showCodeFault(this, signal);
      },
    );
  }

  async #render(discussion: Discussion, signal: AbortSignal): Promise<void> {
    const code = along(import('../discussion/form/own-form.js'), loadDataRoot());
    const [{ renderOwnForm }, translate] = await Promise.all([code, loadTexts(this, languageOf(this))]);
    if (!signal.aborted) renderOwnForm(this, this, translate, discussion.list, signal);
  }

  #bind(discussion: Discussion, signal: AbortSignal): void {
    const { form, scope } = this;
    if (signal.aborted) return;
    // A site's script may put the form in later, or replace it.
    const onIntent = ({ target }: Event): void => {
      if (this.form === form || !holds(this.form, target as Node)) return;
      this.reset();
      this.performUpdate();
    };
    outermostTarget(this).addEventListener('focusin', onIntent, { signal, capture: true });
    if (!form || !scope) return;
    const binding: FormBinding = {
      form,
      scope,
      host: this,
      postId: postIdOf(form, discussion.dialect),
      places: placesOf(form),
      settings: this,
      source: discussion.list.hasSource ? discussion.settings : undefined,
      signal,
    };
    const prepare = once(async () => {
      const { observeForm } = await along(
        import('./form-observer.js'),
        loadPagesRoot(),
        discussion.session(),
      );
      const composer = await observeForm(binding, discussion, () => this.reset());
      if (composer) this.#composer = composer;
      return composer;
    });
    discussion.bind({ form, prepare }, signal);
    awaitIntent(binding, discussion, prepare);
    binding.extrasStarted = startExtras(FORM_EXTRAS, this, discussion, signal, { form, prepare }).then(
      () => true,
      (error: unknown) => (console.error(error), false),
    );
  }
}
