import type { CommentActions, Edited } from '../../backends/backend.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';
import { hasFocus } from '../../render/dom.js';
import { createNotice } from '../../render/notice.js';
import { focusComment } from '../../render/viewport.js';
import { isObject } from '../../support/json-values.js';
import { wholeNumber } from '../../support/setting-values.js';
import type { Extras } from '../shared/context.js';
import { actionButton, attempt, focusAfterRemoval } from '../shared/controls.js';
import type { ControlLine } from '../shared/line/control-line.js';
import { lineOf } from '../shared/line/lines.js';
import { EditBox } from './edit-box.js';
import type { OwnComment, OwnComments } from './own-comments.js';

const FORBIDDEN = 403;
const CONFLICT = 409;
const DEFAULT_MINUTES = 15;
const LONGEST_TIMER_MS = 2 ** 30;

function hasStatus(error: unknown, status: number): boolean {
  return isObject(error) && error.status === status;
}

/** Removes only the buttons, so a reader who is still editing when time runs out keeps their text. */
function expireIn(milliseconds: number, line: WeakRef<ControlLine>): void {
  setTimeout(() => line.deref()?.set('own', []), milliseconds);
}

/** Each comment element's controls, so that those of its replacement can take over. */
export const allControls = new WeakMap<Element, OwnControls>();

/** The controls of one of the reader's comments: Edit and Delete, the edit box, or the delete confirmation. */
export class OwnControls {
  readonly #line: ControlLine;
  #box?: EditBox;
  #confirmation: HTMLElement[] = [];
  /** The server's current text, after a 409 showed that it differs from the one that the edit started from. */
  #newerText?: string;

  constructor(
    readonly extras: Extras,
    readonly actions: CommentActions,
    readonly item: Item,
    readonly store: OwnComments,
    private own: OwnComment,
  ) {
    allControls.set(item.element, this);
    this.#line = lineOf(extras, item);
    this.#showButtons();
    expireIn(Math.min(this.#timeLeft + 1, LONGEST_TIMER_MS), new WeakRef(this.#line));
    if (own.unsaved) this.#showEditor();
  }

  get isRunning(): boolean {
    return !this.extras.signal.aborted;
  }

  stop(): void {
    this.#box?.remove();
  }

  get #timeLeft(): number {
    return (
      this.own.savedAt + wholeNumber(this.extras.settings.editable, DEFAULT_MINUTES) * 60_000 - Date.now()
    );
  }

  #button(action: 'edit' | 'delete' | 'save' | 'cancel' | 'confirm', onclick: () => unknown): HTMLElement {
    return actionButton(
      this.extras,
      action,
      this.extras.translate(action === 'confirm' ? 'delete' : action),
      onclick,
    );
  }

  #showButtons(): void {
    const { edit, remove } = this.actions;
    const buttons = [
      ...(edit ? [this.#button('edit', () => this.#line.attempt(() => this.#startEdit()))] : []),
      ...(remove ? [this.#button('delete', () => this.#showConfirmation())] : []),
    ];
    this.#line.set('own', this.#timeLeft > 0 ? buttons : []);
  }

  #focus(): void {
    const button =
      this.#box?.field ?? partOf(this.#line.item, '[data-comment-action=edit],[data-comment-action=delete]');
    button?.focus({ preventScroll: true });
    if (!button || !hasFocus(button)) focusComment(this.item.element, false);
  }

  #remember(changes: Partial<OwnComment>): void {
    this.own = { ...this.own, ...changes };
    this.store.set(this.item.id, this.own);
  }

  /** Fetches the text first, as a moderator or another tab may have changed it. */
  async #startEdit(): Promise<void> {
    const text = await this.#currentText().catch((error: unknown) => {
      if (hasStatus(error, FORBIDDEN)) throw error;
      // Editing can start anyway, as the server checks which text the edit is based on.
      return undefined;
    });
    if (text !== undefined) this.#remember({ text });
    this.#newerText = undefined;
    this.#showEditor().field.focus();
  }

  async #currentText(): Promise<string | undefined> {
    return this.actions.currentText?.(this.item.id, this.own.secret);
  }

  #showEditor(): EditBox {
    const { extras, own } = this;
    const save = (): Promise<void> => attempt(extras, box.element, () => this.#save(field.value));
    const cancel = (): void => this.#closeEditor();
    this.#closeConfirmation();
    this.#line.set('own', []);
    const box = new EditBox(extras, this.#line, own.unsaved ?? own.text, [
      this.#button('save', save),
      this.#button('cancel', cancel),
    ]);
    const { field } = box;
    // If the comment has changed elsewhere, the reader must type again before Save may overwrite that newer text.
    field.oninput = () => this.#remember({ unsaved: field.value, text: this.#newerText ?? this.own.text });
    field.onkeydown = ({ key, ctrlKey, metaKey, isComposing }) => {
      // Escape must not discard changes.
      if (key === 'Escape' && !isComposing && field.value === this.own.text) cancel();
      if (key === 'Enter' && (ctrlKey || metaKey)) void save();
    };
    return (this.#box = box);
  }

  #closeEditor(): void {
    this.#remember({ unsaved: undefined });
    this.#box?.remove();
    this.#box = undefined;
    this.#showButtons();
    this.#focus();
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
    const { discussion, translate } = this.extras;
    const { id } = this.item;
    if (text === this.own.text) return this.#closeEditor();
    const { changed, session } = await discussion.browse();
    const edited = await this.#send(text);
    if (!edited) return;
    const isTypedOn = (this.own.unsaved ?? text) !== text;
    this.#remember({ text: edited.text ?? text, unsaved: isTypedOn ? this.own.unsaved : undefined });

    if (!(await changed.refresh(id, { edited }))) {
      if (this.own.unsaved === undefined) this.#closeEditor();
      (await session.rows()).patch(id, this.#line.textBlocks, edited.html);
    }
    const current = discussion.items().get(id);
    const successor = current && allControls.get(current.element);
    if (successor) successor.#focus();
    if (successor && edited.held) successor.#line.panel.append(createNotice('status', translate('received')));
    discussion.announce(translate(edited.held ? 'received' : 'saved'));
  }

  #showConfirmation(): void {
    const { extras } = this;
    const prompt = extras.create('span', {
      id: `comment-question-${this.item.id}`,
      textContent: extras.translate('confirmDelete'),
    });
    const cancel = this.#button('cancel', () => {
      this.#closeConfirmation();
      this.#focus();
    });
    const confirm = this.#button('confirm', () => this.#line.attempt(() => this.#remove()));
    for (const button of [cancel, confirm]) button.setAttribute('aria-describedby', prompt.id);
    this.#closeConfirmation();
    this.#showButtons();
    // Cancel comes first, so that a double click on Delete does not confirm.
    this.#confirmation = [prompt, cancel, confirm];
    this.#line.panel.append(...this.#confirmation);
    cancel.focus();
  }

  #closeConfirmation(): void {
    for (const part of this.#confirmation.splice(0)) part.remove();
    this.#line.clearNotice();
  }

  async #remove(): Promise<void> {
    const { discussion, translate } = this.extras;
    const { id } = this.item;
    const { changed } = await discussion.browse();
    await this.actions.remove?.(id, this.own.secret);
    this.store.set(id);
    const refocus = focusAfterRemoval(this.extras, this.item);
    await changed.refresh(id, { isGone: true });
    refocus();
    discussion.announce(translate('deleted'));
  }
}
