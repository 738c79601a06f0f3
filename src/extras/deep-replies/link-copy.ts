// Makes a comment's Reply link from the pattern of another comment's.
import { twinOf } from '../../markup/merging/twins.js';
import type { Item } from '../../markup/reading/items.js';
import { authorOf } from '../../markup/reading/parts.js';
import { ancestorsOf } from '../../render/dom.js';
import { textNodesOf } from '../../render/text-nodes.js';
import type { Extras } from '../shared/context.js';

/** The names of attributes and URL parameters that may hold a comment's id. The post may have the same id. */
const ABOUT_COMMENT = /^(?!.*post)(.*(comment|reply|parent|below).*|(data-)?id)$/i;
const HAS_NAME = /^(aria-label|title|data-replyto)$/;

/** What differs between the two comments. */
interface Rewriting {
  id(text: string): string;
  /** Undefined if the text lacks the name. */
  name(text: string): string | undefined;
}

/** Replaces the last occurrence of `word` that is not part of a longer word or number. */
function replaceWord(text: string, word: string, replacement: string): string | undefined {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  const pattern = new RegExp(`^(.*)(?<![a-z\\d])${escaped}(?![a-z\\d])`, 's');
  return word && pattern.test(text) ? text.replace(pattern, (_, before) => before + replacement) : undefined;
}

function rewriteUrl(href: string, rewriting: Rewriting): string {
  return href.replace(/([?&])([^=&#]+)=([^&#]*)|#.*/g, (part, mark?: string, name = '', value = '') => {
    if (!mark) return rewriting.id(part);
    return ABOUT_COMMENT.test(name) ? `${mark}${name}=${rewriting.id(value)}` : part;
  });
}

/** A copy without children. Inline scripts are left out: they name the other comment, and the widget moves the form. */
function shellOf(extras: Extras, original: Element, rewriting: Rewriting, label: string): HTMLElement {
  const copy = extras.create(original.localName as 'div', {});
  for (const { name, value } of original.attributes) {
    if (name.startsWith('on') || (name === 'id' && rewriting.id(value) === value)) continue;
    // A CSP may block the `style` attribute, but not the property.
    if (name === 'style') copy.style.cssText = value;
    else if (name === 'href')
      copy.setAttribute(name, /^\s*javascript:/i.test(value) ? '#' : rewriteUrl(value, rewriting));
    else if (HAS_NAME.test(name)) copy.setAttribute(name, rewriting.name(value) ?? label);
    else copy.setAttribute(name, ABOUT_COMMENT.test(name) ? rewriting.id(value) : value);
  }
  return copy;
}

/** The child of `parent` that has the role of `element`. A block theme's groups and columns differ only by their order. */
function counterpartOf(element: Element, parent: Element, rewriting: Rewriting): Element | undefined {
  if (element.id) return [...parent.children].find(({ id }) => id === rewriting.id(element.id));
  const peersIn = (holder: Element | null): Element[] =>
    [...(holder?.children ?? [])].filter((child) => twinOf(element, [child]));
  return peersIn(parent)[peersIn(element.parentElement).indexOf(element)];
}

/** Puts `copy` where `original` stands among its siblings. */
function insertLike(original: Element, copy: Element, holder: Element, rewriting: Rewriting): void {
  for (let next = original.nextElementSibling; next; next = next.nextElementSibling) {
    const twin = next.hasAttribute('data-extra') ? undefined : counterpartOf(next, holder, rewriting);
    if (twin) return twin.before(copy);
  }
  holder.append(copy);
}

/** Gives `item` a link like the one of `model`, in the same wrappers. Returns the outermost element that it has added. */
export function copyReplyLink(extras: Extras, link: HTMLElement, model: Item, item: Item): HTMLElement {
  const { dialect } = extras.discussion;
  const [oldName = '', name = ''] = [model, item].map((each) => authorOf(each, dialect));
  const label = extras.translate('replyTo', { name: name || extras.translate('anonymous') });
  const rewriting: Rewriting = {
    id: (text) => replaceWord(text, model.id, item.id) ?? text,
    name: (text) => replaceWord(text, oldName, name),
  };

  let copy = shellOf(extras, link, rewriting, label);
  copy.append(...link.cloneNode(true).childNodes);
  // A writer may be called "Reply".
  const namesAuthor = link.textContent.trim() !== oldName;
  for (const text of namesAuthor ? textNodesOf(copy) : []) text.data = rewriting.name(text.data) ?? text.data;
  // These make it a Reply link without its script, and inside the comment's text too.
  copy.dataset.commentid = item.id;
  if (!copy.matches(dialect.standardReplyLink)) copy.dataset.reply = '';

  // Goes down the link's wrappers as far as the item has them too. Some themes print them empty.
  const place = model.nodes.findIndex((node) => node.contains(link));
  const wrappers = ancestorsOf(link).filter((wrapper) => !wrapper.contains(model.nodes[place] ?? null));
  let holder: Element = item.nodes[place] ?? item.element;
  for (
    let outer, twin;
    (outer = wrappers.at(-1)) && (twin = counterpartOf(outer, holder, rewriting));
    wrappers.pop()
  )
    holder = twin;
  for (const wrapper of wrappers) {
    const shell = shellOf(extras, wrapper, rewriting, label);
    shell.append(copy);
    copy = shell;
  }
  insertLike(wrappers.at(-1) ?? link, copy, holder, rewriting);
  return copy;
}
