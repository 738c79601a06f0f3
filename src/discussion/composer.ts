import type { Submission } from '../backends/backend.js';
import { postsToApi } from '../backends/form-post.js';
import { detailed as dialect } from '../dialects/details.js';
import { postAddress } from '../dialects/wordpress-pages.js';
import type { Words } from '../locales/messages.js';
import { entriesOf } from '../markup/batch.js';
import { resetChoices, tokensOf, typedInput, visibleField } from '../markup/fields.js';
import { authorOf } from '../markup/parts.js';
import { TextBox } from '../markup/text-box.js';
import { SUBMIT } from '../render/form-feedback.js';
import { newestId } from '../thread/ids.js';
import { recallCommenter, rememberCommenter } from './commenter.js';
import { draftOwnerOf } from './draft-owner.js';
import { Drafts } from './drafts.js';
import { Feedback } from './feedback.js';
import { draftPrefixOf, type FormBinding } from './form-binding.js';
import type { Loader } from './loader.js';
import type { Attempt } from './own-comment.js';
import { Poster, type Failed, type Posted, type Received, type Result } from './poster.js';
import { rehearse } from './rehearsal.js';
import { Reply } from './reply.js';
import { Sender } from './sender.js';
import type { ShownList } from './shown-list.js';

/** What the browser would have sent, and where. */
export type FormSubmission = Omit<Submission, 'text' | 'parent' | 'settings'>;

/** The discussion's list as it is now, which may start again while a form stays. */
export interface Current {
  list(): ShownList;
  loader(): Promise<Loader>;
}

/** The key code of a key that an input method has taken. */
const COMPOSING = 229;

/** A reply stays open when a changed attribute makes the element start again. */
const replies = new WeakMap<HTMLFormElement, Reply>();

/** A form on a page of its own leads to the post, where the comments belong. */
function isOtherPage(address: string): boolean {
  const [here = '', there = ''] = [location.href, address].map(postAddress);
  return !here.startsWith(there) && !there.startsWith(here);
}

/** Everything about one form of a discussion: its reply, its draft and the post under way. */
export class Composer {
  readonly reply: Reply;
  readonly feedback: Feedback;
  /** Work that the next post must wait for: fresh tokens, or the fate of a post from before a reload. @external */
  settled?: Promise<unknown>;
  readonly #box: TextBox;
  readonly #sender: Sender;
  readonly #poster = new Poster(() => this.#saveDraft());
  readonly #drafts?: Drafts;
  /** What was in the form when someone else may have sent it. */
  #handedOver?: Attempt;

  constructor(
    readonly binding: FormBinding,
    readonly current: Current,
    readonly words: Words,
  ) {
    const { form, settings, signal } = binding;
    const { changes } = current.list();
    // Fetched now, while the network is known to work.
    if (postsToApi(settings)) import('./data-list.js').catch(console.warn);
    current.loader().then((loader) => loader.prepareForm(), console.warn);
    this.reply = replies.get(form) ?? new Reply(binding, current.list, words);
    replies.set(form, this.reply);
    this.#box = new TextBox(form, dialect);
    this.feedback = new Feedback(this.#box, changes, words);
    this.#sender = new Sender(form, changes, words);
    signal.addEventListener('abort', () => this.feedback.clear());
    this.reply.box.addEventListener('keydown', (event) => this.#onKey(event), { signal, capture: true });
    changes.on('leaving', (list) => list.contains(form) && this.reply.cancel(), signal);
    if (settings.noDrafts) return;

    const drafts = new Drafts(draftPrefixOf(binding), draftOwnerOf(binding));
    const save = (): void => this.#saveDraft();
    this.#drafts = drafts;
    this.settled = this.#restore(drafts).catch(console.warn).then(save);
    form.addEventListener('change', () => rememberCommenter(form), { signal });
    this.#box.onInput(save, signal);
    changes.on('replyOpened', save, signal);
    changes.on('replyCancelled', save, signal);
    addEventListener('storage', (event) => drafts.wasTaken(event) && save(), { signal });
  }

  async submit(submission: FormSubmission): Promise<void> {
    const { form, settings, host } = this.binding;
    const attempt = this.#attempt();
    const tokens = new Map(tokensOf(form, dialect).map((token) => [token, token.value]));
    this.#handedOver = undefined;
    this.feedback.setBusy(true);
    const { changes } = this.current.list();
    changes.emit('sending', { form, ...attempt });
    try {
      const loader = await this.current.loader();
      await this.settled;
      // The look after a reload has just found this very text.
      if (attempt.text && !this.#box.text) return;
      const result = await this.#poster.post(attempt, typedInput(form), loader.backend, async () => {
        await loader.shareForm();
        for (const [{ name, value }, old] of tokens) {
          if (value !== old) submission.data.set(name, value);
        }
        setTimeout(rehearse, 0, loader.list);
        return this.#sender.send(
          { ...submission, text: attempt.text, parent: attempt.parent, settings },
          loader,
        );
      });
      await this.#conclude(result, loader);
    } catch (reason) {
      this.feedback.failed({ state: 'failed', fate: 'unknown', reason });
    } finally {
      changes.emit('settling', undefined);
      this.feedback.setBusy(false);
      if (host.isConnected) this.#saveDraft();
    }
  }

  handOver(): void {
    this.#handedOver = this.#attempt();
    this.#saveDraft();
  }

  #attempt(): Attempt {
    const author = visibleField(this.binding.form, dialect.authorField)?.value ?? '';
    const known = new Set(this.current.list().items().keys());
    return { text: this.#box.text, author, parent: this.reply.parent, after: newestId(known), known };
  }

  async #conclude(result: Result, loader: Loader): Promise<void> {
    await this.#renewForm(loader);
    if (result.state !== 'posted') loader.list.changes.emit('settling', undefined);
    if (result.state === 'failed') this.#fail(result, loader);
    else if (result.state === 'previewed') this.feedback.previewed(result.element);
    else await this.#succeed(result, loader);
  }

  /** The attempt may have used up a token or a question. */
  async #renewForm(loader: Loader): Promise<void> {
    const { form, settings } = this.binding;
    if ((await loader.shareForm(true)) || settings.action) return;
    const hasChallenge = loader.keeper?.challenge !== 'none';
    if (hasChallenge || tokensOf(form, dialect).length > 0) this.settled = loader.refreshForm();
    // The reader must not start on the old question.
    if (hasChallenge) await this.settled;
  }

  #fail(result: Failed, { keeper }: Loader): void {
    const needsReload = result.fate === 'refused' && this.#sender.hasRepeated(keeper?.scriptedTokens ?? []);
    this.feedback.failed(result, needsReload ? this.words('tryReload') : '');
  }

  async #succeed(result: Posted | Received, loader: Loader): Promise<void> {
    const { form, settings } = this.binding;
    const isUntouched = this.#box.text === result.attempt.text;
    this.#drafts?.forget(result.attempt.text);
    if (isUntouched) {
      this.#box.text = '';
      this.#box.field?.dispatchEvent(new Event('input', { bubbles: true }));
      resetChoices(form, dialect);
      this.reply.close();
    }
    if (settings.hideAfterPost) {
      for (const element of document.querySelectorAll<HTMLElement>(settings.hideAfterPost))
        element.style.display = 'none';
    }
    if (result.state === 'received') {
      this.feedback.received(result, isUntouched);
      if (result.shownAt && isUntouched) location.assign(result.shownAt);
      return;
    }
    const { list, backend } = loader;
    const { page } = result.batch;
    if (page && isUntouched && !this.binding.postId && isOtherPage(page.url))
      return location.assign(page.url);
    const { id } = result.entry;
    const isShown = !result.batch.page && list.items().has(id);
    if (list.host.isConnected && !isShown)
      await loader.show(backend.fit(result.batch, id), { flash: false, ownId: id });
    this.feedback.posted(result, list.items().get(id), isUntouched);
  }

  #onKey(event: KeyboardEvent): void {
    if (event.isComposing || event.keyCode === COMPOSING) return;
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
    recallCommenter(this.binding.form);
    const authors = (): string[] => [...list.items().values()].map((item) => authorOf(item, dialect) ?? '');
    // What is in the box already was typed just now, or put back by the browser.
    const draft = this.#box.field && drafts.take(this.#box.text, authors);
    if (!draft) return;
    const { text, parent, sent } = draft;
    this.#poster.expect(sent);
    if (!this.#box.text) this.#box.text = text;
    if (parent) this.reply.open(parent, list.items().get(parent));

    const loader = await this.current.loader();
    const found =
      sent && (await this.#poster.settle(loader.backend, { entries: entriesOf(list.items(), dialect) }));
    await loader.shareForm();
    if (found) return this.#succeed(found, loader);
    if (!parent || list.items().has(parent)) return;
    const item = await loader.reveal(parent, false);
    if (item && this.reply.parent === parent) this.reply.open(parent, item);
  }

  #saveDraft(): void {
    if (!this.#drafts) return;
    const { text } = this.#box;
    const handedOver = this.#handedOver?.text === text ? this.#handedOver : undefined;
    this.#drafts.save({ text, parent: this.reply.parent, sent: handedOver ?? this.#poster.unsettled });
  }
}
