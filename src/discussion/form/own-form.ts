import type { FormSettings } from '../../backends/settings.js';
import type { Words } from '../../locales/messages.js';
import { renderForm } from '../../render/wordpress/form.js';
import { recallCommenter } from './commenter.js';

/** Renders a form where the site has none, with what the browser remembers of the reader. */
export function renderOwnForm(host: HTMLElement, settings: FormSettings, words: Words): void {
  renderForm(host, settings, words);
  if (!settings.noDrafts) recallCommenter(host);
}
