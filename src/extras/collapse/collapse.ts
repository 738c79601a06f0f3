import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { isList, outermostTarget } from '../../render/dom.js';
import type { Extras } from '../shared/context.js';
import { lineOf } from '../shared/line/lines.js';

export { default as styles } from './collapse.css?inline';

const COLLAPSED = 'comment-collapsed';

function countReplies({ children }: Item): number {
  return children.reduce((sum, child) => sum + 1 + countReplies(child), 0);
}

/** The list element around a comment's replies, or the replies themselves if there is no such list. */
function replyBlocks({ element, children }: Item, dialect: Dialect): Element[] {
  const holder = children[0]?.element.parentElement;
  const hasOwnList = !!holder && holder !== element && (isList(holder) || holder.matches(dialect.replies));
  return hasOwnList ? [holder] : children.flatMap((child) => child.nodes);
}

/** `hidden="until-found"` lets find-in-page match the block and open it. */
function setHidden(block: Element, isHidden: boolean): void {
  block.classList.toggle(COLLAPSED, isHidden);
  if (isHidden) block.setAttribute('hidden', 'onbeforematch' in block ? 'until-found' : '');
  else block.removeAttribute('hidden');
}

export function start(extras: Extras): void {
  const { discussion, settings, translate, signal } = extras;
  const { dialect } = discussion;
  /** The reader's open/closed choices, by id so that they survive a comment's replacement. */
  const chosen = new Map<string, boolean>();
  const buttons = new WeakMap<Element, HTMLElement>();

  const isOpen = ({ id, parent }: Item): boolean =>
    chosen.get(id) ?? (settings.collapsible !== 'collapsed' || !!parent);

  const showReplies = (item: Item): void => {
    const isHidden = !isOpen(item);
    for (const block of replyBlocks(item, dialect))
      if (block.classList.contains(COLLAPSED) !== isHidden) setHidden(block, isHidden);
  };

  const toggle = (id: string): void => {
    const item = discussion.items().get(id);
    if (item) setOpen(item, !isOpen(item));
  };

  const createButton = ({ id, element }: Item): HTMLElement => {
    const button = extras.button('comment-toggle', () => toggle(id));
    buttons.set(element, button);
    return button;
  };

  const showButton = (item: Item): void => {
    if (item.children.length === 0) {
      if (buttons.delete(item.element)) lineOf(extras, item).set('toggle', []);
      return;
    }
    const button = buttons.get(item.element) ?? createButton(item);
    const label = translate(isOpen(item) ? 'hideReplies' : 'showReplies', { n: countReplies(item) });
    const line = lineOf(extras, item);
    if (!line.controls.includes(button)) line.set('toggle', [button]);
    if (button.textContent !== label) {
      button.textContent = label;
      line.onChange(line);
    }
    button.ariaExpanded = String(isOpen(item));
  };

  const setOpen = (item: Item, open: boolean): void => {
    chosen.set(item.id, open);
    showReplies(item);
    showButton(item);
  };

  const openAll = (): void => {
    for (const block of discussion.root?.querySelectorAll(`.${COLLAPSED}`) ?? []) setHidden(block, false);
  };

  /** Opens the threads that hide `node`. Returns whether there were any. */
  const reveal = (node?: Element | null): boolean => {
    if (!node?.closest(`.${COLLAPSED}`)) return false;
    for (const item of discussion.items().values()) {
      if (replyBlocks(item, dialect).some((block) => block.contains(node))) setOpen(item, true);
    }
    return true;
  };

  const followHash = (): void => {
    const target = document.getElementById(location.hash.slice(1));
    if (reveal(target)) target?.scrollIntoView();
  };

  // A link to the current URL fires no hashchange.
  const onClick = ({ target }: Event): void => {
    if ((target as Element).closest('a')?.href === location.href) followHash();
  };

  // A saved copy of the page may have collapsed threads.
  openAll();
  // Distant threads collapse now too, so the page's height does not change while the reader scrolls.
  extras.onChange(() => {
    for (const item of discussion.items().values()) if (!isOpen(item)) showReplies(item);
    for (const item of extras.reached) {
      showReplies(item);
      showButton(item);
    }
  });
  extras.onNear((items) => items.forEach(showButton));
  followHash();
  reveal(discussion.form);
  addEventListener('hashchange', followHash, { signal });
  const page = outermostTarget(discussion.host);
  page.addEventListener('click', onClick, { signal });
  page.addEventListener('comment-reveal', ({ target }) => reveal(target as Element), { signal });
  page.addEventListener('beforematch', ({ target }) => reveal(target as Element), { signal, capture: true });
  discussion.on('replyOpened', ({ form }) => reveal(form), signal);
  extras.onStop(openAll);
}
