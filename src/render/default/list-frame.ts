import { html, nothing, render } from 'lit';
import type { Translate } from '../../locales/messages.js';
import { countText } from '../count-text.js';
import { create } from '../dom.js';
import { listStyleOf, type ListOptions } from '../options.js';
import { replaceBrokenAvatars } from './avatar.js';

interface State {
  total?: number;
  loading?: boolean;
  error?: string;
  retry?: () => void;
}

/** The heading, the list and the loading, empty and failed states, for a page that has no markup of its own. */
export class ListFrame {
  readonly root: HTMLElement;
  readonly #header: HTMLElement;
  #isPrerendered: boolean;
  #state: State = {};

  constructor(
    host: HTMLElement,
    readonly options: ListOptions,
    readonly translate: Translate,
  ) {
    const [header, root] = ['.comments-header', '.comment-list'].map((part) =>
      host.querySelector<HTMLElement>(`${part}[data-prerendered]`),
    );
    this.#isPrerendered = !!header;
    this.#header = header ?? create('div', { className: 'comments-header' });
    this.root = root ?? create(listStyleOf(options), { className: 'comment-list' });
    this.root.dataset.rendered = '';
    this.#header.dataset.rendered = '';
    if (options.avatarSize) this.root.style.setProperty('--avatar', `${options.avatarSize}px`);
    host.dataset.look = '';
    replaceBrokenAvatars(this.root);
    if (!root) host.append(this.#header, this.root);
  }

  remove(): void {
    this.#header.remove();
    this.root.remove();
  }

  show(change: State): void {
    const { options, translate } = this;
    Object.assign(this.#state, change);
    const { total, loading, error, retry } = this.#state;
    if (this.#isPrerendered && total === undefined) return;
    if (this.#isPrerendered) this.#header.replaceChildren();
    this.#isPrerendered = false;
    this.#header.toggleAttribute('data-empty', total === 0);
    this.root.ariaBusy = loading ? 'true' : null;
    render(
      html`${total === undefined ? nothing : html`<h2 class="comments-title">${countText(options, translate, total)}</h2>`}
        ${loading ? html`<p class="comments-loading" role="status">${translate('loading')}</p>` : nothing}
        ${error ? html`<p class="comment-notice" role="alert">${error}</p>` : nothing}
        ${retry ? html`<button type="button" aria-disabled=${!!loading} @click=${retry}>${translate('retry')}</button>` : nothing}`,
      this.#header,
    );
  }
}
