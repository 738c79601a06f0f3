import { COMMENT_TEXT } from '../markup/items.js';

/**
 * Calls `handle` for a form's submit event after every other listener has run, wherever and whenever
 * that was added, so that their fields are sent and their veto holds.
 */
export function afterOtherListeners(event: Event, handle: () => void): void {
  const done = new AbortController();
  const last = (current: Event): void => {
    if (current !== event || !(event.cancelBubble || event.currentTarget === window)) return;
    done.abort();
    if (!event.defaultPrevented) handle();
  };
  for (const node of event.composedPath()) node.addEventListener(event.type, last, { signal: done.signal });
  setTimeout(() => done.abort());
}

/** The reply link that a plain click hit. */
export function clickedReplyLink(event: MouseEvent): HTMLElement | undefined {
  const link = (event.target as Element).closest<HTMLElement>(
    '.comment-reply-link,[data-reply],[onclick*=moveForm],[href*=replytocom]',
  );
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey);
  // A commenter can write a link, but cannot give it these attributes.
  const isGenuine = link?.matches(link.closest(COMMENT_TEXT) ? '[data-commentid]' : ':not([rel~=ugc])');
  return link && isPlain && isGenuine ? link : undefined;
}

/** Keeps WordPress's comment-reply.js from moving the form for this click, which still reaches everyone. */
export function muteCommentReplyScript(): void {
  const page = window as { addComment?: { moveForm?: unknown; muted?: boolean } };
  const script = page.addComment;
  if (script?.muted) return;
  page.addComment = { ...script, muted: true, moveForm: () => false };
  setTimeout(() => (page.addComment = script));
}
