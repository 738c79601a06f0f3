// The entry of the chunk that all extras share.
import { isLoggedIn } from '../dialects/wordpress/names.js';
import type { Discussion } from '../discussion/discussion.js';
import type { Words } from '../locales/messages.js';
import type { ExtraName } from './shared/context.js';
import { startTogether, type Extra, type Ready } from './shared/start.js';

export { startEndless } from './endless.js';

type Load = (discussion: Discussion) => Promise<Extra> | undefined;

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

export interface Wanted extends Omit<Ready, 'modules' | 'words'> {
  names: ExtraName[];
  words: Promise<Words>;
}

export function startWanted({ names, ...wanted }: Wanted): Promise<void> {
  const { discussion } = wanted;
  const ready = Promise.all([
    Promise.all(names.flatMap((name) => EXTRAS[name](discussion) ?? [])),
    wanted.words,
    // A list that comes from data has its first comments before any extra looks at it.
    discussion.start().then(() => discussion.readAhead()),
  ]);
  return startTogether(
    discussion,
    ready.then(([modules, words]) => ({ ...wanted, modules, words })),
  );
}
