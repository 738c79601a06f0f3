import { detailed as dialect } from '../dialects/details.js';
import type { Outcome, Submission } from '../backends/backend.js';
import { asFailure, describe, Failure } from '../backends/failure.js';
import { postsToApi } from '../backends/form-post.js';
import { languageOf } from '../locales/language.js';
import type { Words } from '../locales/messages.js';
import { wordsFor } from '../locales/words.js';
import { commentBox, fieldAtFault, tokensOf, visibleField } from '../markup/fields.js';
import { authorOf, partOf } from '../markup/parts.js';
import { flash } from '../render/flash.js';
import { FormFeedback, SUBMIT } from '../render/form-feedback.js';
import { focusComment } from '../render/viewport.js';
import { newestId } from '../thread/ids.js';
import type { Changes } from './changes.js';
import { recallCommenter, rememberCommenter } from './commenter.js';
import { Drafts } from './drafts.js';
import { draftPrefixOf, type FormBinding } from './form-binding.js';
import type { Loader } from './loader.js';
import type { Attempt } from './own-comment.js';
import { Poster, type Failed, type Posted, type Result } from './poster.js';
import { rehearse } from './rehearsal.js';
import { Reply } from './reply.js';
import type { ShownList } from './shown-list.js';

/** What the browser would have sent, and where. */
export type FormSubmission = Omit<Submission, 'parent' | 'settings'>;

/** The discussion's list as it is now, which may start again while a form stays. */
export interface Current {
  list(): ShownList;
  loader(): Promise<Loader>;
}

/** Long enough for a person to solve a captcha. */
const HOLD_LIMIT_MS = 120_000;

/** A reply stays open when a changed attribute makes the element start again. */
const replies = new WeakMap<HTMLFormElement, Reply>();

/** Everything about one form of a discussion: its reply, its draft and the post under way. */
export class Composer {
  readonly reply: Reply;
  /** Work that the next post must wait for: fresh tokens, or the fate of a post from before a reload. */
  settled?: Promise<unknown>;
  readonly #feedback: FormFeedback;
  readonly #poster = new Poster(() => this.#saveDraft());
  readonly #drafts?: Drafts;

  static async create(binding: FormBinding, current: Current): Promise<Composer> {
    // Fetched now, while the network is known to work.
    if (postsToApi(binding.settings)) import('./data-list.js').catch(console.warn);
    const words = await wordsFor(binding.host, languageOf(binding.scope));
    return new Composer(binding, current.list().changes, current, words);
  }

  constructor(
    readonly binding: FormBinding,
    readonly changes: Changes,
    readonly current: Current,
    readonly words: Words,
  ) {
    const { form, settings, signal } = binding;
    this.reply = replies.get(form) ?? new Reply(binding, current.list, words);
    replies.set(form, this.reply);
    this.#feedback = new FormFeedback(form);
    signal.addEventListener('abort', () => this.#feedback.clear());
    this.reply.box.addEventListener('keydown', (event) => this.#onKey(event), { signal, capture: true });
    changes.on('leaving', (list) => list.contains(form) && this.reply.cancel(), signal);
    if (settings.noDrafts) return;

    const drafts = new Drafts(draftPrefixOf(binding));
    const save = (): void => this.#saveDraft();
    this.#drafts = drafts;
    this.settled = this.#restore(drafts).catch(console.warn).then(save);
    form.addEventListener('change', () => rememberCommenter(form), { signal });
    form.addEventListener('input', save, { signal });
    changes.on('replyOpened', save, signal);
    changes.on('replyCancelled', save, signal);
    addEventListener('storage', (event) => drafts.wasTaken(event) && save(), { signal });
  }

  async submit(submission: FormSubmission): Promise<void> {
    const attempt = this.#attempt();
    const tokens = new Map(tokensOf(this.binding.form, dialect).map((token) => [token, token.value]));
    this.#feedback.setBusy(true);
    try {
      const loader = await this.current.loader();
      await this.settled;
      // The look after a reload has just found this very text.
      if (attempt.text && !this.#box?.value) return;
      const result = await this.#poster.post(attempt, loader.backend, () => {
        loader.shareForm();
        for (const [{ name, value }, old] of tokens) {
          if (value !== old) submission.data.set(name, value);
        }
        return this.#send(submission, attempt, loader);
      });
      await this.#conclude(result, loader);
    } catch (reason) {
      this.#showFailure({ state: 'failed', reason });
    } finally {
      this.#feedback.setBusy(false);
      if (this.binding.host.isConnected) this.#saveDraft();
    }
  }

  handOver(): void {
    this.#poster.expect(this.#attempt());
    this.#saveDraft();
  }

  get #box(): HTMLTextAreaElement | undefined {
    return commentBox(this.binding.form, dialect);
  }

  #attempt(): Attempt {
    const author = visibleField(this.binding.form, dialect.authorField)?.value ?? '';
    const known = new Set(this.current.list().items().keys());
    return { text: this.#box?.value ?? '', author, parent: this.reply.parent, after: newestId(known), known };
  }

  async #send(submission: FormSubmission, attempt: Attempt, loader: Loader): Promise<Outcome> {
    const veto = await this.#askListeners(submission.data);
    if (veto) return { kind: 'refused', reason: veto, status: 0 };
    setTimeout(rehearse, 0, attempt, loader.list);
    const outcome = await loader.backend.send({
      ...submission,
      parent: attempt.parent,
      settings: this.binding.settings,
    });
    if (outcome.kind !== 'accepted' || !outcome.comment) return outcome;
    const data = await loader.data();
    return { ...outcome, batch: data.batchOfPosted(outcome.comment) };
  }

  /** Resolves with the reason if a listener stops the post. A plain veto has no words. */
  async #askListeners(data: FormData): Promise<Error | undefined> {
    const holds: Promise<unknown>[] = [];
    let isVetoed = false;
    this.changes.emit('submitting', { form: this.binding.form, data, holds, veto: () => (isVetoed = true) });
    if (isVetoed) return new Error();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const limit = new Promise(
      (_, reject) => (timer = setTimeout(reject, HOLD_LIMIT_MS, new Failure('timeout'))),
    );
    try {
      await Promise.race([Promise.all(holds), limit]);
      return undefined;
    } catch (reason) {
      return new Error(describe(reason, this.words));
    } finally {
      clearTimeout(timer);
    }
  }

  async #conclude(result: Result, loader: Loader): Promise<void> {
    const { form, settings } = this.binding;
    loader.shareForm();
    if (result.state === 'failed') {
      // The attempt may have used up a token.
      if (tokensOf(form, dialect).length > 0 && !settings.action) this.settled = loader.refreshForm();
      return this.#showFailure(result);
    }
    const isUntouched = this.#box?.value === result.attempt.text;
    this.#drafts?.forget(result.attempt.text);
    if (isUntouched) this.#empty();
    if (settings.hideAfterPost) {
      for (const element of document.querySelectorAll<HTMLElement>(settings.hideAfterPost))
        element.style.display = 'none';
    }
    if (result.state === 'posted') return this.#showPosted(result, loader, isUntouched);
    this.#feedback.showStatus(this.words('received'));
    if (isUntouched) this.#box?.focus();
    this.changes.emit('received', { form });
  }

  #empty(): void {
    const box = this.#box;
    if (box) box.value = '';
    for (const file of this.binding.form.querySelectorAll<HTMLInputElement>('[type=file]')) file.value = '';
    box?.dispatchEvent(new Event('input', { bubbles: true }));
    this.reply.close();
  }

  /** A reader who has typed on keeps their caret. */
  async #showPosted(
    { entry: { id }, batch, held: isSaidHeld }: Posted,
    loader: Loader,
    takesFocus: boolean,
  ): Promise<void> {
    const { list, backend } = loader;
    if (list.host.isConnected) await loader.show(backend.fit(batch, id), false);
    const item = list.items().get(id);
    const held = !!isSaidHeld || (!!item && !!partOf(item, dialect.heldNotice));
    const message = this.words(held ? 'received' : 'posted');
    if (item) {
      flash([item.element]);
      if (takesFocus) focusComment(item.element);
      this.changes.emit('announcement', message);
    } else {
      this.#feedback.showStatus(message);
    }
    this.changes.emit('posted', { form: this.binding.form, id, element: item?.element, held });
  }

  #showFailure({ reason: thrown, refused, field }: Failed): void {
    const { form } = this.binding;
    const reason = asFailure(thrown);
    const cause = describe(reason, this.words);
    if (!cause) return;
    const isOurs = reason instanceof Failure;
    const message = isOurs && !refused ? this.words('kept', { cause }) : cause;
    const atFault = refused ? fieldAtFault(form, dialect, field) : undefined;
    const described = atFault ?? this.#box;
    this.#feedback.showError(message, described, !!atFault);
    if (refused) described?.focus({ preventScroll: true });
    this.changes.emit('postFailed', { form, message, code: isOurs ? reason.code : 'refused' });
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    // Other scripts may use Escape to close something of their own first.
    if (event.key === 'Escape') setTimeout(() => event.defaultPrevented || this.reply.cancel());
    const isSendKey = event.key === 'Enter' && (event.ctrlKey || event.metaKey);
    if (!isSendKey || (event.target as Element).matches('a')) return;
    // A site's own script may click Submit for this too, and more than once.
    event.stopPropagation();
    event.preventDefault();
    this.binding.form.querySelector<HTMLElement>(SUBMIT)?.click();
  }

  /** Puts back what the browser has stored for the form. */
  async #restore(drafts: Drafts): Promise<void> {
    const list = this.current.list();
    const box = this.#box;
    recallCommenter(this.binding.form);
    const authors = (): string[] => [...list.items().values()].map((item) => authorOf(item, dialect) ?? '');
    // What is in the box already was typed just now, or put back by the browser.
    const draft = box && drafts.take(box.value, authors);
    if (!draft) return;
    const { text, parent, sent } = draft;
    this.#poster.expect(sent);
    box.value = text;
    if (parent) this.reply.open(parent, list.items().get(parent));

    const loader = await this.current.loader();
    const found = await this.#poster.settle(loader.backend);
    if (found) return this.#conclude(found, loader);
    loader.shareForm();
    if (!parent || list.items().has(parent)) return;
    const item = await loader.reveal(parent, false);
    if (item && this.reply.parent === parent) this.reply.open(parent, item);
  }

  #saveDraft(): void {
    this.#drafts?.save({
      text: this.#box?.value ?? '',
      parent: this.reply.parent,
      sent: this.#poster.unsettled,
    });
  }
}
