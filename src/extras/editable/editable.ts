import { SECRET_FIELD, type CommentActions, type Edited } from '../../backends/backend.js';
import { takeRevisionOf } from '../../dialects/wordpress/tickets.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { create, hasFocus, holds } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import { focusComment } from '../../render/viewport.js';
import { isObject } from '../../support/json-values.js';
import { wholeNumber } from '../../support/setting-values.js';
import type { Extras } from '../shared/context.js';
import { actionButton, actionsOf, attempt, onNewItems, rowOf, textOf } from '../shared/controls.js';
import { OwnComments, type OwnComment } from './own-comments.js';

const FORBIDDEN = 403;
const CONFLICT = 409;
const DEFAULT_MINUTES = 15;
const LONGEST_TIMER_MS = 2 ** 30;
const OTHERS_CONTROL = '[class*=sce-edit],[class*=edit-comment]';

function hasStatus(error: unknown, status: number): boolean {
  return isObject(error) && error.status === status;
}

/** The controls of one of the reader's comments: two buttons, the editor, or the question before deleting. */
class Controls {
  readonly #row: HTMLElement;
  #shown: HTMLElement[] = [];
  #isAtRest = true;
  /** The server's text, where a refusal has shown it to differ from the one that the edit started from. */
  #newerText?: string;

  constructor(
    readonly extras: Extras,
    readonly actions: CommentActions,
    readonly item: Item,
    readonly store: OwnComments,
    private own: OwnComment,
  ) {
    this.#row = rowOf(extras, item);
    this.#showButtons();
    // Whoever is typing when the time is over keeps their words.
    const timer = setTimeout(
      () => this.#isAtRest && this.#showButtons(),
      Math.min(this.#timeLeft + 1, LONGEST_TIMER_MS),
    );
    extras.onStop(() => clearTimeout(timer));
    extras.onStop(() => this.#text?.classList.remove('comment-concealed'));
    if (own.unsaved) this.#showEditor(false);
  }

  get #timeLeft(): number {
    return (
      this.own.savedAt + wholeNumber(this.extras.settings.editable, DEFAULT_MINUTES) * 60_000 - Date.now()
    );
  }

  get #text(): HTMLElement | undefined {
    return textOf(this.#current, this.extras.discussion.dialect);
  }

  /** With the replies that it has by now. */
  get #current(): Item {
    return this.extras.discussion.items().get(this.item.id) ?? this.item;
  }

  #button(action: 'edit' | 'delete' | 'save' | 'cancel' | 'confirm', onclick: () => unknown): HTMLElement {
    return actionButton(
      this.extras,
      action,
      this.extras.words(action === 'confirm' ? 'delete' : action),
      onclick,
    );
  }

  #show(controls: HTMLElement[], takesFocus = this.#shown.some(hasFocus)): void {
    this.#row.querySelector('.comment-notice')?.remove();
    for (const control of this.#shown) control.remove();
    this.#shown = controls;
    this.#row.append(...controls);
    const first = controls.find((control) => control.matches('button,textarea'));
    if (takesFocus && first) first.focus();
    else if (takesFocus) focusComment(this.item.element, false);
  }

  #showButtons(): void {
    const { edit, remove } = this.actions;
    const buttons = [
      ...(edit ? [this.#button('edit', () => attempt(this.extras, this.#row, () => this.#startEdit()))] : []),
      ...(remove ? [this.#button('delete', () => this.#showQuestion())] : []),
    ];
    this.#isAtRest = true;
    this.#text?.classList.remove('comment-concealed');
    this.#show(this.#timeLeft > 0 ? buttons : []);
  }

  #remember(changes: Partial<OwnComment>): void {
    this.own = { ...this.own, ...changes };
    this.store.set(this.item.id, this.own);
  }

  /** A moderator or another tab may have changed the text. */
  async #startEdit(): Promise<void> {
    const text = await this.#currentText().catch((error: unknown) => {
      if (hasStatus(error, FORBIDDEN)) throw error;
      // The reader can start all the same, as the server checks which text the edit is based on.
      return undefined;
    });
    if (text !== undefined) this.#remember({ text });
    this.#newerText = undefined;
    this.#showEditor(true);
  }

  async #currentText(): Promise<string | undefined> {
    return this.actions.currentText?.(this.item.id, this.own.secret);
  }

  #showEditor(takesFocus: boolean): void {
    const { extras, own } = this;
    const box = extras.create('textarea', {
      value: own.unsaved ?? own.text,
      rows: 5,
      dir: 'auto',
      ariaLabel: extras.words('editLabel'),
    });
    const save = (): Promise<void> => attempt(extras, this.#row, () => this.#save(box.value));
    const cancel = (): void => this.#closeEditor();
    // Whoever types on has seen the newer text. A mere second press must not overwrite it.
    box.oninput = () => this.#remember({ unsaved: box.value, text: this.#newerText ?? this.own.text });
    box.onkeydown = ({ key, ctrlKey, metaKey, isComposing }) => {
      // Escape must not throw words away.
      if (key === 'Escape' && !isComposing && box.value === this.own.text) cancel();
      if (key === 'Enter' && (ctrlKey || metaKey)) void save();
    };
    this.#isAtRest = false;
    this.#text?.classList.add('comment-concealed');
    this.#show([box, this.#button('save', save), this.#button('cancel', cancel)], takesFocus);
  }

  #closeEditor(): void {
    this.#remember({ unsaved: undefined });
    this.#showButtons();
  }

  async #send(text: string): Promise<Edited | undefined> {
    try {
      const edited = await this.actions.edit?.(this.item.id, text, this.own.secret, this.own.text);
      this.#newerText = undefined;
      return edited;
    } catch (error) {
      if (hasStatus(error, CONFLICT)) this.#newerText = await this.#currentText().catch(() => undefined);
      throw error;
    }
  }

  async #save(text: string): Promise<void> {
    const { discussion, words } = this.extras;
    const { id } = this.item;
    if (text === this.own.text) return this.#closeEditor();
    const changed = await discussion.changedComments();
    const edited = await this.#send(text);
    if (!edited) return;
    const isTypedOn = (this.own.unsaved ?? text) !== text;
    this.#remember({ text: edited.text ?? text, unsaved: isTypedOn ? this.own.unsaved : undefined });

    const findText = (element: Element): Element | undefined =>
      textOf({ element, children: [] }, discussion.dialect);
    const { nodes, original } = await changed.wordsOf(id, edited.html, findText);
    if (original) takeRevisionOf(original, this.#current, discussion.dialect);
    this.#text?.replaceChildren(...nodes);
    if (!isTypedOn) this.#showButtons();
    if (edited.held) this.#row.append(createNotice('status', words('received')));
    discussion.announce(words(edited.held ? 'received' : 'saved'));
  }

  #showQuestion(): void {
    const { extras } = this;
    const question = extras.create('span', {
      id: `comment-question-${this.item.id}`,
      textContent: extras.words('confirmDelete'),
    });
    const cancel = this.#button('cancel', () => this.#showButtons());
    const confirm = this.#button('confirm', () => attempt(extras, this.#row, () => this.#remove()));
    for (const button of [cancel, confirm]) button.setAttribute('aria-describedby', question.id);
    this.#isAtRest = false;
    // A double click on Delete must not land on the confirmation.
    this.#show([question, cancel, confirm], true);
  }

  async #remove(): Promise<void> {
    const { discussion, words } = this.extras;
    const { id } = this.item;
    await this.actions.remove?.(id, this.own.secret);
    this.store.set(id);
    const { element, children } = this.#current;
    if (discussion.form && holds(element, discussion.form)) discussion.cancelReply(discussion.form);
    const neighbour = element.nextElementSibling ?? element.previousElementSibling ?? element.parentElement;
    if (children.length > 0) {
      for (const part of [...element.children])
        if (!children.some((reply) => part.contains(reply.element))) part.remove();
      element.prepend(create('p', { className: 'comment-deleted', textContent: words('deleted') }));
    } else {
      element.remove();
    }
    const next = element.isConnected ? element : neighbour;
    if (next instanceof HTMLElement) focusComment(next, false);
    discussion.announce(words('deleted'));
    const changed = await discussion.changedComments();
    await changed.forget(id, children.length > 0);
  }
}

export async function start(extras: Extras): Promise<void> {
  const { discussion, signal } = extras;
  const actions = await actionsOf(discussion);
  if (!(actions.edit ?? actions.remove) || signal.aborted) return;
  const { src, post } = discussion.settings;
  const store = new OwnComments(
    `${src ?? ''} ${post ?? discussion.postId ?? ''}`,
    !discussion.form?.closest('comment-form[no-drafts]') && !discussion.host.hasAttribute('no-drafts'),
  );

  const addControls = (item?: Item): void => {
    const own = item && store.get(item.id);
    if (own && !partOf(item, OTHERS_CONTROL)) new Controls(extras, actions, item, store, own);
  };
  let sentSecret: string | undefined;
  discussion.on('submitting', ({ data }) => data.set(SECRET_FIELD, (sentSecret = store.nextSecret)), signal);
  discussion.on(
    'posted',
    ({ id, text }) => {
      if (store.get(id)) return;
      store.add(id, text, sentSecret);
      addControls(discussion.items().get(id));
    },
    signal,
  );
  onNewItems(extras, (items) => items.forEach(addControls));
}
