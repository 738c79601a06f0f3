// What a <comment-count> does once it is in a page.
import type { BackendConfig } from '../backends/backend.js';
import { followsPage } from '../backends/names.js';
import { countOf } from '../backends/post-counts.js';
import type { SourceSettings } from '../backends/settings.js';
import { locatorOf } from '../backends/table.js';
import type { Discussion } from '../discussion/discussion.js';
import { along, loadDataRoot } from '../discussion/open-session.js';
import { languageOf } from '../locales/language.js';
import type { Translate } from '../locales/messages.js';
import { rootOf } from '../render/dom.js';
import { onPageChange } from '../support/current-page.js';
import { isFromSource, newestId } from '../thread/ids.js';
import type { CommentList } from './comment-list.js';

type Count = HTMLElement & BackendConfig & { scope: HTMLElement | null; reset(): void };

function isListOf({ post, backend, src }: BackendConfig, list: CommentList): boolean {
  const usual = (named: BackendConfig): string | undefined =>
    named.backend ? locatorOf(named).post : undefined;
  const listed = list.post ?? usual(list) ?? list.discussion.postId;
  const counted = post ?? usual({ backend });
  return counted === undefined ? !src || src === list.src : counted === listed;
}

/** The text goes into the innermost element that holds it, so that a link around it is kept. Sources are kept too. */
function showText(element: Element, text: string): void {
  const only = element.querySelector(':scope>:not(comment-source)');
  if (only?.textContent && only.textContent.trim() === element.textContent.trim())
    return showText(only, text);
  for (const node of [...element.childNodes]) if (node.nodeName !== 'COMMENT-SOURCE') node.remove();
  element.prepend(text);
}

export function sourcesIn(count: Element): SourceSettings[] {
  return [...count.querySelectorAll('comment-source')];
}

/** The number of a post's comments on its server, and in the count's own sources. */
export async function fetchTotal(count: Count, signal: AbortSignal): Promise<number | undefined> {
  const [language, sources] = [languageOf(count), sourcesIn(count)];
  if (sources.length === 0) return countOf(count, language);
  const [own, further] = await Promise.all([
    count.backend || count.src ? countOf(count, language) : 0,
    along(import('../backends/sources/count-sources.js'), loadDataRoot()).then(({ countSources }) =>
      countSources(sources, count, language, signal),
    ),
  ]);
  return own === undefined ? undefined : own + further;
}

function shownCount(discussion: Discussion): number | undefined {
  const { paging, root, list } = discussion;
  // A list from data may be empty only because it has not loaded. It reports its total once it has.
  const awaitsData = (list.hasSource || list.sources.length > 0) && list.isBare;
  if (awaitsData || (paging.next ?? paging.previous)) return undefined;
  return root && discussion.items().size - root.querySelectorAll('[class*=awaiting-]').length;
}

export async function startCounting(count: Count, translate: Translate, signal: AbortSignal): Promise<void> {
  const sources = sourcesIn(count);
  let known: number | undefined;

  const show = (total: number | undefined): void => {
    if (total === undefined || signal.aborted) return;
    known = total;
    showText(count.scope ?? count, translate(total > 0 ? 'count' : 'countZero', { n: total }));
  };

  /** Prefers the list's own total, then the server's. Otherwise counts a complete list, or adds `added` to the last count. */
  const update = async (discussion?: Discussion, added = 0): Promise<void> => {
    const asked = await fetchTotal(count, signal).catch(console.warn);
    const before = known ?? Number(/\d+/.exec(count.textContent)?.[0]);
    const countedOn = added > 0 && before >= 0 ? before + added : undefined;
    const list = discussion ?? [...followed][0]?.discussion;
    // Only the pagination links show whether a list is complete.
    if (asked === undefined) await list?.show().catch(console.warn);
    const fromSources = [...(list?.items().values() ?? [])].filter(isFromSource).length;
    const withSources = asked === undefined || sources.length > 0 ? asked : asked + fromSources;
    show(list?.list.total ?? withSources ?? (list && shownCount(list)) ?? countedOn);
  };

  const followed = new Set<CommentList>();
  const follow = (list: CommentList): void => {
    if (followed.has(list) || !isListOf(count, list)) return;
    followed.add(list);
    const { discussion } = list;
    let newest = newestId(discussion.items().keys());
    let ownChange = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const updateSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => {
        void update(discussion, ownChange);
        ownChange = 0;
      });
    };
    const onAdded = (): void => {
      const before = newest;
      newest = newestId(discussion.items().keys());
      // Loading the first page or older pages does not change the count.
      if (discussion.list.total !== undefined) return;
      if (known === undefined || list.furtherSources.length > 0 || (before > 0 && newest > before))
        updateSoon();
    };
    const onPosted = ({ held }: { held: boolean }): void => {
      if (!held) ownChange++;
      updateSoon();
    };
    discussion.on('added', onAdded, signal);
    discussion.on('posted', onPosted, signal);
    discussion.on('removed', updateSoon, signal);
    discussion.on('counted', show, signal);
  };

  const root = rootOf(count);
  const followAll = (): void => root.querySelectorAll('comment-list').forEach(follow);
  root.addEventListener('comments-paging', followAll, { signal });
  followAll();
  if (followsPage(count) || (!count.post && sources.some(followsPage)))
    onPageChange(() => count.reset(), signal);
  await update([...followed][0]?.discussion);
}
