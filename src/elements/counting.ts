// What a <comment-count> does once it is in a page.
import type { BackendConfig } from '../backends/backend.js';
import { countOf } from '../backends/post-counts.js';
import { locatorOf } from '../backends/table.js';
import type { Discussion } from '../discussion/discussion.js';
import { languageOf } from '../locales/language.js';
import type { Translate } from '../locales/messages.js';
import { rootOf } from '../render/dom.js';
import { isFromSource, newestId } from '../thread/ids.js';
import type { CommentList } from './comment-list.js';

type Count = HTMLElement & BackendConfig & { scope: HTMLElement | null };

function isListOf({ post, backend, src }: BackendConfig, list: CommentList): boolean {
  const usual = (named: BackendConfig): string | undefined =>
    named.backend ? locatorOf(named).post : undefined;
  const listed = list.post ?? usual(list) ?? list.discussion.postId;
  const counted = post ?? usual({ backend });
  return counted === undefined ? !src || src === list.src : counted === listed;
}

/** The innermost element that holds the text, so that a link around the text is kept. */
function innermostOf(element: Element): Element {
  const only = element.firstElementChild;
  return only?.textContent.trim() === element.textContent.trim() && only.textContent
    ? innermostOf(only)
    : element;
}

function shownCount(discussion: Discussion): number | undefined {
  const { paging, root } = discussion;
  if (paging.next ?? paging.previous) return undefined;
  return root && discussion.items().size - root.querySelectorAll('[class*=awaiting-]').length;
}

export async function startCounting(count: Count, translate: Translate, signal: AbortSignal): Promise<void> {
  const language = languageOf(count);
  let known: number | undefined;

  const show = (total: number | undefined): void => {
    if (total === undefined || signal.aborted) return;
    known = total;
    innermostOf(count.scope ?? count).textContent = translate(total > 0 ? 'count' : 'countZero', {
      n: total,
    });
  };

  /** Prefers the list's own total, then the server's. Otherwise counts a complete list, or adds `added` to the last count. */
  const update = async (discussion?: Discussion, added = 0): Promise<void> => {
    const asked = await countOf(count, language).catch(console.warn);
    const before = known ?? Number(/\d+/.exec(count.textContent)?.[0]);
    const countedOn = added > 0 && before >= 0 ? before + added : undefined;
    const list = discussion ?? [...followed][0]?.discussion;
    // Only the pagination links show whether a list is complete.
    if (asked === undefined) await list?.show().catch(console.warn);
    const fromSources = [...(list?.items().values() ?? [])].filter(isFromSource).length;
    const withSources = asked === undefined ? undefined : asked + fromSources;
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
  await update([...followed][0]?.discussion);
}
