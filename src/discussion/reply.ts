import { detailed as dialect } from '../dialects/details.js';
import type { Words } from '../locales/messages.js';
import type { Item } from '../markup/items.js';
import { authorOf, partOf } from '../markup/parts.js';
import { placeUnder, retitle } from '../markup/reply-box.js';
import { TextBox } from '../markup/text-box.js';
import { create, holds } from '../render/dom.js';
import { moveBefore } from '../render/move.js';
import { bringIntoView } from '../render/viewport.js';
import type { FormBinding } from './form-binding.js';
import type { ShownList } from './shown-list.js';

/** What moves: the form with its title. */
function boxOf({ form, scope }: FormBinding, { root }: ShownList): HTMLElement {
  const holdsList = holds(scope, root) && !holds(root, scope);
  return scope === form || holdsList ? (form.closest(dialect.formBox) ?? form) : scope;
}

/** Moves a form under a comment and back, and keeps its parent field, title and cancel link in step. */
export class Reply {
  readonly box: HTMLElement;
  /** Marks the form's own place. A comment node, so that the site's sibling selectors still match. */
  readonly #home = new Comment();
  /** A form that the server sent as a reply has no other title to go back to. */
  #cameAsReply: boolean;
  readonly #textBox: TextBox;
  #link?: HTMLElement;
  #restoreTitle?: () => void;

  constructor(
    readonly binding: FormBinding,
    readonly list: () => ShownList,
    readonly words: Words,
  ) {
    this.box = boxOf(binding, list());
    this.#textBox = new TextBox(binding.form, dialect);
    this.#cameAsReply = !!this.parent;
  }

  /** The id of the comment being answered, or an empty string. */
  get parent(): string {
    const value = this.#parentField?.value ?? '';
    return value === '0' ? '' : value;
  }

  openFrom(link: HTMLElement): void {
    const item = [...this.list().items().values()].findLast(({ element }) => element.contains(link));
    if (!item) return;
    this.open(item.id, item, link);
    this.#textBox.focus();
    this.box.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { field } = this.#textBox;
    if (field?.offsetParent) bringIntoView(field);
  }

  /** Starts a reply to comment `id`. Without its `item`, the form stays where it is. */
  open(id: string, item?: Item, pressed?: HTMLElement): void {
    const { form, settings } = this.binding;
    const { changes } = this.list();
    const link = pressed ?? (item && partOf(item, dialect.replyLink));
    this.#link = link;
    this.#setParent(id);

    const name = (item && authorOf(item, dialect)) ?? `#${id}`;
    const title =
      settings.titleReplyTo?.replace(/{name}|%s/, () => name) ??
      link?.getAttribute(dialect.replyAttributes.title) ??
      this.words('replyTo', { name });
    this.#restoreTitle?.();
    this.#restoreTitle = retitle(this.box, title, dialect, {
      text: settings.cancelReplyLink ?? this.words('cancelReply'),
      onclick: () => this.cancel(),
    });

    if (item) {
      if (!this.#home.parentNode) this.box.before(this.#home);
      const { parent, before } = placeUnder(item, link, dialect);
      if (before !== this.box) this.#move(parent, before);
    }
    changes.emit('replyOpened', { form, parent: id });
  }

  cancel(): void {
    const { parent } = this;
    if (!parent) return;
    this.close();
    (this.#link ?? this.#textBox).focus();
    this.list().changes.emit('replyCancelled', { form: this.binding.form, parent });
  }

  /** Puts the form back, with its text. */
  close(): void {
    if (!this.parent) return;
    this.#restoreTitle?.();
    this.#restoreTitle = undefined;
    if (this.#cameAsReply) retitle(this.box, this.words('titleReply'), dialect);
    this.#cameAsReply = false;
    this.#setParent('0');
    if (this.#home.parentNode) this.#move(this.#home.parentNode, this.#home);
    this.#home.remove();
  }

  #move(parent: Node, before: Node | null): void {
    this.#textBox.surviving(() => moveBefore(parent, this.box, before));
  }

  get #parentField(): HTMLInputElement | null {
    const { form, settings } = this.binding;
    const name = settings.parentField;
    return form.querySelector(name ? `[name="${CSS.escape(name)}"]` : dialect.parentField);
  }

  #setParent(value: string): void {
    const { form, settings } = this.binding;
    const name = settings.parentField ?? dialect.names.parentField;
    const field = this.#parentField ?? form.appendChild(create('input', { type: 'hidden', name }));
    field.value = value;
  }
}
