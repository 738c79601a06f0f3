import type { Discussion } from '../discussion/discussion.js';
import { loadLocating } from '../discussion/open-session.js';
import { holds } from '../render/dom.js';
import { isFromSource } from '../thread/ids.js';

/** Goes to the comment that the URL's fragment names, wherever it has to be loaded from, and keeps it in view. */
export async function followLink(discussion: Discussion, signal: AbortSignal): Promise<void> {
  const elementId = location.hash.slice(1);
  const { settings, dialect } = discussion;
  const builtIn = elementId && settings.backend ? (await loadLocating()).builtInOf(settings) : undefined;
  const id = dialect.itemId.exec(elementId)?.[1] ?? builtIn?.mailLink?.exec(elementId)?.[1];
  const isComment = !!id && (!!Number(id) || isFromSource({ id }) || !!settings.backend);
  const linked = (): Element | null => document.getElementById(elementId);
  if (!isComment && !(elementId && holds(discussion.root, linked()))) return;
  const [list] = await Promise.all([
    discussion.show(),
    isComment && !linked() && discussion.browse().then((browsing) => browsing.reveal(id)),
  ]);
  const target = linked() ?? discussion.items().get(id ?? '')?.element;
  const isCurrent = !signal.aborted && location.hash.slice(1) === elementId;
  if (target && isCurrent && holds(discussion.root, target)) list.keepInView(target);
}
