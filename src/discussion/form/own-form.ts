import type { CommentBackend } from '../../backends/backend.js';
import { openBackend } from '../../backends/open-backend.js';
import type { FormSettings } from '../../backends/settings.js';
import type { Translate } from '../../locales/messages.js';
import { adoptFormTheme } from '../../render/default/form-theme.js';
import { renderForm, type BackendFormOptions } from '../../render/default/form.js';
import { isOn } from '../../support/setting-values.js';
import type { PrintedList } from '../list/printed-list.js';
import { recallCommenter } from './commenter.js';

/** Renders a form for a site that has none, prefilled with the reader's saved details. Never waits for the backend. */
export function renderOwnForm(
  host: HTMLElement,
  settings: FormSettings,
  translate: Translate,
  list: PrintedList,
  signal: AbortSignal,
): void {
  const terms: BackendFormOptions = { startsAsLine: isOn(list.settings.prompt) };
  const update = (): void => {
    renderForm(host, settings, translate, terms);
    if (!settings.noDrafts) recallCommenter(host);
  };
  const follow = async (server: CommentBackend): Promise<void> => {
    const { session, requiredFields } = server;
    if (signal.aborted || !(session ?? requiredFields)) return;
    Object.assign(terms, { session, requiredFields: requiredFields && '' });
    session?.onChange(update, signal);
    update();
    terms.requiredFields = await server.requiredFields?.();
    if (!signal.aborted) update();
  };
  update();
  adoptFormTheme(host, signal);
  // Errors are ignored here, as the list reports a failing backend.
  if (list.settings.backend)
    openBackend(list.settings, list.language)
      .then(follow)
      .catch(() => undefined);
}
