import type { PostOutcome, Submission } from '../../backends/adapter.js';
import { asFailure, codeFault, describe, Failure, NeedsBrowser } from '../../backends/failure.js';
import { postForm } from '../../backends/form-post.js';
import type { PageReader } from '../../backends/pages/page-reader.js';
import { anyServer as dialect } from '../../dialects/any-server.js';
import type { Translate } from '../../locales/messages.js';
import { resetChoices, tokensOf, typedInput, visibleField } from '../../markup/form/fields.js';
import { TextBox } from '../../markup/form/text-box.js';
import type { Page } from '../../markup/reading/batch.js';
import { prepareFlash } from '../../render/flash.js';
import { SUBMIT } from '../../render/form-feedback.js';
import { isForInputMethod } from '../../support/keys.js';
import { isOn } from '../../support/setting-values.js';
import { newestId } from '../../thread/ids.js';
import type { Loader } from '../list/loader.js';
import type { ShownList } from '../list/shown-list.js';
import type { ListSession } from '../session.js';
import { postByBrowser } from './browser-post.js';
import { DraftKeeper } from './draft-keeper.js';
import { Feedback } from './feedback.js';
import type { ListAccess, FormBinding } from './form-binding.js';
import { keeperOf } from './form-keeper.js';
import { picturesOf, type FormPictures } from './form-pictures.js';
import { belongsElsewhere, changedPageUrl, mayDoMore } from './page-change.js';
import { PostLifecycle } from './post-lifecycle.js';
import type { Attempt, Failed, Posted, Received, Result } from './post-result.js';
import { searchFor } from './post-search.js';
import { Reply } from './reply.js';
import { SubmitHooks } from './submit-hooks.js';

/** What the browser would have sent, and where. */
export type FormSubmission = Omit<Submission, 'text' | 'author' | 'parent' | 'settings'>;

/** Keeps a reply open when an attribute change restarts the element. */
const replies = new WeakMap<HTMLFormElement, Reply>();

/** Coordinates one form of a discussion: its reply, its draft and the post in flight. */
export class Composer {
  readonly reply: Reply;
  readonly pictures: FormPictures;
  /** The last text that was sent, as typed and with its pictures' markup. */
  #lastSent?: { typed: string; text: string };
  readonly #feedback: Feedback;
  /** Work that the next post must wait for: fresh tokens, or the lookup of a post from before a reload. */
  #preparing?: Promise<unknown>;
  readonly #box: TextBox;
  readonly #hooks: SubmitHooks;
  readonly #lifecycle: PostLifecycle = new PostLifecycle((attempt) => this.#drafts.saveAttempt(attempt));
  readonly #drafts: DraftKeeper;

  constructor(
    readonly binding: FormBinding,
    readonly access: ListAccess,
    readonly translate: Translate,
    readonly readerFor: (list: ShownList) => PageReader,
  ) {
    const { form, signal } = binding;
    const { changes } = access.list;
    this.reply = replies.get(form) ?? new Reply(binding, () => access.list, translate);
    replies.set(form, this.reply);
    this.#box = new TextBox(form, dialect);
    this.pictures = picturesOf(form);
    this.#feedback = new Feedback(this.#box, changes, translate);
    prepareFlash();
    this.#hooks = new SubmitHooks(form, changes, translate);
    signal.addEventListener('abort', () => this.#feedback.clear());
    this.reply.box.addEventListener('keydown', (event) => this.#onKey(event), { signal, capture: true });
    this.reply.followList(signal);
    this.#drafts = new DraftKeeper({
      binding,
      access,
      translate,
      box: this.#box,
      pictures: this.pictures,
      reply: this.reply,
      lifecycle: this.#lifecycle,
      attempt: () => this.#attempt(),
      succeed: async (found) => this.#succeed(found, (await access.session()).loader),
    });
    this.#preparing = this.#drafts.start().catch(console.warn);
  }

  async submit(submission: FormSubmission): Promise<void> {
    const { form, settings, host, postId } = this.binding;
    const attempt = this.#attempt();
    const { text, author, parent } = attempt;
    const tokens = new Map(tokensOf(form, dialect).map((token) => [token, token.value]));
    const addingPictures = this.pictures.sender?.preparing;
    const isMore = mayDoMore(form, submission.data, text);
    this.#drafts.takeBack();
    this.#drafts.save();
    this.#feedback.setBusy(true);
    const { changes } = this.access.list;
    changes.emit('sending', { form, ...attempt });
    try {
      const session = await this.access.session();
      const { loader } = session;
      // The reader meant the comment to have that picture, so it is not sent without.
      const [problem] = (await addingPictures) ?? [];
      if (problem) return changes.emit('postFailed', { form, message: problem, code: 'refused' });
      if (addingPictures) attempt.pictures = this.pictures.all;
      // A draft's pictures may be back before the extra that sends them.
      if (isOn(settings.pictures) && !this.pictures.sender && this.pictures.all.length > 0) {
        if (!(await this.binding.extrasStarted))
          return this.#feedback.failed({
            state: 'failed',
            fate: 'refused',
            reason: new Failure(codeFault()),
          });
        attempt.pictures = this.#attempt().pictures;
      }
      await this.#preparing;
      // The lookup after a reload has just found this comment and emptied the form.
      if (attempt.text && !this.#box.text) return;
      let wasSent = false;
      let response: Page | undefined;
      let sent: Submission = { ...submission, text, author, parent, settings };
      const result = await this.#lifecycle.post(attempt, {
        send: async (byBrowser) => {
          try {
            sent = await this.#withPictures(sent, attempt);
          } catch (error) {
            return { kind: 'refused', reason: asFailure(error) as Error, status: 0 };
          }
          wasSent = true;
          const outcome = await this.#send(sent, tokens, session, byBrowser);
          if (outcome.kind === 'accepted') response = outcome.batch?.page;
          return outcome;
        },
        search: (sought, clues) => searchFor(sought, loader.server, clues),
        isOffline: () => !navigator.onLine,
        // A post id implies WordPress. It rejects duplicates, but may miss one whose markup it has rewritten.
        refusesDuplicates: loader.server.refusesDuplicates ?? (!!postId && !/[<>&]/.test(text)),
      });
      if (result.state === 'failed' && result.reason instanceof NeedsBrowser) {
        this.#drafts.handOver(text);
        return postByBrowser(sent);
      }
      // A post id implies WordPress, whose form only adds a comment.
      const changedUrl =
        !postId && (await changedPageUrl(result, response, { action: submission.url, isMore }, loader));
      // A click that only shows a warning sends nothing, so the reader's captcha solution stays valid.
      if (wasSent) await this.#renewForm(loader);
      else loader.refreshForm();
      await this.#conclude(result, loader);
      // Do not navigate away from a reader who has kept typing.
      if (changedUrl && !this.#box.text) location.assign(changedUrl);
    } catch (reason) {
      changes.emit('settling', undefined);
      this.#feedback.failed({ state: 'failed', fate: 'unknown', reason });
    } finally {
      changes.emit('settling', undefined);
      this.#feedback.setBusy(false);
      if (host.isConnected) this.#drafts.save();
    }
  }

  /** `required` lets a text of only spaces pass, and so do some servers. The browser reports it as an empty one. */
  checkText(): boolean {
    const box = this.#box;
    if (box.text.trim()) return true;
    box.text = '';
    return box.field?.reportValidity() ?? true;
  }

  /** Readies the form for another post. A text that could not be saved as a draft stays in it. */
  leave(): void {
    if (this.#drafts.leave()) this.#box.text = '';
    this.reply.close();
  }

  handOver(): void {
    this.#drafts.handOver();
  }

  /** Shows the HTML that `format` makes of the text, or the message that it rejects with. */
  async preview(format: (text: string) => Promise<string>): Promise<void> {
    const box = this.#box;
    if (!box.text.trim()) return box.focus();
    this.#feedback.clear();
    try {
      const html = await format(box.text);
      // The comment may have been posted meanwhile.
      if (box.text && !box.form.ariaBusy) this.#feedback.previewedText(html);
    } catch (error) {
      this.#feedback.showError(describe(error, this.translate), box.field, false);
    }
  }

  async #withPictures(submission: Submission, { text, pictures = [] }: Attempt): Promise<Submission> {
    const { sender } = this.pictures;
    const whole = sender && pictures.length > 0 ? await sender.addTo(submission, pictures) : submission;
    this.#lastSent = { typed: text, text: whole.text };
    return whole;
  }

  /** `tokens` holds the values that `submission` was built with. A newer copy of the form may have replaced them. */
  async #send(
    submission: Submission,
    tokens: Map<HTMLInputElement, string>,
    session: ListSession,
    byBrowser: boolean,
  ): Promise<PostOutcome> {
    const { loader } = session;
    loader.refreshForm();
    keeperOf(this.binding.form).updateTokens(submission.data, tokens);
    const outcome = await this.#hooks.around(submission.data, async () => {
      if (byBrowser) return { kind: 'unknown', reason: new NeedsBrowser() };
      return (await loader.server.send?.(submission)) ?? postForm(submission, this.readerFor(loader.list));
    });
    if (outcome.kind !== 'accepted' || !outcome.comment) return outcome;
    const rows = await session.rows();
    return { ...outcome, batch: rows.batchOfPosted(outcome.comment) };
  }

  #attempt(): Attempt {
    const author = visibleField(this.binding.form, dialect.authorField)?.value ?? '';
    const known = new Set(this.access.list.items().keys());
    return {
      text: this.#box.text,
      author,
      parent: this.reply.parent,
      after: newestId(known),
      known,
      input: typedInput(this.binding.form),
      // Without the extra, a draft's pictures are not sent, and stay with the draft.
      pictures: this.pictures.sender ? this.pictures.all : [],
    };
  }

  async #conclude(result: Result, loader: Loader): Promise<void> {
    if (result.state !== 'posted') loader.list.changes.emit('settling', undefined);
    if (result.state === 'failed') this.#fail(result);
    else if (result.state === 'previewed') this.#feedback.previewed(result.element, result.message);
    else await this.#succeed(result, loader);
  }

  /** The attempt may have used up a token or a captcha. */
  async #renewForm(loader: Loader): Promise<void> {
    const { form, settings } = this.binding;
    if (loader.refreshForm(true) || settings.action) return;
    const keeper = keeperOf(form);
    const hasCaptcha = keeper.captcha !== 'none';
    if (hasCaptcha || tokensOf(form, dialect).length > 0)
      this.#preparing = keeper.refresh(this.readerFor(loader.list));
    // Wait, so that the reader does not start solving the old captcha.
    if (hasCaptcha) await this.#preparing;
  }

  #fail(result: Failed): void {
    const needsReload =
      result.fate === 'refused' && this.#hooks.hasRepeated(keeperOf(this.binding.form).scriptedTokens);
    this.#feedback.failed(result, needsReload ? this.translate('tryReload') : '');
  }

  async #succeed(result: Posted | Received, loader: Loader): Promise<void> {
    const { form, settings } = this.binding;
    const isUntouched = this.#box.text === result.attempt.text;
    this.#drafts.forget(result.attempt.text);
    this.pictures.remove(result.attempt.pictures);
    if (isUntouched) {
      this.#box.text = '';
      this.#box.field?.dispatchEvent(new Event('input', { bubbles: true }));
      resetChoices(form, dialect);
      this.reply.close();
    }
    if (settings.hideAfterPost && !(result.state === 'received' && result.isUnconfirmed)) {
      for (const element of document.querySelectorAll<HTMLElement>(settings.hideAfterPost))
        element.style.display = 'none';
    }
    if (result.state === 'received') {
      this.#feedback.received(result, isUntouched);
      if (result.isUnconfirmed) this.#drafts.offer(result.attempt);
      if (result.shownAt && isUntouched) location.assign(result.shownAt);
      return;
    }
    const { list, adapter } = loader;
    const { page } = result.batch;
    const { id } = result.entry;
    const batch = adapter.fit(result.batch, id);
    if (page && isUntouched && belongsElsewhere(page, batch, this.binding)) return location.assign(page.url);
    if (page) list.changes.emit('ownPageSeen', page.url);
    const isShown = !result.batch.page && list.items().has(id);
    if (list.host.isConnected && !isShown)
      await loader.show(batch, { flash: false, ownId: id, movesView: isUntouched });
    // An edit starts from this text, and has to keep the pictures in it.
    const { text } = this.#lastSent?.typed === result.attempt.text ? this.#lastSent : result.attempt;
    this.#feedback.posted(
      { ...result, attempt: { ...result.attempt, text } },
      list.items().get(id),
      isUntouched,
    );
  }

  #onKey(event: KeyboardEvent): void {
    if (isForInputMethod(event)) return;
    // Other scripts may use Escape to close something of their own first.
    if (event.key === 'Escape') setTimeout(() => event.defaultPrevented || this.reply.cancel());
    const isSendKey = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
    if (!isSendKey || (event.target as Element).matches('a')) return;
    // A site's own script may click Submit for this too, and more than once.
    event.stopPropagation();
    event.preventDefault();
    this.binding.form.querySelector<HTMLElement>(SUBMIT)?.click();
  }
}
