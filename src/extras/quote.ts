import type { CommentActions } from '../backends/backend.js';
import { holds } from '../render/dom.js';
import type { Extras } from './shared/context.js';
import { actionsOf, textOf } from './shared/controls.js';

interface Quote {
  /** The comment that it is from. */
  id: string;
  text: string;
}

function written(text: string, format: CommentActions['format']): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  if (format !== 'markdown') return `<blockquote>${escaped.replaceAll('>', '&gt;')}</blockquote>`;
  return text.replace(/[\\`*_[\]]|<(?=[a-z/!])/gi, '\\$&').replace(/^/gm, '> ');
}

export function start(extras: Extras): void {
  const { discussion, signal } = extras;
  let quote: Quote | undefined;

  const selected = (): Quote | undefined => {
    const selection = getSelection();
    if (!selection || selection.isCollapsed) return undefined;
    const start = selection.getRangeAt(0).startContainer;
    const item = [...discussion.items().values()].findLast(({ element }) => element.contains(start));
    const words = item && textOf(item, discussion.dialect);
    if (!item || !holds(words, start)) return undefined;
    // A triple click selects up to the start of whatever comes next.
    const isInside = holds(words, selection.getRangeAt(0).endContainer);
    if (!isInside && words) selection.getRangeAt(0).setEnd(words, words.childNodes.length);
    const text = String(selection).trim();
    return text ? { id: item.id, text } : undefined;
  };

  /** Pressing a link, or tabbing to it, may end the selection before the reply opens. */
  const remember = ({ type, target }: Event): void => {
    const isOnReply = target instanceof Element && !!target.closest('a,button');
    // The end of a drag is a click too, and the reader may still be selecting.
    if (type === 'click' && !isOnReply) return;
    quote = type === 'pointerdown' && !isOnReply ? undefined : (selected() ?? quote);
  };
  for (const type of ['pointerdown', 'keydown', 'click'])
    addEventListener(type, remember, { signal, capture: true });

  const insert = async (form: HTMLFormElement, text: string): Promise<void> => {
    const { format } = await actionsOf(discussion);
    discussion.append(form, written(text, format));
  };
  const onReply = ({ form, parent }: { form: HTMLFormElement; parent: string }): void => {
    if (quote?.id === parent) insert(form, quote.text).catch(console.warn);
    quote = undefined;
  };
  discussion.on('replyOpened', onReply, signal);
}
