// The entry of the chunk that all extras share.
import { isLoggedIn } from '../dialects/wordpress/names.js';
import type { Discussion } from '../discussion/discussion.js';
import type { Words } from '../locales/messages.js';
import { Extras, type ExtraName, type ExtraSettings, type FormAccess } from './shared/context.js';

export { startEndless } from './endless.js';

type Load = (discussion: Discussion) => Promise<{ start(extras: Extras): unknown }> | undefined;

const EXTRAS: Record<ExtraName, Load> = {
  live: () => import('./live/live.js'),
  markNew: () => import('./mark-new.js'),
  sortable: () => import('./sort/sort.js'),
  collapsible: () => import('./collapse/collapse.js'),
  relativeTime: () => import('./relative-time/relative-time.js'),
  editable: () => import('./editable/editable.js'),
  likes: () => import('./likes/likes.js'),
  // A guest has no use for it, unless a site's own backend says otherwise.
  moderate: ({ settings }) =>
    isLoggedIn() || typeof settings.backend === 'object' ? import('./moderate/moderate.js') : undefined,
  quote: () => import('./quote.js'),
  preview: () => import('./preview.js'),
  notify: () => import('./notify.js'),
  instant: () => import('./instant/instant.js'),
};

export interface Wanted {
  names: ExtraName[];
  discussion: Discussion;
  settings: ExtraSettings;
  words: Promise<Words>;
  signal: AbortSignal;
  form?: FormAccess;
}

export async function startWanted({
  names,
  discussion,
  settings,
  signal,
  form,
  ...wanted
}: Wanted): Promise<void> {
  const [modules, words] = await Promise.all([
    Promise.all(names.map((name) => EXTRAS[name](discussion))),
    wanted.words,
    // A list that comes from data has its first comments before any extra looks at it.
    discussion.start(),
  ]);
  if (signal.aborted) return;
  const extras = new Extras(discussion, settings, words, signal, form);
  await Promise.all(modules.map((extra) => extra?.start(extras)));
}
