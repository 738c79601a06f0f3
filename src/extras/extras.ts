import type { Discussion } from '../discussion/discussion.js';
import { readingWords } from '../locales/english/reading.js';
import type { Words } from '../locales/messages.js';
import { addEnglish } from '../locales/words.js';
import { create, isList } from '../render/dom.js';
import { adoptStyles } from '../render/styles.js';
import css from './extras.css?inline';
import floatingCss from './floating.css?inline';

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
  #floating?: HTMLElement;

  constructor(
    readonly discussion: Discussion,
    readonly settings: ExtraSettings,
    readonly words: Words,
    readonly signal: AbortSignal,
    readonly formAccess?: FormAccess,
  ) {
    addEnglish(readingWords);
    adoptStyles(css);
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
  placeAbove(element: Element): void {
    const { root, form, host, dialect } = this.discussion;
    if (!root) {
      const formBox = form?.closest('comment-form') ?? form?.closest(dialect.formBox) ?? form;
      (formBox ?? host).before(element);
    } else if (takesOnlyComments(root)) {
      const previous = root.previousElementSibling;
      (previous?.matches('load-more') ? previous : root).before(element);
    } else {
      root.prepend(element);
    }
  }

  /** Shows a button over the lower edge of the discussion. It takes no room, so nothing moves when it appears. */
  float(button: Element): void {
    this.#floating ??= this.#createFloatingRow();
    if (!button.parentNode) this.#floating.append(button);
  }

  /** The row lies at the list's lower edge, or the screen's while that is higher. */
  #createFloatingRow(): HTMLElement {
    adoptStyles(floatingCss);
    const { root } = this.discussion;
    const holder = this.create('div', { className: 'comments-floating' });
    const row = holder.appendChild(create('div'));
    if (!root) {
      this.placeAbove(holder);
      return row;
    }
    if (takesOnlyComments(root)) root.after(holder);
    else root.append(holder);

    // Sticky positioning does nothing inside `overflow: hidden`, which many themes put around the whole page.
    const inView = new Map<Element, boolean>();
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) inView.set(target, isIntersecting);
      holder.toggleAttribute('data-fixed', !!inView.get(root) && !inView.get(holder));
    });
    observer.observe(holder);
    observer.observe(root);
    this.onStop(() => observer.disconnect());
    return row;
  }
}
