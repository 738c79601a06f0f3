import type { CommentActions } from '../backends/backend.js';
import type { ChangeMap } from '../discussion/changes.js';
import { partOf } from '../markup/reading/parts.js';
import { create } from '../render/dom.js';
import { REPLY_TO } from '../render/reply-to.js';
import { textBlocksOf } from './shared/comment-text.js';
import type { Extras } from './shared/context.js';
import { actionsOf } from './shared/controls.js';

interface Quote {
  /** The quoted comment's id. */
  id: string;
  text: string;
}

function written(text: string, format: CommentActions['format']): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  if (format !== 'markdown') return `<blockquote>${escaped.replaceAll('>', '&gt;')}</blockquote>`;
  return text.replace(/[\\`*_[\]]|<(?=[a-z/!])/gi, '\\$&').replace(/^/gm, '> ');
}

/** The selected text with each image replaced by its `alt`, which keeps emoji. Undefined if it has no images. */
function withAltTexts(range: Range): string | undefined {
  const copy = create('div');
  copy.append(range.cloneContents());
  if (!copy.querySelector('img[alt]')) return undefined;
  for (const part of copy.querySelectorAll('img,iframe,video,audio'))
    part.replaceWith(part.getAttribute('alt') ?? '');
  // `innerText` has line breaks only for rendered elements.
  document.body.append(copy);
  const text = copy.innerText;
  copy.remove();
  return text;
}

export function start(extras: Extras): void {
  const { discussion, signal } = extras;
  let quote: Quote | undefined;

  const selected = (): Quote | undefined => {
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return undefined;
    const range = selection.getRangeAt(0);
    const item = [...discussion.items().values()].findLast(({ element }) =>
      element.contains(range.startContainer),
    );
    const line = item && partOf(item, `.${REPLY_TO}`);
    // The line that says whom the comment answers is not its writer's text.
    if (line && range.intersectsNode(line)) range.setStartAfter(line);
    const blocks = item ? textBlocksOf(item, discussion.dialect) : [];
    const isInText = (node: Node): boolean => blocks.some((block) => block.contains(node));
    const last = blocks.at(-1);
    if (!item || !last || !isInText(range.startContainer)) return undefined;
    // A triple click selects up to the start of whatever comes next.
    if (!isInText(range.endContainer)) range.setEnd(last, last.childNodes.length);
    const text = (withAltTexts(range) ?? String(selection)).trim();
    return text ? { id: item.id, text } : undefined;
  };

  /** Clicking a link, or tabbing to it, may clear the selection before the reply opens. */
  const remember = ({ type, target }: Event): void => {
    const isOnReply = target instanceof Element && !!target.closest('a,button');
    // The end of a drag fires a click too, and the reader may still be selecting.
    if (type === 'click' && !isOnReply) return;
    quote = type === 'pointerdown' && !isOnReply ? undefined : (selected() ?? quote);
  };
  for (const type of ['pointerdown', 'keydown', 'click'])
    addEventListener(type, remember, { signal, capture: true });

  const onReply = ({ parent, append }: ChangeMap['replyOpened']): void => {
    const text = quote?.id === parent && quote.text;
    if (text) actionsOf(extras).then(({ format }) => append(written(text, format)), console.warn);
    quote = undefined;
  };
  discussion.on('replyOpened', onReply, signal);
}
