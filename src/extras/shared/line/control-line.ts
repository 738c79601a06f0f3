import type { Item } from '../../../markup/reading/items.js';
import { partOf } from '../../../markup/reading/parts.js';
import { alignWith } from '../../../render/align.js';
import { ancestorsOf, follows, hasFocus } from '../../../render/dom.js';
import { textBlocksOf } from '../comment-text.js';
import type { Extras } from '../context.js';
import { actionButton, attempt } from '../controls.js';
import { liveItem } from '../live-item.js';

/** In display order. If space is short, the last groups go behind "More" first. */
const GROUPS = ['like', 'own', 'toggle', 'moderation'] as const;
const SPARE = 'data-spare';

export type Group = (typeof GROUPS)[number];

/**
 * One comment's controls. `row` takes up no space: it overlays the free part of the Reply link's line, or an empty line
 * reserved for it. Anything that needs space, such as a message, goes into `panel` below.
 */
export class ControlLine {
  readonly row: HTMLElement;
  readonly more: HTMLElement;
  /** The reserved empty line, if the comment has one. */
  room?: HTMLElement;
  /** How far the row is translated from its static position. */
  offset = { x: 0, y: 0 };
  readonly #groups = new Map<Group, HTMLElement[]>();
  readonly item: Item;
  #panel?: HTMLElement;

  constructor(
    readonly extras: Extras,
    item: Item,
    readonly onChange: (line: ControlLine) => void,
  ) {
    this.item = liveItem(extras.discussion, item);
    this.row = extras.create('span', { className: 'comment-actions comment-line' });
    this.more = actionButton(extras, 'more', extras.translate('more'), () => this.#setOpen(!this.isOpen));
    this.more.ariaExpanded = 'false';
    this.room = partOf(item, '.comment-room');
    const { link } = this;
    if (link) link.after(this.row);
    else this.#placeUnderText(this.row);
  }

  get link(): HTMLElement | undefined {
    return partOf(
      this.item,
      `${this.extras.discussion.dialect.replyLink},.comment-reply-login,.comment-source-link`,
    );
  }

  get textBlocks(): HTMLElement[] {
    return textBlocksOf(this.item, this.extras.discussion.dialect);
  }

  get controls(): HTMLElement[] {
    return GROUPS.flatMap((group) => this.#groups.get(group) ?? []);
  }

  /** Whether the controls behind "More" are shown. */
  get isOpen(): boolean {
    return this.more.ariaExpanded === 'true';
  }

  get panel(): HTMLElement {
    if (this.#panel) return this.#panel;
    const panel = (this.#panel = this.extras.create('div', { className: 'comment-actions' }));
    const last = this.textBlocks.at(-1);
    const lineBlock = [this.row, ...ancestorsOf(this.row)].findLast(
      (block) => !!last && follows(block, last) && !block.contains(last),
    );
    if (lineBlock && this.item.element.contains(lineBlock) && stacksChildren(lineBlock.parentElement))
      lineBlock.after(panel);
    else this.#placeUnderText(panel);
    if (last) alignWith(last, panel, this.extras.signal);
    panel.addEventListener('keydown', ({ key }) => key === 'Escape' && this.#setOpen(false));
    return panel;
  }

  set(group: Group, controls: HTMLElement[]): void {
    this.#setOpen(false);
    for (const old of this.#groups.get(group) ?? []) if (!controls.includes(old)) old.remove();
    this.#groups.set(group, controls);
    this.#putInRow();
    this.onChange(this);
  }

  /** Keeps all but the first `count` controls behind "More". */
  showFirst(count: number): void {
    const { controls, more } = this;
    const focused = controls.slice(count).find(hasFocus);
    controls.forEach((control, place) => control.toggleAttribute(SPARE, place >= count));
    if (count >= controls.length) more.remove();
    else if (!more.isConnected) this.row.append(more);
    if (focused) more.focus({ preventScroll: true });
  }

  makeRoom(): HTMLElement {
    this.room = this.extras.create('span', { className: 'comment-room' });
    const focused = this.controls.find(hasFocus);
    this.#placeUnderText(this.room);
    this.room.after(this.row);
    focused?.focus({ preventScroll: true });
    return this.room;
  }

  /** Runs a control's action, and shows any error in the panel. */
  attempt(action: () => Promise<void>): Promise<void> {
    this.clearNotice();
    return attempt(this.extras, this.row, action, () => this.panel);
  }

  clearNotice(): void {
    this.#panel?.querySelector('.comment-notice')?.remove();
  }

  #putInRow(): void {
    let next: Element | null = this.more.parentNode ? this.more : null;
    for (const control of this.controls.reverse()) {
      if (control.parentNode !== this.row) this.row.insertBefore(control, next);
      next = control;
    }
  }

  #setOpen(isOpen: boolean): void {
    if (isOpen === this.isOpen) return;
    const spare = this.controls.filter((control) => control.hasAttribute(SPARE));
    this.more.ariaExpanded = String(isOpen);
    if (isOpen) {
      this.panel.prepend(...spare);
      spare[0]?.focus();
    } else {
      if (spare.some(hasFocus)) this.more.focus();
      this.#putInRow();
      this.onChange(this);
    }
  }

  #placeUnderText(element: HTMLElement): void {
    const last = this.textBlocks.at(-1);
    if (!last) this.item.element.append(element);
    else if (stacksChildren(last.parentElement)) last.after(element);
    else last.append(element);
  }
}

/** In a grid or flex row, another child would become a column. */
function stacksChildren(parent: Element | null): boolean {
  const { display = '', flexDirection = '' } = parent ? getComputedStyle(parent) : {};
  return !display.includes('grid') && (!display.includes('flex') || flexDirection === 'column');
}
