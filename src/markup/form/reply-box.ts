// What a reply changes about the form's box: its place and its title.
import { ancestorsOf, create, holds } from '../../render/dom.js';
import { textNodesOf } from '../../render/text-nodes.js';
import type { Dialect } from '../dialect.js';
import type { Item } from '../reading/items.js';

export interface Place {
  parent: Node;
  before: Node | null;
}

/** Where the form goes: after the comment's own text and before its replies. */
export function placeUnder(item: Item, link: Element | undefined, dialect: Dialect): Place {
  const { nodes, children } = item;
  const element = nodes.at(-1) ?? item.element;
  const firstReply = children[0]?.element;
  const namedId = link?.getAttribute(dialect.replyAttributes.below);
  const named = namedId && element.querySelector(`#${CSS.escape(namedId)}`);
  if (named && !holds(named, firstReply))
    return { parent: named.parentNode ?? element, before: named.nextSibling };
  if (!firstReply || !element.contains(firstReply)) return { parent: element, before: null };

  const holdsOnlyReplies = (block: Element): boolean => !block.contains(element) && !holds(block, link);
  const replies = ancestorsOf(firstReply).findLast(holdsOnlyReplies) ?? firstReply;
  return { parent: replies.parentNode ?? element, before: replies };
}

export interface CancelButton {
  text: string;
  onclick(): void;
  /** Whether the site's own link gets `text` too, as its own speaks of a reply. */
  relabels?: boolean;
}

/** Retitles the box, and offers `cancel` through the site's own link, or else a button. Returns an undo function. */
export function retitle(box: Element, text: string, dialect: Dialect, cancel?: CancelButton): () => void {
  const made: Element[] = [];
  let title = box.querySelector(dialect.formTitle);
  if (!title) {
    title = create('p', { className: dialect.names.titleClass });
    box.prepend(title);
    made.push(title);
  }
  const link = box.querySelector<HTMLElement>(dialect.cancelLink);
  if (cancel && !link) {
    const { text: textContent, onclick } = cancel;
    const button = create('button', {
      className: 'comment-reply-cancel',
      type: 'button',
      textContent,
      onclick,
    });
    title.after(button);
    made.push(button);
  }

  const ownNodes = [...title.childNodes];
  title.replaceChildren(`${text} `, ...ownNodes.filter((node) => node.contains(link)));
  if (link) link.style.display = cancel ? '' : 'none';
  title.toggleAttribute('data-retitled', !!cancel);
  const label = cancel?.relabels && link ? textNodesOf(link).find(({ data }) => data.trim()) : undefined;
  const ownLabel = label?.data ?? '';
  if (label && cancel) label.data = cancel.text;
  return () => {
    if (label) label.data = ownLabel;
    title.removeAttribute('data-retitled');
    // Browser translation may have replaced our text with nodes of its own.
    title.replaceChildren(...ownNodes);
    if (link) link.style.display = 'none';
    for (const element of made) element.remove();
  };
}
