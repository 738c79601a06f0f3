import type { CommentList } from '../elements/comment-list.js';
import type { Words } from '../locales/words.js';

/** What every extra works with. Whatever it makes here is removed when the list stops. */
export class Extras {
  readonly #made = new Set<Element>();
  #floating?: HTMLElement;

  constructor(
    readonly list: CommentList,
    readonly words: Words,
    readonly signal: AbortSignal,
  ) {
    // A page restored from a copy of its HTML still holds the earlier controls.
    for (const stale of (list.root?.parentElement ?? list).querySelectorAll('[data-extra]')) stale.remove();
    this.onStop(() => this.#made.forEach((element) => element.remove()));
  }

  onStop(undo: () => void): void {
    this.signal.addEventListener('abort', undo);
  }

  /** Runs now, and after every change to the list. */
  onChange(update: () => void): void {
    this.list.addEventListener('comments-paging', update, { signal: this.signal });
    update();
  }

  create(tag: string, className: string): HTMLElement {
    const element = Object.assign(document.createElement(tag), { className });
    element.dataset.extra = '';
    this.#made.add(element);
    return element;
  }

  button(className: string, onclick: () => unknown): HTMLElement {
    return Object.assign(this.create('button', `comment-control ${className}`), { type: 'button', onclick });
  }

  /** Puts a control above the comments, where the site's rules give it the list's width. */
  placeAbove(element: Element): void {
    const { root } = this.list;
    const previous = root?.previousElementSibling;
    if (!root)
      (this.list.form?.closest('#respond,comment-form') ?? this.list.form ?? this.list).before(element);
    else if (!root.matches('ol,ul,[data-rendered]')) root.prepend(element);
    else (previous?.matches('load-more') ? previous : root).before(element);
  }

  /** Shows a button over the lower edge of the discussion. It takes no room, so nothing moves when it appears. */
  float(button: Element): void {
    const holder = (this.#floating ??= this.create('div', 'comments-floating'));
    const row = holder.firstChild ?? holder.appendChild(document.createElement('div'));
    if (!button.parentNode) row.appendChild(button);
    import('./floating.js').then(({ placeFloating }) => placeFloating(this, holder), console.warn);
  }
}
