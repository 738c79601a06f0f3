import { loadWords, type Discussion } from '../discussion/discussion.js';
import { isOn } from '../thread/options.js';
import type { Extras, ExtraSettings } from './extras.js';

const EXTRAS: Record<keyof ExtraSettings, () => Promise<{ start(extras: Extras): void }>> = {
  live: () => import('./live.js'),
  markNew: () => import('./mark-new.js'),
  sortable: () => import('./sort.js'),
  collapsible: () => import('./collapse.js'),
  relativeTime: () => import('./relative-time.js'),
};

export const EXTRA_NAMES = Object.keys(EXTRAS) as (keyof ExtraSettings)[];

/** Loads and starts the extras that are switched on. */
export async function startExtras(
  discussion: Discussion,
  settings: ExtraSettings,
  signal: AbortSignal,
): Promise<void> {
  const wanted = EXTRA_NAMES.filter((name) => isOn(settings[name]));
  if (wanted.length === 0) return;
  const [{ Extras }, words, modules] = await Promise.all([
    import('./extras.js'),
    loadWords(discussion.host, discussion.language),
    Promise.all(wanted.map((name) => EXTRAS[name]())),
    // A list that comes from data has its first comments before any extra looks at it.
    discussion.start(),
  ]);
  if (signal.aborted) return;
  const extras = new Extras(discussion, settings, words, signal);
  for (const { start } of modules) start(extras);
}
