import { loadWords, type Discussion } from '../discussion/discussion.js';
import { isOn } from '../thread/options.js';
import type { ExtraName, ExtraSettings, FormAccess } from './extras.js';

export const LIST_EXTRAS: ExtraName[] = [
  'live',
  'markNew',
  'sortable',
  'collapsible',
  'relativeTime',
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
  const started = import('./catalogue.js').then(({ startWanted }) =>
    startWanted({ names, discussion, settings, words, signal, form }),
  );
  // The words are awaited here too, or their failure would go uncaught where the code fails first.
  await Promise.all([words, started]);
}
