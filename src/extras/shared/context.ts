import type { Discussion } from '../../discussion/discussion.js';
import type { Words } from '../../locales/messages.js';
import { create, isList } from '../../render/dom.js';
import { adoptStyles } from '../../render/styles.js';
import css from './context.css?inline';
import { Floating } from './floating.js';
import { adoptPageLook, insetsTo } from './page-look.js';

/** Each extra's switch. The elements document their values. */
export interface ExtraSettings {
  readonly live?: boolean | number | string;
  readonly markNew?: boolean;
  readonly sortable?: boolean;
  readonly collapsible?: boolean | string;
  readonly relativeTime?: boolean;
  readonly editable?: boolean | number | string;
  readonly likes?: boolean;
  readonly moderate?: boolean;
  readonly quote?: boolean;
  readonly preview?: boolean;
  readonly notify?: boolean;
  readonly instant?: boolean;
}

export type ExtraName = keyof ExtraSettings;

export interface FormAccess {
  form: HTMLFormElement;
  /** Fetches the code for posting, as a sign of intent would. */
  prepare(): Promise<void>;
}

/** Made by extras that are running, and not left over in a saved copy of the page. */
const alive = new WeakSet<Element>();

/** Whether a control has to stand beside the element with the comments, and not inside it. */
function takesOnlyComments(root: Element): boolean {
  return isList(root) || root.hasAttribute('data-rendered');
}

/** What every extra works with. Whatever it makes here is removed when the list stops. */
export class Extras {
  readonly #made = new Set<Element>();
  #floating?: Floating;

  constructor(
    readonly discussion: Discussion,
    readonly settings: ExtraSettings,
    readonly words: Words,
    readonly signal: AbortSignal,
    readonly formAccess?: FormAccess,
  ) {
    adoptStyles(css);
    const form = formAccess?.form ?? discussion.form;
    adoptPageLook(form?.querySelector('[type=submit]'), discussion.root ?? form ?? discussion.host);
    // A page restored from a copy of its HTML still holds the earlier controls.
    const area = formAccess?.form ?? discussion.root?.parentElement ?? discussion.host;
    for (const stale of area.querySelectorAll('[data-extra]')) if (!alive.has(stale)) stale.remove();
    this.onStop(() => this.#made.forEach((element) => element.remove()));
  }

  onStop(undo: () => void): void {
    this.signal.addEventListener('abort', undo);
  }

  /** Runs now, and after every change to the list. */
  onChange(update: () => void): void {
    this.discussion.on('paging', update, this.signal);
    update();
  }

  create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]>,
  ): HTMLElementTagNameMap[Tag] {
    const element = create(tag, properties);
    element.dataset.extra = '';
    alive.add(element);
    this.#made.add(element);
    return element;
  }

  button(className: string, onclick: () => unknown): HTMLButtonElement {
    return this.create('button', { className: `comment-control ${className}`, type: 'button', onclick });
  }

  /** Puts a control above the comments, where the site's rules give it the list's width. */
  placeAbove(element: HTMLElement): void {
    const { root, form, host, dialect } = this.discussion;
    if (!root) {
      const formBox = form?.closest('comment-form') ?? form?.closest(dialect.formBox) ?? form;
      (formBox ?? host).before(element);
    } else if (takesOnlyComments(root)) {
      const previous = root.previousElementSibling;
      const button = previous instanceof HTMLElement && previous.matches('load-more') ? previous : undefined;
      (button ?? root).before(element);
      for (const control of button ? [element, button] : [element]) this.#alignWithList(control, root);
    } else {
      root.prepend(element);
    }
  }

  /** Shows a button over the discussion, unless a more urgent one is shown. An urgency of 0 withdraws it. */
  float(button: HTMLElement, urgency: number): void {
    if (urgency > 0) this.#floating ??= this.#createFloating();
    this.#floating?.offer(button, urgency);
  }

  /** Runs now, and whenever the page's width changes. */
  onResize(update: () => void): void {
    let width = innerWidth;
    const check = (): void => {
      if (innerWidth !== width) update();
      width = innerWidth;
    };
    addEventListener('resize', check, { signal: this.signal });
    update();
  }

  #createFloating(): Floating {
    const { root } = this.discussion;
    const holder = this.create('div', { className: 'comments-floating' });
    if (!root) this.placeAbove(holder);
    else if (takesOnlyComments(root)) root.after(holder);
    else root.append(holder);
    if (root) this.#alignWithList(holder, root);
    return new Floating(holder, root, this.signal);
  }

  /** A theme may narrow its list by a rule that reaches nothing beside it. */
  #alignWithList(element: HTMLElement, root: Element): void {
    if (!root.contains(element)) this.onResize(() => (element.style.padding = insetsTo(root, element)));
  }
}
