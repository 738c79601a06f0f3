import type { Discussion } from '../discussion/discussion.js';
import type { Item } from '../markup/reading/items.js';
import { postUrl } from '../markup/reading/page-urls.js';
import { WAYS } from '../markup/reading/paging.js';
import { dateOf } from '../markup/reading/times.js';
import { focusComment } from '../render/viewport.js';
import { expire, read, write, type Stored } from '../support/storage.js';
import { isSequential, newestId } from '../thread/ids.js';
import type { Extras } from './shared/context.js';
import { WeakCollection } from './shared/weak-collection.js';

const NEW = 'comment-new';
const CLOCK_SLACK_MS = 60_000;
const LIFETIME_MS = 180 * 24 * 3600_000;

function keyOf({ settings, postId }: Discussion): string {
  const { post, src, target, id } = settings;
  return `visit:${postUrl(location.href)} ${post ?? src ?? (target ? (postId ?? '') : id)}`;
}

function hasNewest({ shown }: Discussion): boolean {
  return (
    !!shown &&
    !WAYS.some((way) => shown.paging[way] && shown.model.isAbove(way) === (shown.order() === 'desc'))
  );
}

/** Sequential ids need no clock. A higher id can be old only if the last visit left pages unloaded. */
function isNewSince(visit: Stored, { id, element }: Item): boolean {
  if (Number(id) <= Number(visit.newest)) return false;
  if (isSequential(id) && visit.complete === true) return true;
  const date = dateOf(element);
  return date ? date > Number(visit.savedAt) - CLOCK_SLACK_MS : isSequential(id);
}

export function start(extras: Extras): void {
  const { discussion, translate, signal } = extras;
  const key = keyOf(discussion);
  expire('visit:', LIFETIME_MS);
  const lastVisit = read(key);
  const judged = new Set<string>();
  const marked = new Set<string>();
  const unvisited = new Set<string>();
  const withClass = new WeakCollection<Element>();

  /** Returns whether the comment is new. */
  const mark = (item: Item): boolean => {
    const { id, element } = item;
    if (!judged.has(id) && lastVisit && isNewSince(lastVisit, item)) {
      marked.add(id);
      unvisited.add(id);
    }
    judged.add(id);
    if (marked.has(id) && !element.classList.contains(NEW)) {
      element.classList.add(NEW);
      withClass.add(element);
    }
    return marked.has(id);
  };

  const addBadge = ({ element }: Item): void => {
    element.prepend(
      extras.create('span', { className: 'comment-new-badge', textContent: translate('newBadge') }),
    );
  };

  const unmark = (element: Element): void => {
    element.classList.remove(NEW);
    element.querySelector(':scope>.comment-new-badge')?.remove();
  };

  const button = extras.button('comments-next-new', () => {
    const next = [...discussion.items().values()].find(({ id }) => unvisited.has(id));
    if (!next) return;
    focusComment(next.element);
    unvisited.delete(next.id);
    update();
  });

  const update = (): void => {
    const items = discussion.items();
    items.forEach(mark);
    const waiting = [...unvisited].filter((id) => items.has(id)).length;
    if (waiting > 0) button.textContent = translate('nextNew', { n: waiting });
    extras.float(button, waiting > 0 ? 1 : 0);

    const mayHaveFailed = items.size === 0 && !!discussion.settings.src;
    const newest = Math.max(newestId(judged), Number(lastVisit?.newest) || 0);
    if (!mayHaveFailed) write(key, { newest, complete: hasNewest(discussion), savedAt: Date.now() });
  };

  const onPosted = ({ id }: { id: string }): void => {
    const item = discussion.items().get(id);
    if (item) unmark(item.element);
    judged.add(id);
    marked.delete(id);
    unvisited.delete(id);
    update();
  };

  // A saved copy of the page still has the marks of an earlier visit.
  discussion.root?.querySelectorAll(`.${NEW}`).forEach(unmark);
  extras.onChange(update);
  if (lastVisit) extras.onNear((items) => items.filter(mark).forEach(addBadge));
  discussion.on('posted', onPosted, signal);
  extras.onStop(() => [...withClass].forEach(unmark));
}
