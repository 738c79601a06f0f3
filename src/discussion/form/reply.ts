import { anyServer as dialect } from '../../dialects/any-server.js';
import { typecho, TYPECHO_PARENT_FIELD } from '../../dialects/typecho.js';
import type { Translate } from '../../locales/messages.js';
import { placeUnder, retitle } from '../../markup/form/reply-box.js';
import { TextBox } from '../../markup/form/text-box.js';
import type { Item } from '../../markup/reading/items.js';
import { authorOf, partOf } from '../../markup/reading/parts.js';
import { create, holds } from '../../render/dom.js';
import { moveBefore } from '../../render/move.js';
import { bringIntoView } from '../../render/viewport.js';
import { isSequential } from '../../thread/ids.js';
import type { PrintedList } from '../list/printed-list.js';
import { parentFieldOf, type FormBinding } from './form-binding.js';

/** The element that moves for a reply: the form with its title. */
function boxOf({ form, scope }: FormBinding, { root }: PrintedList): HTMLElement {
  const holdsList = holds(scope, root) && !holds(root, scope);
  return scope === form || holdsList ? (form.closest(dialect.formBox) ?? form) : scope;
}

/** A place other than a comment that the form can be brought to. */
export interface Spot {
  /** The form goes after this element. */
  element: Element;
  /** Called once the form has left. With `isCancelled`, the spot has to take the focus. */
  onLeave(isCancelled: boolean): void;
}

/** Moves a form under a comment and back, and keeps its parent field, title and cancel link in sync. */
export class Reply {
  readonly box: HTMLElement;
  /** Marks the form's original position. A comment node, so that the site's sibling selectors still match. */
  readonly #home = new Comment();
  /** The server rendered the form as a reply, so there is no original title to restore. */
  #cameAsReply: boolean;
  /** The parent field's value for a top-level comment. */
  readonly #topLevel: string;
  readonly #textBox: TextBox;
  #link?: HTMLElement;
  #spot?: Spot;
  #restoreTitle?: () => void;

  constructor(
    readonly binding: FormBinding,
    readonly list: () => PrintedList,
    readonly translate: Translate,
  ) {
    this.box = boxOf(binding, list());
    this.#textBox = new TextBox(binding.form, dialect);
    const field = this.#parentField;
    this.#cameAsReply = !!this.parent && field?.type === 'hidden' && !this.#movedPlace;
    this.#topLevel =
      !field || field.matches(`[name=${dialect.names.parentField}],[value="0"],:has([value="0"])`) ? '0' : '';
  }

  /** The id of the comment being replied to, or an empty string. */
  get parent(): string {
    const value = this.#parentField?.value ?? '';
    return value === '0' ? '' : value;
  }

  /** Keeps the form in the page when the comment above it is removed, and moves it under that comment's replacement. */
  followList(signal: AbortSignal): void {
    const { changes } = this.list();
    let interrupted = '';
    const stepAside = (leaving: Element): void => {
      if (!leaving.contains(this.binding.form)) return;
      interrupted = this.parent;
      this.cancel();
    };
    const resume = (): void => {
      const item = this.list().items().get(interrupted);
      if (item && !this.parent) this.open(item.id, item);
      interrupted = '';
    };
    changes.on('leaving', stepAside, signal);
    changes.on('updated', resume, signal);
    changes.on('removed', resume, signal);
  }

  /** Opens a reply from a reply link. Returns false if this form cannot take the reply. */
  openFrom(link: HTMLElement): boolean {
    const item = [...this.list().items().values()].findLast(({ nodes }) =>
      nodes.some((node) => node.contains(link)),
    );
    if (!item || !this.#canName(item.id, link)) return false;
    this.open(item.id, item, link);
    this.focus();
    return true;
  }

  /** Brings the form to `spot` for a top-level comment. An open reply ends, and its text comes along. */
  openAt(spot: Spot): void {
    const { form, settings } = this.binding;
    const { parent } = this;
    const { parentNode, nextSibling } = spot.element;
    if (!parentNode) return;
    this.close();
    if (parent) this.list().changes.emit('replyCancelled', { form, parent });
    this.#spot = spot;
    this.#restoreTitle = retitle(this.box, this.translate('prompt'), dialect, {
      text: settings.cancelReplyLink ?? this.translate('cancel'),
      onclick: () => this.cancel(),
      relabels: true,
    });
    this.#leaveHome(parentNode, nextSibling);
  }

  /** Focuses the text box, and shows as much of the form as fits. */
  focus(): void {
    this.#textBox.focus();
    this.box.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    const { field } = this.#textBox;
    if (field?.offsetParent) bringIntoView(field);
  }

  get hasText(): boolean {
    return !!this.#textBox.text.trim();
  }

  /** Starts a reply to comment `id`. Without its `item`, the form stays where it is. */
  open(id: string, item?: Item, clicked?: HTMLElement): void {
    const { form, settings } = this.binding;
    const { changes } = this.list();
    const link = clicked ?? (item && partOf(item, dialect.replyLink));
    this.#link = link;
    this.#setParent(id, link);

    const name = (item && authorOf(item, dialect)) ?? `#${id}`;
    const title =
      settings.titleReplyTo?.replace(/{name}|%s/, () => name) ??
      link?.getAttribute(dialect.replyAttributes.title) ??
      this.translate('replyTo', { name });
    this.#restoreTitle?.();
    this.#restoreTitle = retitle(this.box, title, dialect, {
      text: settings.cancelReplyLink ?? this.translate('cancelReply'),
      onclick: () => this.cancel(),
    });

    if (item) {
      const { parent, before } = placeUnder(item, link, dialect);
      this.#leaveHome(parent, before);
      this.#leaveSpot(false);
    }
    changes.emit('replyOpened', { form, parent: id, append: (text) => this.#textBox.append(text) });
  }

  /** Returns whether there was anything to cancel. */
  cancel(): boolean {
    const { parent } = this;
    if (!parent && !this.#spot) return false;
    this.close(!parent);
    if (!parent) return true;
    (this.#link ?? this.#textBox).focus();
    this.list().changes.emit('replyCancelled', { form: this.binding.form, parent });
    return true;
  }

  /** Puts the form back, with its text. */
  close(isCancelled = false): void {
    if (!this.parent && !this.#spot) return;
    this.#restoreTitle?.();
    this.#restoreTitle = undefined;
    if (this.#cameAsReply) retitle(this.box, this.translate('titleReply'), dialect);
    this.#cameAsReply = false;
    if (this.parent) this.#setParent(this.#topLevel);
    if (this.#home.parentNode) this.#move(this.#home.parentNode, this.#home);
    else this.#undoScriptedMove();
    this.#home.remove();
    this.list().changes.emit('formReturned', this.binding.form);
    this.#leaveSpot(isCancelled);
  }

  #leaveHome(parent: Node, before: Node | null): void {
    if (!this.#home.parentNode) this.box.before(this.#home);
    if (before !== this.box) this.#move(parent, before);
  }

  #leaveSpot(isCancelled: boolean): void {
    const spot = this.#spot;
    this.#spot = undefined;
    spot?.onLeave(isCancelled);
  }

  /** The original position of the form, or of its nearest ancestor, that has been moved into the list. */
  get #movedPlace(): FormBinding['places'][number] | undefined {
    const { form, places } = this.binding;
    return holds(this.list().root, form)
      ? places.find(([node, parent]) => node.parentNode !== parent)
      : undefined;
  }

  /** Moves the form back after the site's own script opened the reply. */
  #undoScriptedMove(): void {
    const [node, parent, next] = this.#movedPlace ?? [];
    if (!node || !parent) return;
    this.#textBox.restartAround(() => moveBefore(parent, node, next?.parentNode === parent ? next : null));
    const link = node.querySelector<HTMLElement>(dialect.cancelLink);
    if (link) link.style.display = 'none';
  }

  /** Whether the form can tell the server that it replies to comment `id`. */
  #canName(id: string, link: HTMLElement): boolean {
    const field = this.#parentField;
    const isKnownLink = link.matches(dialect.replyLink);
    if (field instanceof HTMLSelectElement) return [...field.options].some(({ value }) => value === id);
    if (field) return isKnownLink || isSequential(id);
    // A link to another page implies that the reply form is on that page.
    const leadsAway =
      link instanceof HTMLAnchorElement && !!link.href && !link.hash && link.pathname !== location.pathname;
    return isKnownLink && (!leadsAway || !!this.binding.settings.parentField);
  }

  #move(parent: Node, before: Node | null): void {
    this.#textBox.restartAround(() => moveBefore(parent, this.box, before));
    // Chromium can crash if a new neighbour's layout changes before that of a moved element is done.
    this.box.getBoundingClientRect();
  }

  get #parentField(): HTMLInputElement | HTMLSelectElement | null {
    return parentFieldOf(this.binding);
  }

  #setParent(value: string, link?: Element): void {
    const { form, settings } = this.binding;
    const usualName = link?.matches(typecho.replyLink) ? TYPECHO_PARENT_FIELD : dialect.names.parentField;
    const name = settings.parentField ?? usualName;
    const field = this.#parentField ?? form.appendChild(create('input', { type: 'hidden', name }));
    field.value = value;
  }
}
