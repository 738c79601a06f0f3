import type { Words } from '../locales/words.js';
import { commentBox, PARENT } from '../markup/fields.js';
import { authorOf } from '../markup/parts.js';
import type { Item } from '../markup/items.js';
import { moveBefore } from '../render/viewport.js';
import type { CommentForm } from './comment-form.js';
import { CommentReplyCancelEvent, CommentReplyEvent } from './events.js';

/** Where the form goes: after the comment's own text and before its replies. */
function placeUnder({ element, children }: Item, link?: HTMLElement): [parent: Node, before: Node | null] {
  const named = link?.dataset.belowelement;
  const below = named && element.querySelector(`#${CSS.escape(named)}`);
  let replies: Element | undefined = children[0]?.element;
  if (below && !below.contains(replies ?? null)) return [below.parentNode ?? element, below.nextSibling];
  if (!replies || !element.contains(replies)) return [element, null];
  while (
    replies.parentElement &&
    replies.parentElement !== element &&
    !replies.parentElement.contains(link ?? null)
  ) {
    replies = replies.parentElement;
  }
  return [replies.parentNode ?? element, replies];
}

/** Moves a form under a comment and back, and keeps its parent field, title and cancel link in step. */
export class ReplyController {
  /** What moves: the form with its title. */
  readonly box: HTMLElement;
  /** Marks the form's own place. A comment node, so that the site's sibling selectors still match. */
  readonly #home = new Comment();
  /** A form that the server sent as a reply has no other title to go back to. */
  #cameAsReply: boolean;
  #link?: HTMLElement;
  #restoreTitle?: () => void;

  constructor(
    readonly host: CommentForm,
    readonly form: HTMLFormElement,
    readonly words: Words,
  ) {
    const { scope, list } = host;
    const respond = form.closest<HTMLElement>('#respond,.comment-respond');
    const holdsList = scope?.contains(list?.root ?? null) && !list?.root?.contains(scope);
    this.box = (scope === form || holdsList ? respond : scope) ?? form;
    this.#cameAsReply = !!this.parent;
  }

  /** The id of the comment being answered, or an empty string. */
  get parent(): string {
    return this.#parentField?.value.replace(/^0$/, '') ?? '';
  }

  get #parentField(): HTMLInputElement | null {
    const name = this.host.getAttribute('parent-field');
    return this.form.querySelector(name ? `[name="${CSS.escape(name)}"]` : PARENT);
  }

  openFrom(link: HTMLElement): void {
    const item = [...(this.host.list?.items().values() ?? [])].findLast(({ element }) =>
      element.contains(link),
    );
    if (!item) return;
    this.open(item.id, item, link);
    commentBox(this.form)?.focus({ preventScroll: true });
    this.box.scrollIntoView({ block: 'nearest' });
    commentBox(this.form)?.scrollIntoView({ block: 'nearest' });
  }

  /** Starts a reply to comment `id`. Without its `item`, the form stays where it is. */
  open(
    id: string,
    item?: Item,
    link = item?.element.querySelector<HTMLElement>('.comment-reply-link,[data-reply]') ?? undefined,
  ): void {
    if (item?.children.some(({ element }) => element.contains(link ?? null))) link = undefined;
    this.#link = link;
    this.#setParent(id);
    const name = (item && authorOf(item)) ?? `#${id}`;
    this.#showTitle(
      this.host.getAttribute('title-reply-to')?.replace(/{name}|%s/, () => name) ??
        link?.dataset.replyto ??
        this.words('replyTo', { name }),
    );
    if (item) {
      if (!this.#home.parentNode) this.box.before(this.#home);
      const [parent, before] = placeUnder(item, link);
      if (before !== this.box) moveBefore(parent, this.box, before);
    }
    this.host.dispatchEvent(new CommentReplyEvent(id));
  }

  cancel(): void {
    const { parent } = this;
    if (!parent) return;
    this.close();
    (this.#link ?? commentBox(this.form))?.focus();
    this.host.dispatchEvent(new CommentReplyCancelEvent(parent));
  }

  /** Puts the form back, with its text. */
  close(): void {
    if (!this.parent) return;
    if (this.#cameAsReply) this.#showTitle(this.words('titleReply'), false);
    else this.#restoreTitle?.();
    this.#restoreTitle = undefined;
    this.#cameAsReply = false;
    this.#setParent('0');
    if (this.#home.parentNode) moveBefore(this.#home.parentNode, this.box, this.#home);
    this.#home.remove();
  }

  #setParent(value: string): void {
    const name = this.host.getAttribute('parent-field') ?? 'comment_parent';
    (
      this.#parentField ??
      this.form.appendChild(Object.assign(document.createElement('input'), { type: 'hidden', name }))
    ).value = value;
  }

  #showTitle(text: string, replying = true): void {
    this.#restoreTitle?.();
    const { box } = this;
    const created: Element[] = [];
    const create = <Tag extends 'p' | 'button'>(tag: Tag, className: string): HTMLElementTagNameMap[Tag] => {
      const element = Object.assign(document.createElement(tag), { className });
      created.push(element);
      return element;
    };
    const title =
      box.querySelector('#reply-title,.comment-reply-title,h2,h3,h4') ??
      box.insertBefore(create('p', 'comment-reply-title'), box.firstChild);
    let cancel = box.querySelector<HTMLElement>('#cancel-comment-reply-link');
    if (!cancel && replying) {
      const button = (cancel = create('button', 'comment-reply-cancel'));
      Object.assign(button, {
        type: 'button',
        textContent: this.host.getAttribute('cancel-reply-link') ?? this.words('cancelReply'),
        onclick: () => this.cancel(),
      });
      title.after(button);
    }

    const ownWords = [...title.childNodes].filter((node) => !node.contains(cancel));
    const words = new Text(`${text} `);
    const show = (shown: boolean): void => cancel?.style.setProperty('display', shown ? '' : 'none');
    for (const node of ownWords) node.remove();
    title.prepend(words);
    show(replying);
    this.#restoreTitle = () => {
      words.replaceWith(...ownWords);
      show(false);
      for (const element of created) element.remove();
    };
  }
}
