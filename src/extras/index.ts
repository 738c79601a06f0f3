import type { CommentList } from '../elements/comment-list.js';
import { enExtras } from '../locales/en-extras.js';
import { wordsFor } from '../locales/words.js';
import { adoptStyles } from '../render/styles.js';
import { Extras } from './extras.js';
import css from './extras.css?inline';

const EXTRAS: Record<string, () => Promise<{ start(extras: Extras): void }>> = {
  live: () => import('./live.js'),
  'mark-new': () => import('./mark-new.js'),
  sortable: () => import('./sort.js'),
  collapsible: () => import('./collapse.js'),
  'relative-time': () => import('./relative-time.js'),
};

/** Loads and starts the extras that a list has attributes for. */
export async function startExtras(list: CommentList, signal: AbortSignal): Promise<void> {
  const wanted = Object.entries(EXTRAS).filter(([attribute]) => list.hasAttribute(attribute));
  const [words, ...modules] = await Promise.all([
    wordsFor(list, enExtras),
    ...wanted.map(([, load]) => load()),
  ]);
  // A list that comes from data has its first comments before any extra looks at it.
  if (list.src ?? list.source ?? list.comments) await (await list.controller()).started;
  if (signal.aborted) return;
  adoptStyles(css);
  const extras = new Extras(list, words, signal);
  for (const extra of modules) extra.start(extras);
}
