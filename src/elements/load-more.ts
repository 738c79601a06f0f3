import type { PropertyDeclarations } from 'lit';
import { startUp } from '../locales/start-up.js';
import { wordsFor, type MessageKey, type Words } from '../locales/words.js';
import { hidePageLinks, type Way } from '../markup/paging.js';
import { createNotice } from '../render/notice.js';
import { ListCompanion } from './list-companion.js';

/**
 * A button that loads more comments in place of the server's page links.
 *
 * @tag load-more
 * @fires {CommentErrorEvent} comment-error - Loading failed. Has `message` and `code`.
 */
export class LoadMore extends ListCompanion {
  static override properties: PropertyDeclarations = { way: { reflect: true }, endless: { reflect: true } };

  /** `previous` or `next`: load only those pages. Without it, those below the list come first. */
  declare way?: string;

  /** Loads as the button comes near, for this many pages (3 if empty) before it waits for a press. */
  declare endless?: string;

  #busy = false;
  #alert?: HTMLElement;
  readonly #button = Object.assign(document.createElement('button'), {
    type: 'button',
    onclick: () => this.load(),
  });
  #words?: Words;

  get #way(): Way | undefined {
    const list = this.list;
    const ways = (['next', 'previous'] as const).filter(
      (way) => (this.way ?? way) === way && list?.paging[way],
    );
    return ways.find((way) => !list?.isAbove(way)) ?? ways[0];
  }

  protected start(signal: AbortSignal): void {
    document.addEventListener('comments-paging', () => this.requestUpdate(), { signal });
    const list = this.list;
    if (!list) return;
    if (!list.navSelector && (this.target || this.querySelector('a'))) {
      list.navSelector =
        this.target ?? `load-more${this.for ? `[for="${CSS.escape(this.for)}"]` : ''}:has(a)`;
      list.paging = undefined;
    }
    if (typeof this.endless === 'string')
      import('../extras/endless.js').then(({ startEndless }) => startEndless(this, signal), console.error);
    signal.onabort = hidePageLinks(list.paging, list.root ?? list);
  }

  /** Loads the next page, as a press of the button does. */
  async load(): Promise<void> {
    const list = this.list;
    const way = this.#way;
    if (!list || !way || this.#busy) return;
    this.#show(true, '');
    let error = '';
    try {
      const [controller, loading] = await Promise.all([list.controller(), import('./list-loading.js')]);
      this.#words = controller.words;
      this.requestUpdate();
      error = await loading.loadForReader(controller, way, this, () => !this.#way);
    } catch {
      // The code for loading did not arrive, so the link does what it would have done without us.
      if (navigator.onLine && list.paging[way]?.includes('/')) location.assign(list.paging[way]);
      else error = this.#say(navigator.onLine ? 'network' : 'offline');
    }
    this.#show(false, error);
  }

  #show(busy: boolean, error: string): void {
    this.#busy = busy;
    this.#alert?.remove();
    this.#alert = error ? this.insertBefore(createNotice('alert', error), this.firstChild) : undefined;
    this.requestUpdate();
  }

  async #translate(): Promise<void> {
    this.#words = await wordsFor(this);
    this.requestUpdate();
  }

  #say(key: MessageKey & keyof typeof startUp): string {
    return this.#words?.(key) ?? startUp[key];
  }

  protected override updated(): void {
    const way = this.#way;
    const button = this.#button;
    if (!way) return button.remove();
    const own = this.getAttribute('text-load-more') ?? this.list?.paging.labels[way];
    if (!own && !this.#words) void this.#translate();
    const state = this.#busy ? 'loading' : this.#alert && 'retry';
    button.textContent = (state && this.#words?.(state)) || (own ?? this.#say('loadMore'));
    button.ariaDisabled = `${this.#busy}`;
    // Block themes style buttons by this class. In classic themes it would override their own style.
    button.classList.toggle('wp-element-button', !!this.closest('.wp-site-blocks'));
    button.dataset.rendered = '';
    if (button.parentNode !== this) this.append(button);
  }
}
