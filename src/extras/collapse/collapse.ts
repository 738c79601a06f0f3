import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { isList, outermostTarget } from '../../render/dom.js';
import { adoptStyles } from '../../render/styles.js';
import type { Extras } from '../shared/context.js';
import { lineOf } from '../shared/line/lines.js';
import css from './collapse.css?inline';

const COLLAPSED = 'comment-collapsed';

interface Toggle {
  button: HTMLElement;
  isOpen: boolean;
}

function countReplies({ children }: Item): number {
  return children.reduce((sum, child) => sum + 1 + countReplies(child), 0);
}

/** The list that holds a comment's replies, or the replies themselves where they have none. */
function replyBlocks({ element, children }: Item, dialect: Dialect): Element[] {
  const holder = children[0]?.element.parentElement;
  const hasOwnList = !!holder && holder !== element && (isList(holder) || holder.matches(dialect.replies));
  return hasOwnList ? [holder] : children.flatMap((child) => child.nodes);
}

/** The browser's search finds what is hidden in this way, and opens it. */
function setHidden(block: Element, isHidden: boolean): void {
  block.classList.toggle(COLLAPSED, isHidden);
  if (isHidden) block.setAttribute('hidden', 'onbeforematch' in block ? 'until-found' : '');
  else block.removeAttribute('hidden');
}

export function start(extras: Extras): void {
  adoptStyles(css);
  const { discussion, settings, words, signal } = extras;
  const { dialect } = discussion;
  const toggles = new Map<string, Toggle>();

  const createToggle = ({ id, parent }: Item): Toggle => {
    const toggle: Toggle = {
      button: extras.button('comment-toggle', () => setOpen(discussion.items().get(id), !toggle.isOpen)),
      isOpen: settings.collapsible !== 'collapsed' || !!parent,
    };
    toggles.set(id, toggle);
    return toggle;
  };

  const show = (item: Item): void => {
    const blocks = replyBlocks(item, dialect);
    const [first] = blocks;
    if (!first) return toggles.has(item.id) ? lineOf(extras, item).set('toggle', []) : undefined;
    const { button, isOpen } = toggles.get(item.id) ?? createToggle(item);
    const label = words(isOpen ? 'hideReplies' : 'showReplies', { n: countReplies(item) });
    const line = lineOf(extras, item);
    // The comment may have been replaced by a newer copy.
    if (!line.controls.includes(button)) line.set('toggle', [button]);
    if (button.textContent !== label) {
      button.textContent = label;
      line.onChange(line);
    }
    button.ariaExpanded = String(isOpen);
    for (const block of blocks) if (block.classList.contains(COLLAPSED) === isOpen) setHidden(block, !isOpen);
  };

  const setOpen = (item: Item | undefined, isOpen: boolean): void => {
    const toggle = item && toggles.get(item.id);
    if (!toggle) return;
    toggle.isOpen = isOpen;
    show(item);
  };

  /** Opens the threads that hide `node`, and tells whether there were any. */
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

  // A link to the address that the page already has fires no hashchange.
  const onClick = ({ target }: Event): void => {
    if ((target as Element).closest('a')?.href === location.href) followHash();
  };

  extras.onChange(() => discussion.items().forEach(show));
  followHash();
  reveal(discussion.form);
  addEventListener('hashchange', followHash, { signal });
  const page = outermostTarget(discussion.host);
  page.addEventListener('click', onClick, { signal });
  page.addEventListener('comment-reveal', ({ target }) => reveal(target as Element), { signal });
  page.addEventListener('beforematch', ({ target }) => reveal(target as Element), { signal, capture: true });
  discussion.on('replyOpened', ({ form }) => reveal(form), signal);
  extras.onStop(() => {
    for (const block of discussion.root?.querySelectorAll(`.${COLLAPSED}`) ?? []) setHidden(block, false);
  });
}
