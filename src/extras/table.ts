// Every extra, by the property that switches it on. They start in this order.
import { nameOf } from '../backends/names.js';
import type { Discussion, FormAccess } from '../discussion/discussion.js';
import { loadTexts } from '../locales/translations.js';
import { isOn } from '../support/setting-values.js';
import type { Extra } from './shared/extras.js';

type Load = (discussion: Discussion) => Promise<Extra> | undefined;

export const LIST_EXTRAS = {
  live: () => import('./live.js'),
  markNew: () => import('./mark-new.js'),
  sortable: () => import('./sort/sort.js'),
  // Measures comments, which forces no layout only before the extras below add their controls.
  relativeTime: () => import('./relative-time/relative-time.js'),
  collapsible: () => import('./collapse/collapse.js'),
  editable: () => import('./editable/editable.js'),
  likes: () => import('./likes/likes.js'),
  // WordPress guests cannot moderate. A custom backend decides for itself.
  moderate: ({ settings }) =>
    document.querySelector('body.logged-in,#wpadminbar') || typeof settings.backend === 'object'
      ? import('./moderate/moderate.js')
      : undefined,
  quote: () => import('./quote.js'),
  deepReplies: () => import('./deep-replies/deep-replies.js'),
  prompt: () => import('./prompt/prompt.js'),
} satisfies Record<string, Load>;

export const FORM_EXTRAS = {
  toolbar: () => import('./toolbar/toolbar.js'),
  preview: () => import('./preview/preview.js'),
  pictures: () => import('./pictures/pictures.js'),
  notify: () => import('./notify.js'),
  instant: () => import('./instant/instant.js'),
} satisfies Record<string, Load>;

/** Loads and starts the extras that `element` has switched on. A `<comment-form>` passes its `form`. */
export async function startExtras<Name extends string>(
  table: Record<Name, Load>,
  element: Partial<Record<NoInfer<Name>, unknown>>,
  discussion: Discussion,
  signal: AbortSignal,
  form?: FormAccess,
): Promise<void> {
  const names = (Object.keys(table) as Name[]).filter((name) => isOn(element[name]));
  if (names.length === 0) return;
  const parts = Promise.all([
    Promise.all(names.flatMap((name) => table[name](discussion) ?? [])),
    loadTexts(discussion.host, discussion.language),
    nameOf(discussion.settings) ? undefined : import('./wordpress/plugin.js'),
    // A list rendered from data gets its first comments before any extra starts.
    Promise.all([discussion.show(), discussion.start()]).then(([list]) => list.readAhead()),
  ]);
  const ready = parts.then(([modules, translate, plugin]) => ({
    modules,
    translate,
    plugin: plugin?.WordPressPlugin,
    settings: element,
    signal,
    form,
  }));
  // Avoids an unhandled rejection: `startTogether` reports the failure, but may load later.
  ready.catch(() => undefined);
  const { startTogether } = await import('./shared/extras.js');
  await startTogether(discussion, ready);
}
