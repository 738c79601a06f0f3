import { html, nothing, render } from 'lit';
import type { Translate } from '../locales/messages.js';

export interface SourceNote {
  name: string;
  /** The URL of the replies that the source did not return. */
  rest?: string;
  error?: string;
  retry?: () => void;
}

export function renderSourceNotes(
  holder: HTMLElement,
  notes: SourceNote[],
  isLoading: boolean,
  translate: Translate,
): void {
  const noteOf = ({ name, rest, error, retry }: SourceNote): unknown => {
    if (error) {
      return html`<p class="comment-notice" role="status">${name && `${name}: `}${error}
        <button type="button" @click=${retry}>${translate('retry')}</button></p>`;
    }
    return rest
      ? html`<p class="comments-rest"><a href=${rest} rel="nofollow">${translate('moreOn', { name })}</a></p>`
      : nothing;
  };
  const loading = isLoading
    ? html`<p class="comments-loading" role="status">${translate('loading')}</p>`
    : nothing;
  render([loading, notes.map(noteOf)], holder);
}
