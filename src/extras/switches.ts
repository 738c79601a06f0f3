import type { Discussion } from '../discussion/discussion.js';
import { loadWords } from '../locales/words.js';
import { isOn } from '../support/setting-values.js';
import type { ExtraName, ExtraSettings, FormAccess } from './shared/context.js';

export const LIST_EXTRAS: ExtraName[] = [
  'live',
  'markNew',
  'sortable',
  // It measures near comments, which is free only before the next ones add controls to them.
  'relativeTime',
  'collapsible',
  'editable',
  'likes',
  'moderate',
  'quote',
];
export const FORM_EXTRAS: ExtraName[] = ['preview', 'notify', 'instant'];

/** Loads and starts those of an element's extras that are switched on. A `<comment-form>` gives its `form`. */
export async function startExtras(
  discussion: Discussion,
  settings: ExtraSettings,
  signal: AbortSignal,
  form?: FormAccess,
): Promise<void> {
  const names = (form ? FORM_EXTRAS : LIST_EXTRAS).filter((name) => isOn(settings[name]));
  if (names.length === 0) return;
  const words = loadWords(discussion.host, discussion.language);
  const { startWanted } = await loadCatalogue();
  await startWanted({ names, discussion, settings, words, signal, form });
}

export function loadCatalogue(): Promise<typeof import('./catalogue.js')> {
  return import('./catalogue.js');
}
