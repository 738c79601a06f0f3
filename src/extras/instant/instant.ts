// Shows a placeholder with the reader's text while the post is in flight. It has no id, so it is never read as a comment.
import type { ChangeMap } from '../../discussion/changes.js';
import type { Discussion } from '../../discussion/discussion.js';
import { answeredOf, isDeepest } from '../../markup/reading/answered.js';
import type { Item } from '../../markup/reading/items.js';
import { authorOf, partOf } from '../../markup/reading/parts.js';
import { isPinned } from '../../markup/reading/states.js';
import { create, isList } from '../../render/dom.js';
import { REPLY_TO, replyToLine } from '../../render/reply-to.js';
import { adoptStyles } from '../../render/styles.js';
import { repliesBeside } from '../../thread/answers.js';
import { byPinning } from '../../thread/tree.js';
import { galleryOf } from '../pictures/gallery.js';
import { firstTextBlockOf } from '../shared/comment-text.js';
import type { Extras } from '../shared/context.js';
import css from './instant.css?inline';

const LEFT_OUT = `[data-extra],[data-rendered],form,script,iframe,button,[class*=awaiting-],.comment-pictures,.${REPLY_TO}`;
const KEPT_ATTRIBUTE = /^(class|style|dir|width|height)$/;

function paragraphsOf({ text, pictures }: ChangeMap['sending']): HTMLElement[] {
  const parts = text.trim().split(/\n[^\S\n]*\n/);
  const paragraphs = parts.map((textContent) =>
    create('p', { className: 'comment-pending-text', dir: 'auto', textContent }),
  );
  return [...paragraphs, ...galleryOf(pictures)];
}

/** Copies an element's structure and classes, without ids, link targets or image sources. */
function outlineOf(element: Element, isLeftOut: (part: Element) => boolean): HTMLElement {
  const copy = document.createElement(element.matches('img,svg') ? 'img' : element.localName);
  for (const { name, value } of element.attributes) {
    // A CSP may block the `style` attribute, but not the property.
    if (name === 'style') copy.style.cssText = value;
    else if (KEPT_ATTRIBUTE.test(name)) copy.setAttribute(name, value);
  }
  for (const node of element.matches('svg') ? [] : element.childNodes) {
    if (node instanceof Text) copy.append(node.data);
    else if (node instanceof Element && !isLeftOut(node)) copy.append(outlineOf(node, isLeftOut));
  }
  return copy;
}

/** Copies one of the site's comments, with the reader's name and text. Undefined if either has no element of its own. */
function modelledOn(
  model: Item,
  { dialect }: Discussion,
  sending: ChangeMap['sending'],
  note: string,
): HTMLElement | undefined {
  const isLeftOut = (part: Element): boolean =>
    part.matches(`${LEFT_OUT},${dialect.formBox}`) ||
    model.children.some(({ element }) => part.contains(element));
  const element = outlineOf(model.element, isLeftOut);
  const copy = { element, children: [] };
  const [name, body] = [partOf(copy, dialect.bareName), firstTextBlockOf(copy, dialect)];
  if (!name || !body || body.contains(name) || model.nodes.length > 1) return undefined;

  const mark = partOf(copy, 'time') ?? name.appendChild(create('span'));
  name.replaceChildren(sending.author || '\u00a0', ...(name.contains(mark) ? [' ', mark] : []));
  mark.textContent = note;
  mark.classList.add('comment-pending-note');
  body.replaceChildren(...paragraphsOf(sending));
  // The rest belongs to the copied comment. It keeps its space, so nothing moves when the real comment arrives.
  const shown: Element[] = [name, mark, body];
  const conceal = (block: Element): void => {
    for (const part of block.querySelectorAll<HTMLElement>(':scope>*')) {
      if (!shown.some((each) => part.contains(each))) part.style.visibility = 'hidden';
      else if (!shown.includes(part)) conceal(part);
    }
  };
  conceal(element);
  element.className = element.className.replace(
    /\b(bypostauthor|byuser|comment-(flash|new|pinned|author-\S+))\b/g,
    '',
  );
  return element;
}

function plainItem(tag: string, sending: ChangeMap['sending'], note: string): HTMLElement {
  const element = document.createElement(tag);
  const heading = create('p');
  heading.append(
    create('b', { textContent: sending.author }),
    ' ',
    create('span', { className: 'comment-pending-note', textContent: note }),
  );
  element.append(heading, ...paragraphsOf(sending));
  return element;
}

/** Inserts the item where a new comment goes. Returns the outermost element added. */
function place(element: HTMLElement, discussion: Discussion, form: Element, parent?: Item): Element {
  const { root, threads, dialect, shown } = discussion;
  const lastOf = (siblings: Item[]): Element | undefined => {
    const last = siblings.at(-1);
    const next = last?.nodes.at(-1)?.nextElementSibling;
    // The last comment's replies may be in the next sibling.
    return next?.contains(last?.children[0]?.element ?? null) ? next : last?.nodes.at(-1);
  };
  const before = lastOf(parent?.children ?? threads);
  const [first] = byPinning(threads, isPinned).others;
  if (!parent && shown?.model.sorting === 'desc' && first) first.nodes[0]?.before(element);
  else if (before) before.after(element);
  else if (!parent) (form.closest(dialect.formBox) ?? form).before(element);
  else if (root && isList(root) && element.localName === 'li') {
    const replies = parent.element.appendChild(document.createElement(root.localName));
    replies.className = dialect.names.repliesClass;
    replies.append(element);
    return replies;
  } else parent.nodes.at(-1)?.append(element);
  return element;
}

/** Inserts the item after a comment on the deepest level and its replies, with the line that names that comment. */
function placeBeside(element: HTMLElement, { discussion, translate }: Extras, answered: Item): Element {
  const siblings = discussion.items().get(answered.parent)?.children ?? discussion.threads;
  const last = repliesBeside(siblings, siblings.indexOf(answered), answeredOf).at(-1) ?? answered;
  const line = replyToLine(authorOf(answered, discussion.dialect) ?? '', '', translate);
  line.querySelector('a')?.removeAttribute('href');
  element.querySelector('.comment-pending-text')?.before(line);
  last.nodes.at(-1)?.after(element);
  return element;
}

export function start(extras: Extras): void {
  const { discussion, translate, signal } = extras;
  let shown: Element | undefined;

  const show = (sending: ChangeMap['sending']): void => {
    const { form, text } = sending;
    if (form !== extras.formAccess?.form || !text.trim()) return;
    adoptStyles(css);
    const items = [...discussion.items().values()].filter(
      ({ element }) => !element.matches(discussion.dialect.ping),
    );
    const parent = items.find(({ id }) => id === sending.parent);
    const isBeside = !!parent && isDeepest(parent);
    const depth = (parent?.depth ?? 0) + (isBeside ? 0 : 1);
    const model = items.findLast((item) => item.depth === depth) ?? parent;
    const element =
      (model && modelledOn(model, discussion, sending, translate('sending'))) ??
      plainItem(model?.element.localName === 'li' ? 'li' : 'div', sending, translate('sending'));
    element.className = `${element.className.replace(/\bdepth-\d+/, `depth-${depth}`)} comment-pending`;
    shown = isBeside ? placeBeside(element, extras, parent) : place(element, discussion, form, parent);
    // Scrolls as for the posted comment, so that both appear in the same place.
    element.scrollIntoView({
      block: element.offsetHeight < innerHeight ? 'center' : 'start',
      behavior: 'instant',
    });
  };
  const remove = (): void => shown?.remove();

  discussion.on('sending', show, signal);
  discussion.on('settling', remove, signal);
  extras.onStop(remove);
}
