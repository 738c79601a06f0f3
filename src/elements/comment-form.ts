import type { PropertyDeclarations } from 'lit';
import { startUp } from '../locales/start-up.js';
import { postIdOf } from '../markup/discussions.js';
import { postAddress } from '../markup/paging.js';
import { keys } from '../posting/storage.js';
import { createNotice } from '../render/notice.js';
import { ListCompanion } from './list-companion.js';
import type { FormController } from './form-controller.js';
import { afterOtherListeners, clickedReplyLink, muteCommentReplyScript } from './intercept.js';

/**
 * Posts the site's own comment form without a reload, and moves it under a comment to reply.
 * With nothing inside but slots, it renders a form.
 *
 * @tag comment-form
 * @attr ajax-action - The `action` field for an admin-ajax handler.
 * @attr wp-nonce - Sent as `X-WP-Nonce`, or as `_ajax_nonce` with `ajax-action`.
 * @attr nonce-field - Sends the nonce in a field of this name instead.
 * @attr parent-field - The field for the parent's id, where it is not `comment_parent`, `parent` or `parent_id`.
 * @attr hide-after-post - Selects elements to hide once a comment is stored.
 * @attr no-drafts - Stores nothing in the browser: no draft, name or email.
 * @attr fields - The rendered fields after the comment, in order: `author email url cookies` by default.
 * @attr required-fields - Those that must be filled in: `author email` by default.
 * @attr max-length - The rendered box's limit, in characters: 65525.
 * @attr placeholder - The rendered box's placeholder.
 * @attr enctype - `multipart/form-data` for a rendered form with a file field.
 * @attr title-reply - The rendered form's title.
 * @attr title-reply-to - The title while replying, with `{name}` for the parent's author.
 * @attr cancel-reply-link - The text of the cancel button, where the site has no link.
 * @attr label-submit - The rendered button's text.
 * @attr comment-notes-before - The note above the rendered fields. Empty for none.
 * @attr comment-notes-after - A note below them.
 * @attr login-url - Where `must-log-in` links to.
 * @attr logout-url - Adds a link after `logged-in-as`.
 * @slot before - Before the rendered form's title.
 * @slot top - At the top of the form.
 * @slot before-fields - Before name, email and website.
 * @slot after-fields - After them, and so the place for fields of your own.
 * @slot end - At the end of the form.
 * @slot after - After the form.
 * @fires {CommentSubmitEvent} comment-submit - Before each request. Cancel it, change its `formData`, or hold it for up to two minutes with `waitUntil(promise)`.
 * @fires {CommentPostedEvent} comment-posted - The comment is stored and shown. Has `id`, `element` and `held`.
 * @fires {Event} comment-received - The server accepted the comment and does not show it.
 * @fires {CommentErrorEvent} comment-error - The post failed and the text is kept. Has `message` and `code`, which is `refused` for a server's own message.
 * @fires {CommentReplyEvent} comment-reply - The form has moved under the comment `parent`.
 * @fires {CommentReplyCancelEvent} comment-reply-cancel - The reader gave that reply up.
 * @cssprop --comment-error-color - The bar beside an error.
 */
export class CommentForm extends ListCompanion {
  static override properties: PropertyDeclarations = {
    action: { reflect: true },
    post: { reflect: true },
    closed: { type: Boolean, reflect: true },
    mustLogIn: { type: Boolean, attribute: 'must-log-in', reflect: true },
    loggedInAs: { attribute: 'logged-in-as', reflect: true },
  };

  /** Where to post, in place of the form's own action. May be another origin that allows it. */
  declare action?: string;

  /** The post's id, for a form that is rendered from attributes. */
  declare post?: string;
  /** Renders "Comments are closed" in place of the form. */
  declare closed?: boolean;
  /** Renders a request to log in, in place of the form. */
  declare mustLogIn?: boolean;
  /** The name of the logged-in user. The rendered form then asks for no name or email. */
  declare loggedInAs?: string;

  #signal?: AbortSignal;
  #loaded?: FormController;
  #controller?: Promise<FormController>;
  #post?: string;
  #busy = false;
  #leftToBrowser = false;

  /** The form that is enhanced. */
  get form(): HTMLFormElement | undefined {
    const { scope } = this;
    return (scope?.matches('form') ? (scope as HTMLFormElement) : scope?.querySelector('form')) ?? undefined;
  }

  /** @internal Names the post, for its drafts. */
  get draftOwner(): string {
    const endpoint = new URL(this.action ?? this.form?.getAttribute('action') ?? '', document.baseURI);
    return `${postAddress(endpoint.href)} ${postIdOf(this.form) || (this.post ?? postAddress(location.href))}`;
  }

  /** Ends a reply and puts the form back in its place, with its text. */
  cancelReply(): void {
    this.#loaded?.reply.cancel();
  }

  protected start(signal: AbortSignal): void {
    this.#signal = signal;
    signal.onabort = () => (this.#controller = undefined);
    const options = { signal, capture: true };
    const prepare = ({ target }: Event): void => {
      const node = target as Element;
      if (this.form?.contains(node) || (node.matches?.('.comment-reply-link') && this.form)) this.#prepare();
    };
    for (const type of ['focusin', 'input', 'pointerdown']) addEventListener(type, prepare, options);
    addEventListener('submit', (event) => event.target === this.form && this.#onSubmit(event), options);
    addEventListener('click', (event) => this.#onClick(event), options);
    const connect = (): void => {
      const { list, form } = this;
      if (list) list.form = form;
      this.#post = postIdOf(form);
      if (form?.contains(document.activeElement) || keys(`draft:${this.draftOwner} `)[0]) this.#prepare();
    };
    // A server's own "closed" or "log in" message is left as it is.
    if (this.target || this.querySelector(':scope>:not([slot],[data-rendered])')) connect();
    else import('../render/form.js').then(({ renderForm }) => renderForm(this)).then(connect, console.error);
  }

  /** @internal Everything that posts and replies, loaded on the first sign of intent. */
  controller(): Promise<FormController> {
    return (this.#controller ??= import('./controllers.js')
      .then(({ FormController }) => FormController.create(this, this.#signal ?? AbortSignal.abort()))
      .then((controller) => (this.#loaded = controller))
      .catch((error: unknown) => {
        this.#controller = undefined;
        throw error;
      }));
  }

  #prepare(): void {
    if (this.form) this.controller().catch(console.warn);
  }

  #onClick(event: MouseEvent): void {
    const link = clickedReplyLink(event);
    const isCancel = (event.target as Element).closest('#cancel-comment-reply-link');
    if (isCancel && isCancel.closest('#respond,.comment-respond,comment-form')?.contains(this.form ?? null)) {
      event.preventDefault();
      this.controller().then(
        (form) => form.reply.cancel(),
        () => location.assign(isCancel.getAttribute('href') ?? ''),
      );
    } else if (link && this.form && this.list?.root?.contains(link)) {
      event.preventDefault();
      muteCommentReplyScript();
      this.controller().then(
        (form) => form.reply.openFrom(link),
        () => (navigator.onLine ? location.assign(link.getAttribute('href') ?? '') : this.#sayOffline(link)),
      );
    }
  }

  #onSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement;
    const { submitter } = event;
    if (this.#busy) {
      event.preventDefault();
      return event.stopImmediatePropagation();
    }
    afterOtherListeners(event, () => {
      const read = (name: string): string =>
        submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
      const resolve = (address: string): URL => new URL(address, document.baseURI);
      const url = resolve(submitter?.getAttribute('formaction') ?? this.action ?? read('action'));
      // WordPress's own handler never lets another origin read its answer.
      const isAllowed =
        this.action &&
        url.origin === resolve(this.action).origin &&
        !url.pathname.endsWith('/wp-comments-post.php');
      const isOurs =
        url.origin === location.origin &&
        (this.action || /post/i.test(read('method'))) &&
        /^(_self)?$/.test(read('target'));
      // On a page with one form for several posts, comment-reply.js may have taken it to another list.
      const hasStrayed = postIdOf(form) !== this.#post;
      if (this.#leftToBrowser || hasStrayed || !(isAllowed || isOurs)) return this.#loaded?.handOver();
      event.preventDefault();
      this.#busy = true;
      const submission = { url: url.href, data: new FormData(form, submitter), enctype: read('enctype') };
      void this.controller()
        .then(
          (controller) => controller.submit(submission),
          () =>
            navigator.onLine
              ? setTimeout(() => this.#leaveToBrowser(form, submitter))
              : this.#sayOffline(form),
        )
        .finally(() => (this.#busy = false));
    });
  }

  #leaveToBrowser(form: HTMLFormElement, submitter: HTMLElement | null): void {
    this.#leftToBrowser = true;
    form.requestSubmit(submitter);
    this.#leftToBrowser = false;
  }

  #sayOffline(near: Element): void {
    const notice = createNotice('alert', this.getAttribute('text-offline') ?? startUp.offline);
    if (near.nextElementSibling?.matches('.comment-notice')) near.nextElementSibling.remove();
    near.after(notice);
    addEventListener('online', () => notice.remove(), { once: true, signal: this.#signal });
  }
}
