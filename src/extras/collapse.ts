import type { Item } from '../markup/items.js';
import { adoptStyles } from '../render/styles.js';
import css from './collapse.css?inline';
import type { Extras } from './extras.js';

const COLLAPSED = 'comment-collapsed';

function countReplies({ children }: Item): number {
  return children.reduce((sum, child) => sum + 1 + countReplies(child), 0);
}

/** The list that holds a comment's replies, or the replies themselves where they have none. */
function replyBlocks({ element, children }: Item): Element[] {
  const holder = children[0]?.element.parentElement;
  return holder && holder !== element && holder.matches('ol,ul,.children')
    ? [holder]
    : children.map((child) => child.element);
}

export function start(extras: Extras): void {
  adoptStyles(css);
  const { list, words, signal } = extras;
  const startsClosed = list.getAttribute('collapsible') === 'collapsed';
  const threads = new Map<string, { button: HTMLElement; isOpen: boolean }>();

  const show = (item: Item): void => {
    const [first] = replyBlocks(item);
    if (!first) return;
    let thread = threads.get(item.id);
    if (!thread) {
      const button = extras.button('comment-toggle', () =>
        setOpen(list.items().get(item.id), !threads.get(item.id)?.isOpen),
      );
      threads.set(item.id, (thread = { button, isOpen: !startsClosed || !!item.parent }));
      if (item.element.contains(first)) first.before(button);
      else item.element.append(button);
    }
    const { button, isOpen } = thread;
    const label = words(isOpen ? 'hideReplies' : 'showReplies', { n: countReplies(item) });
    if (button.textContent !== label) button.textContent = label;
    button.ariaExpanded = `${isOpen}`;
    for (const block of replyBlocks(item)) block.classList.toggle(COLLAPSED, !isOpen);
  };

  const setOpen = (item: Item | undefined, isOpen: boolean): void => {
    const thread = item && threads.get(item.id);
    if (!thread) return;
    thread.isOpen = isOpen;
    show(item);
  };

  /** Opens the threads that hide `node`, and tells whether there were any. */
  const reveal = (node: Element | null): boolean => {
    if (!node?.closest(`.${COLLAPSED}`)) return false;
    for (const item of list.items().values())
      if (replyBlocks(item).some((block) => block.contains(node))) setOpen(item, true);
    return true;
  };

  const follow = (hash: string): void => {
    const target = document.getElementById(hash.slice(1));
    if (reveal(target)) target?.scrollIntoView();
  };

  extras.onChange(() => list.items().forEach(show));
  follow(location.hash);
  reveal(list.form ?? null);
  addEventListener('hashchange', () => follow(location.hash), { signal });
  // A link to the address that the page already has fires no hashchange.
  addEventListener(
    'click',
    ({ target }) => (target as Element).closest('a')?.href === location.href && follow(location.hash),
    { signal },
  );
  for (const type of ['comment-reveal', 'comment-reply']) {
    addEventListener(type, ({ target }) => reveal(target as Element) || reveal(list.form ?? null), {
      signal,
    });
  }
  extras.onStop(() => list.items().forEach((item) => setOpen(item, true)));
}
