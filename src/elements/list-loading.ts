import type { Item } from '../markup/items.js';
import type { Way } from '../markup/paging.js';
import { flash } from '../render/flash.js';
import { focusComment } from '../render/viewport.js';
import { describe, Failure } from '../sources/failure.js';
import { CommentErrorEvent } from './events.js';
import type { ListController } from './list-controller.js';

/** The most pages that one request of the reader's may load. */
const MAX_PAGES = 25;

const loads = new WeakMap<ListController, Promise<unknown>>();

/** Runs after the list's other loads, as two at once would ask for the same page. */
export function inTurn<Result>(list: ListController, task: () => Promise<Result>): Promise<Result> {
  const result = Promise.resolve(loads.get(list)).then(task);
  loads.set(
    list,
    result.catch(() => undefined),
  );
  return result;
}

/** Loads more in one way. Resolves with the new comments, and rejects with the cause of a failure. */
function loadMore(list: ListController, way: Way): Promise<Item[]> {
  return inTurn(list, async () => {
    let added: Item[] = [];
    // A page may hold nothing new once others have posted.
    for (let pages = 0; !added[0] && list.source.more[way] && pages < MAX_PAGES; pages++) {
      added = await list.show(await list.source.load(way));
    }
    return added;
  });
}

export async function reveal(list: ListController, id: string, scroll: boolean): Promise<Item | undefined> {
  await list.started;
  let item = list.host.items().get(id);
  for (let pages = 0; !item && pages < MAX_PAGES; pages++) {
    const { previous, next } = list.source.more;
    if (!previous && !next) break;
    const way = previous && (!next || pages % 2) ? 'previous' : 'next';
    await inTurn(
      list,
      async () => list.source.more[way] && list.show(await list.source.load(way, true), () => false),
    );
    item = list.host.items().get(id);
  }
  if (item && scroll) {
    focusComment(item.element);
    flash([item.element]);
  }
  return item;
}

/** Tells the page that loading failed, and returns the words for the reader. */
export function reportLoadError(list: ListController, error: unknown, from: Element): string {
  const message = list.words('loadFailed', { cause: describe(error, list.words) });
  from.dispatchEvent(new CommentErrorEvent(message, error instanceof Failure ? error.code : 'error'));
  return message;
}

/** Answers a press of `<load-more>`. Resolves with a message if it failed. */
export async function loadForReader(
  list: ListController,
  way: Way,
  from: Element,
  isLast: () => boolean,
): Promise<string> {
  const hadFocus = from.contains(document.activeElement);
  try {
    const added = await loadMore(list, way);
    list.host.announce(list.words('loaded', { n: added.length }));
    // The button is gone, so the keyboard carries on from the new comments, unless the reader has moved on.
    const next = added[0] ?? list.host.threads.at(-1);
    const isAdrift = document.activeElement === document.body || from.contains(document.activeElement);
    if (next && hadFocus && isAdrift && isLast()) focusComment(next.element, false);
    return '';
  } catch (error) {
    // Firefox never tries a failed import again, so only the link can help.
    if (error instanceof TypeError && /module/.test(error.message)) throw error;
    return list.signal.aborted ? '' : reportLoadError(list, error, from);
  }
}
