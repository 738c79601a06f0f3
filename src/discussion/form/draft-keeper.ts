import { anyServer as dialect } from '../../dialects/any-server.js';
import type { Translate } from '../../locales/messages.js';
import type { TextBox } from '../../markup/form/text-box.js';
import { entriesOf, type Batch } from '../../markup/reading/batch.js';
import { letters, overlap } from '../../markup/reading/likeness.js';
import { authorOf } from '../../markup/reading/parts.js';
import { currentPageStem } from '../../support/current-page.js';
import { recallCommenter, rememberCommenter } from './commenter.js';
import { draftOwnerOf, queryOf } from './draft-owner.js';
import { Drafts, type SetAside } from './drafts.js';
import { findOwn } from './find-own-comment.js';
import { draftPrefixOf, formPrefixOf, type ListAccess, type FormBinding } from './form-binding.js';
import type { FormPictures } from './form-pictures.js';
import type { PostLifecycle, ServerAccess } from './post-lifecycle.js';
import type { Attempt, Posted } from './post-result.js';
import { searchFor } from './post-search.js';
import type { Reply } from './reply.js';
import { TextOffer } from './text-offer.js';

/** What a `DraftKeeper` needs from the form's `Composer`. */
export interface FormParts {
  binding: FormBinding;
  access: ListAccess;
  translate: Translate;
  box: TextBox;
  pictures: FormPictures;
  reply: Reply;
  lifecycle: PostLifecycle;
  /** What submitting the form would send now. */
  attempt(): Attempt;
  /** Handles a comment that turns out to have been stored. */
  succeed(found: Posted): Promise<void>;
}

/** A text that overlaps another by more than this fraction counts as an edit of it. */
const SAME_DRAFT = 0.5;

/** Two readers may well write the same text if it has fewer letters than this. */
const FEWEST_DISTINCT = 20;

function showsDistinctly(text: string): boolean {
  const typed = letters(text);
  return typed.length >= FEWEST_DISTINCT && letters(document.body.innerText).includes(typed);
}

/** Keeps a form's text across reloads. A text that may have been sent is set aside and offered, not restored automatically. */
export class DraftKeeper {
  readonly #parts: FormParts;
  readonly #drafts?: Drafts;
  readonly #offer: TextOffer;
  /** The form's text when the browser or another script may have sent it. It is stored apart from the draft. */
  #handedOver?: string;
  /** Our own attempt, while its outcome is unknown. */
  #inDoubt?: Attempt;
  #saved = '';
  /** Whether the form has gone on to another post, so that what it holds is no longer this post's draft. */
  #hasLeft = false;

  constructor(parts: FormParts) {
    const { binding, translate, pictures, box } = parts;
    const prefix = draftPrefixOf(binding, currentPageStem());
    // Pictures go along to another post only if the text does.
    if (pictures.post !== prefix && !box.text) pictures.remove(pictures.all);
    pictures.post = prefix;
    this.#parts = parts;
    this.#offer = new TextOffer(binding.form, translate, (choice, attempt) => {
      if (choice === 'restore') this.#putBack(attempt);
      else pictures.remove(attempt.pictures);
      this.#drafts?.dropAside(attempt.text);
      box.focus();
    });
    binding.signal.addEventListener('abort', () => this.#offer.hide());
    if (!binding.settings.noDrafts) this.#drafts = new Drafts(prefix, draftOwnerOf(binding));
    this.#drafts?.adopt(formPrefixOf(binding), queryOf(binding));
  }

  /** Restores the stored draft, and saves what is typed from now on. */
  async start(): Promise<void> {
    const drafts = this.#drafts;
    if (!drafts) return;
    const { binding, box, access, pictures } = this.#parts;
    const { form, signal } = binding;
    const { changes } = access.list;
    const save = (): boolean => this.save();
    form.addEventListener('change', () => rememberCommenter(form), { signal });
    box.onInput(save, signal);
    // Deferred, as the text and the reply may be about to change with the pictures.
    pictures.onChange(() => queueMicrotask(save), signal);
    changes.on('replyOpened', save, signal);
    changes.on('replyCancelled', save, signal);
    const onStorage = (event: StorageEvent): void => {
      const sent = drafts.sentElsewhere(event);
      if (sent) this.#parts.lifecycle.markMaybeSent(sent);
      if (drafts.wasTaken(event)) save();
    };
    addEventListener('storage', onStorage, { signal });
    // A script that has sent the text empties the box without an event.
    addEventListener('pagehide', () => box.text || this.handOver(this.#saved), { signal });

    recallCommenter(form);
    try {
      const aside = drafts.allAside(this.#authors).reverse();
      await this.#restore(drafts);
      for (const each of aside) await this.#settle(each, drafts);
    } finally {
      save();
    }
  }

  /** Saves the draft for the last time. Returns false if it is not in storage. */
  leave(): boolean {
    const isSaved = this.save();
    this.#hasLeft = true;
    return isSaved;
  }

  save(): boolean {
    if (this.#hasLeft) return false;
    const { box, reply } = this.#parts;
    const { text } = box;
    const handedOver = this.#handedOver;
    const isEdit =
      !!handedOver && text !== handedOver && overlap(letters(handedOver), letters(text)) > SAME_DRAFT;
    if (isEdit) this.takeBack();
    this.#saved = text === handedOver ? '' : text;
    const pictures = text === handedOver ? [] : this.#parts.pictures.all;
    return !!this.#drafts?.save({ text: this.#saved, parent: reply.parent, pictures, sent: this.#inDoubt });
  }

  /** Saves the attempt with the draft before its request is sent. Clearing it is saved only later, with the emptied text box. */
  saveAttempt(attempt: Attempt | undefined): void {
    this.#inDoubt = attempt;
    if (attempt) this.save();
  }

  /** Sets the text aside, as the browser or another script may now send the form. */
  handOver(text = this.#parts.box.text): void {
    const attempt = { ...this.#parts.attempt(), text };
    if (!text.trim() || !this.#drafts?.setAside({ attempt, wasSought: false })) return;
    this.#handedOver = text;
    this.save();
  }

  /** Undoes `handOver`: the text is an ordinary draft again. */
  takeBack(): void {
    const text = this.#handedOver;
    this.#handedOver = undefined;
    if (text) this.#drafts?.dropAside(text);
  }

  /** Drops a text that the server has stored. */
  forget(text: string): void {
    this.#drafts?.forget(text);
    this.#offer.remove(text);
  }

  /** Offers to restore a text whose post is unconfirmed. The reader has just been told so. */
  offer(attempt: Attempt): void {
    this.#drafts?.setAside({ attempt, wasSought: true });
    this.#offer.add(attempt, true);
  }

  readonly #authors = (): string[] =>
    [...this.#parts.access.list.items().values()].map((item) => authorOf(item, dialect) ?? '');

  readonly #search: ServerAccess['search'] = async (sought, clues) => {
    const { loader } = await this.#parts.access.session();
    return searchFor(sought, loader.server, clues).finally(() => loader.refreshForm());
  };

  get #shown(): Batch {
    return { entries: entriesOf(this.#parts.access.list.items(), dialect) };
  }

  async #restore(drafts: Drafts): Promise<void> {
    const { box, reply, access, lifecycle, succeed } = this.#parts;
    // Any text already in the box was just typed, or restored by the browser.
    const draft = box.field && drafts.take(box.text, this.#authors);
    if (!draft) return;
    const { text, parent, sent } = draft;
    this.#inDoubt = sent;
    this.#saved = text;
    if (!box.text) box.text = text;
    this.#parts.pictures.add(draft.pictures);
    if (parent) reply.open(parent, access.list.items().get(parent));
    const found = sent && (await lifecycle.resume(sent, this.#search, this.#shown));
    await (found ? succeed(found) : this.#moveUnder(parent));
  }

  /** Looks up a text that was set aside, and offers to restore it unless it is found among the comments. */
  async #settle({ attempt, wasSought }: SetAside, drafts: Drafts): Promise<void> {
    const { box, lifecycle, succeed } = this.#parts;
    const { text } = attempt;
    // The server has prefilled the box with the text, as after a refusal or a preview.
    const isReturned = !!box.text && box.field?.defaultValue.trim() === text.trim();
    if (isReturned) this.#parts.pictures.add(attempt.pictures);
    if (isReturned || (wasSought && findOwn(this.#shown, attempt, 'unsure'))) return drafts.dropAside(text);

    lifecycle.markMaybeSent(text);
    if (!wasSought) {
      const { found, failure } = await this.#search(attempt, { isStored: false, batch: this.#shown });
      if (found) return succeed(found);
      if (!failure) drafts.setAside({ attempt, wasSought: true });
    }
    // The page shows this exact text, but its markup does not say who wrote it. Offer the text only this once.
    if (showsDistinctly(text)) drafts.dropAside(text);
    // Browsers restore form fields by themselves.
    if (box.text === text) box.text = '';
    this.#offer.add(attempt);
  }

  #putBack(attempt: Attempt): void {
    const { box, reply, access } = this.#parts;
    const { text, parent } = attempt;
    this.#parts.pictures.add(attempt.pictures);
    if (box.text.trim()) {
      box.append(text);
      return this.#parts.lifecycle.markMaybeSent(box.text);
    }
    box.text = text;
    this.#inDoubt = attempt;
    this.#handedOver = undefined;
    if (parent) reply.open(parent, access.list.items().get(parent));
    box.field?.dispatchEvent(new Event('input', { bubbles: true }));
    this.#moveUnder(parent).catch(console.warn);
  }

  /** Loads the parent of an open reply if the list lacks it, and moves the form under it. */
  async #moveUnder(parent: string): Promise<void> {
    const { reply, access } = this.#parts;
    if (!parent || access.list.items().has(parent)) return;
    const item = await (await access.browse()).find(parent);
    if (item && reply.parent === parent) reply.open(parent, item);
  }
}
