import { wordsFor, type Words } from '../locales/words.js';
import { AUTHOR, commentBox, tokensOf, visibleField } from '../markup/fields.js';
import { partOf } from '../markup/parts.js';
import { readAnswer } from '../posting/answer.js';
import { rememberCommenter } from '../posting/commenter.js';
import { Drafts } from '../posting/drafts.js';
import type { Attempt } from '../posting/own-comment.js';
import { Poster, type Result } from '../posting/poster.js';
import { rehearse } from '../posting/rehearse.js';
import { send, type Submission } from '../posting/send.js';
import { keys } from '../posting/storage.js';
import { flash } from '../render/flash.js';
import { focusComment } from '../render/viewport.js';
import { asFailure, describe, Failure } from '../sources/failure.js';
import { pastCache } from '../sources/http.js';
import { fetchPage } from '../sources/page.js';
import { shortAnswerHeaders } from '../sources/short-answers.js';
import { newestId } from '../thread/ids.js';
import type { CommentForm } from './comment-form.js';
import { CommentErrorEvent, CommentPostedEvent, CommentSubmitEvent } from './events.js';
import { FormFeedback, SUBMIT } from './form-feedback.js';
import { ListController } from './list-controller.js';
import { ReplyController } from './reply-controller.js';

/** Long enough for a person to solve a captcha. */
const HOLD_LIMIT_MS = 120_000;

/** A reply stays open when a changed attribute makes the element start again. */
const replies = new WeakMap<HTMLFormElement, ReplyController>();

/** Connects a form to posting, replying and drafts. */
export class FormController {
  readonly reply: ReplyController;
  readonly #feedback: FormFeedback;
  readonly poster = new Poster(() => this.#saveDraft());
  readonly drafts?: Drafts;
  /** Work that the next post must wait for: fresh tokens, or the fate of a post from before a reload. */
  settled?: Promise<unknown>;

  static async create(host: CommentForm, signal: AbortSignal): Promise<FormController> {
    const { form, list } = host;
    if (!form) throw new Error('<comment-form> has no form.');
    // Fetched now, while the network is known to work.
    if (host.action)
      void Promise.allSettled([import('../posting/endpoint.js'), import('../posting/data-answer.js')]);
    const [words] = await Promise.all([wordsFor(host), list?.controller()]);
    return new FormController(host, form, words, signal);
  }

  constructor(
    readonly host: CommentForm,
    readonly form: HTMLFormElement,
    readonly words: Words,
    readonly signal: AbortSignal,
  ) {
    this.reply = replies.get(form) ?? new ReplyController(host, form, words);
    replies.set(form, this.reply);
    this.#feedback = new FormFeedback(form);
    this.reply.box.addEventListener('keydown', (event) => this.#onKey(event), { signal, capture: true });
    signal.addEventListener('abort', () => this.#feedback.clear());
    if (host.hasAttribute('no-drafts')) return;
    form.addEventListener('change', () => rememberCommenter(form), { signal });

    const drafts = (this.drafts = new Drafts(host.draftOwner));
    const save = (): void => this.#saveDraft();
    form.addEventListener('input', save, { signal });
    for (const type of ['comment-reply', 'comment-reply-cancel'])
      host.addEventListener(type, save, { signal });
    addEventListener('storage', (event) => drafts.wasTaken(event) && save(), { signal });
    if (!keys(drafts.prefix)[0] && !keys('commenter')[0]) save();
    else
      this.settled = import('./form-restore.js')
        .then(({ restore }) => restore(this))
        .catch(console.warn)
        .then(save);
  }

  async submit(submission: Omit<Submission, 'parent'>): Promise<void> {
    const { host, form } = this;
    const attempt = this.#attempt();
    this.#feedback.setBusy(true);
    try {
      const list = await this.list();
      const before = tokensOf(form).map((token) => [token, token.value] as const);
      await this.settled;
      // The look after a reload has just found this very text.
      if (attempt.text && !commentBox(form)?.value) return;
      const result = await this.poster.post(attempt, {
        look: (...where) => list.source.look(...where),
        send: async () => {
          for (const [{ name, value }, old] of before) if (value !== old) submission.data.set(name, value);
          const veto = await this.#askListeners(submission.data);
          if (veto) return { kind: 'refused', reason: veto, status: 0 };
          const charset = form.getAttribute('accept-charset')?.split(/[\s,]/)[0] || document.characterSet;
          let request: Submission = {
            ...submission,
            charset,
            parent: attempt.parent,
            init: { headers: shortAnswerHeaders(list.context, true) },
          };
          if (host.matches('[action],[ajax-action],[wp-nonce]') || /wp(\/|%2F)v2/i.test(request.url)) {
            request = (await import('../posting/endpoint.js')).addressTo(host, request);
          }
          setTimeout(rehearse, 0, attempt);
          return readAnswer(await send(request), request, list.context);
        },
      });
      await this.conclude(result, list);
    } catch (reason) {
      this.#fail({ state: 'failed', reason });
    } finally {
      this.#feedback.setBusy(false);
      if (host.isConnected) this.#saveDraft();
    }
  }

  /** The browser posts this one itself, so the next page has to find out what became of it. */
  handOver(): void {
    this.poster.unsettled = this.#attempt();
    this.#saveDraft();
  }

  /** Without a `<comment-list>` there is nowhere to show a comment, but answers still have to be read. */
  async list(): Promise<ListController> {
    const { list } = this.host;
    const controller = await (list?.controller() ??
      ListController.create(document.createElement('comment-list'), location.href, this.signal));
    controller.host.form = this.form;
    return controller;
  }

  #attempt(): Attempt {
    const author = visibleField(this.form, AUTHOR)?.value ?? '';
    const known = new Set(this.host.list?.items().keys());
    const after = newestId(known);
    return { text: commentBox(this.form)?.value ?? '', author, parent: this.reply.parent, after, known };
  }

  /** Resolves with the reason if a listener stops the post. A plain veto has no words. */
  async #askListeners(data: FormData): Promise<Error | undefined> {
    const holds: Promise<unknown>[] = [];
    if (!this.host.dispatchEvent(new CommentSubmitEvent(data, holds))) return new Error();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const limit = new Promise(
      (_, reject) => (timer = setTimeout(reject, HOLD_LIMIT_MS, new Failure('timeout'))),
    );
    return Promise.race([Promise.all(holds), limit])
      .then(
        () => undefined,
        (reason: unknown) => new Error(describe(reason, this.words)),
      )
      .finally(() => clearTimeout(timer));
  }

  async conclude(result: Result, list: ListController): Promise<void> {
    const { host, form, words } = this;
    if (result.state === 'failed') {
      // The attempt may have used up a token.
      if (tokensOf(form)[0] && !host.action)
        this.settled = fetchPage(pastCache(location.href), list.context).catch(() => undefined);
      return this.#fail(result);
    }
    const box = commentBox(form);
    const isUntouched = box?.value === result.attempt.text;
    this.drafts?.forget(result.attempt.text);
    if (isUntouched) {
      box.value = '';
      for (const file of form.querySelectorAll<HTMLInputElement>('[type=file]')) file.value = '';
      box.dispatchEvent(new Event('input', { bubbles: true }));
      this.reply.close();
    }
    const hide = host.getAttribute('hide-after-post');
    for (const element of hide ? document.querySelectorAll<HTMLElement>(hide) : [])
      element.style.display = 'none';
    if (result.state === 'received') {
      this.#feedback.showStatus(words('received'));
      if (isUntouched) box.focus();
      host.dispatchEvent(new Event('comment-received', { bubbles: true, composed: true }));
      return;
    }

    const { id } = result.entry;
    if (list.host.isConnected) await list.show(list.source.fit(result.batch, id), () => false);
    const item = list.host.items().get(id);
    const held = !!result.held || !!(item && partOf(item, '.comment-awaiting-moderation'));
    const message = words(held ? 'received' : 'posted');
    if (item) {
      flash([item.element]);
      // A reader who has typed on keeps their caret.
      if (isUntouched) focusComment(item.element);
      list.host.announce(message);
    } else this.#feedback.showStatus(message);
    host.dispatchEvent(new CommentPostedEvent(id, item?.element, held));
  }

  #fail({ reason: thrown, refused, field }: Result & { state: 'failed' }): void {
    const reason = asFailure(thrown);
    const cause = describe(reason, this.words);
    if (!cause) return;
    const isOurs = reason instanceof Failure;
    const message = isOurs && !refused ? this.words('kept', { cause }) : cause;
    this.#feedback.showError(message, refused, field);
    this.host.dispatchEvent(new CommentErrorEvent(message, isOurs ? reason.code : 'refused'));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    // Other scripts may use Escape to close something of their own first.
    if (event.key === 'Escape') setTimeout(() => event.defaultPrevented || this.reply.cancel());
    if (
      event.key === 'Enter' &&
      (event.ctrlKey || event.metaKey) &&
      !(event.target as Element).matches('a')
    ) {
      // comment-reply.js would click Submit once for each time that it has started.
      event.stopPropagation();
      event.preventDefault();
      this.form.querySelector<HTMLElement>(SUBMIT)?.click();
    }
  }

  #saveDraft(): void {
    this.drafts?.save({
      text: commentBox(this.form)?.value ?? '',
      parent: this.reply.parent,
      sent: this.poster.unsettled,
    });
  }
}
