import { postIdOf } from '../markup/discussions.js';
import { dateOf, type Item } from '../markup/items.js';
import { postAddress } from '../markup/paging.js';
import { expire, read, write } from '../posting/storage.js';
import { focusComment } from '../render/viewport.js';
import { newestId } from '../thread/ids.js';
import type { Extras } from './extras.js';

const CLOCK_SLACK_MS = 60_000;
const LIFETIME_MS = 180 * 24 * 3600_000;

export function start(extras: Extras): void {
  const { list, words, signal } = extras;
  const key = `visit:${postAddress(location.href)} ${list.post ?? list.src ?? (list.target ? (postIdOf(list.form) ?? '') : list.id)}`;
  expire('visit:', LIFETIME_MS);
  const last = read(key);
  const judged = new Set<string>();
  const badges = new Map<string, Element>();
  const unvisited = new Set<string>();

  // Ids count up, so they need no clock. Only where pages stayed unloaded can a higher one be old.
  const isNew = (item: Item): boolean => {
    const date = dateOf(item.element);
    if (!last || +item.id <= Number(last.newest)) return false;
    return (
      (!!+item.id && last.complete === true) ||
      (date ? date > Number(last.savedAt) - CLOCK_SLACK_MS : !!+item.id)
    );
  };

  const button = extras.button('comments-next-new', () => {
    const item = [...list.items().values()].find(({ id }) => unvisited.has(id));
    if (item) focusComment(item.element);
    unvisited.delete(item?.id ?? '');
    update();
  });

  const update = (): void => {
    const items = list.items();
    for (const item of items.values()) {
      if (judged.has(item.id) || !judged.add(item.id) || !isNew(item)) continue;
      const badge = Object.assign(extras.create('span', 'comment-new-badge'), {
        textContent: words('newBadge'),
      });
      item.element.classList.add('comment-new');
      item.element.prepend(badge);
      badges.set(item.id, badge);
      unvisited.add(item.id);
    }
    const waiting = [...unvisited].filter((id) => items.has(id)).length;
    button.textContent = words('nextNew', { n: waiting });
    if (waiting) extras.float(button);
    else button.remove();
    const newest = Math.max(newestId(judged), Number(last?.newest) || 0);
    if (items.size || !list.src) write(key, { newest, complete: list.hasNewest, savedAt: Date.now() });
  };

  const unmark = (id: string): void => {
    badges.get(id)?.parentElement?.classList.remove('comment-new');
    badges.get(id)?.remove();
    unvisited.delete(id);
  };

  extras.onChange(update);
  document.addEventListener('comment-posted', ({ id }) => (unmark(id), update()), { signal });
  extras.onStop(() =>
    [...document.querySelectorAll('.comment-new')].forEach(
      (item) => list.root?.contains(item) && item.classList.remove('comment-new'),
    ),
  );
}
