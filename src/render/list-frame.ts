import { html, nothing, render } from 'lit';
import type { Words } from '../locales/words.js';
import { listStyleOf } from '../sources/list-options.js';
import { adoptLook } from './look.js';

export function countText(host: Element, words: Words, total: number): string {
  const own = host.getAttribute(`count-${['zero', 'one'][total] ?? 'many'}`);
  return (
    own?.replace(
      /{n}|%s?/,
      words('count', { n: total }).match(/\p{N}[\p{N}\p{P}\s]*(?<=\p{N})/u)?.[0] ?? `${total}`,
    ) ?? words(total ? 'count' : 'countZero', { n: total })
  );
}

interface State {
  total?: number;
  loading?: boolean;
  error?: string;
  retry?: () => void;
}

/** The heading, the list and the loading, empty and failed states, for a page that has no markup of its own. */
export class ListFrame {
  readonly root: HTMLElement;
  readonly #header = document.createElement('div');
  #state: State = {};

  constructor(
    readonly host: HTMLElement,
    readonly words: Words,
    signal: AbortSignal,
  ) {
    adoptLook();
    this.root = Object.assign(document.createElement(listStyleOf(host)), { className: 'comment-list' });
    this.#header.className = 'comments-header';
    this.#header.dataset.rendered = this.root.dataset.rendered = host.dataset.look = '';
    host.append(this.#header, this.root);
    signal.addEventListener('abort', () => {
      for (const form of this.root.querySelectorAll('comment-form')) form.cancelReply();
      this.#header.remove();
      this.root.remove();
    });
  }

  show(change: State): void {
    const { host, words } = this;
    const { total, loading, error, retry } = (this.#state = { ...this.#state, ...change });
    this.root.ariaBusy = loading ? 'true' : null;
    render(
      html`${total === undefined ? nothing : html`<h2 class="comments-title">${countText(host, words, total)}</h2>`}
        ${loading ? html`<p class="comments-loading" role="status">${words('loading')}</p>` : nothing}
        ${error ? html`<p class="comment-notice" role="alert">${error}</p>` : nothing}
        ${retry ? html`<button type="button" aria-disabled=${!!loading} @click=${retry}>${words('retry')}</button>` : nothing}`,
      this.#header,
    );
  }
}
