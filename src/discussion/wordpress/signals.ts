// Fires the events that other scripts already listen for: those of jQuery, infinite scroll and the Ajaxify Comments plugin.
import type { ChangeMap, Changes } from '../changes.js';

/** As much of jQuery as is used here. */
type JQuery = (target: unknown) => { trigger(type: string, values?: unknown[]): void };

function withJQuery(target: unknown): ReturnType<JQuery> | undefined {
  return (window as { jQuery?: JQuery }).jQuery?.(target);
}

function fire(type: string, detail: object): void {
  document.dispatchEvent(new CustomEvent(type, { detail }));
}

function urlOf(commentId?: string): string {
  return location.href.replace(/#.*/, '') + (commentId ? `#comment-${commentId}` : '');
}

function signalUpdate({ ownId }: ChangeMap['changed']): void {
  fire('wpacAfterUpdateComments', { commentUrl: urlOf(ownId), newDom: withJQuery(document.body) });
  const request = { readyState: 4, status: 200, responseText: '', getResponseHeader: () => null };
  try {
    withJQuery(document)?.trigger('ajaxComplete', [request, { url: urlOf(), type: 'GET', data: '' }]);
    withJQuery(document.body)?.trigger('post-load', [{}]);
  } catch (error) {
    // jQuery rethrows a listener's error, which would then be reported as ours.
    console.error(error);
  }
}

/** Keeps comment-reply.js from moving the form for the current click, which still reaches every listener. */
function muteReplyScript(): void {
  const page = window as { addComment?: { moveForm?: unknown; muted?: boolean } };
  const script = page.addComment;
  if (script?.muted) return;
  page.addComment = { ...script, muted: true, moveForm: () => false };
  setTimeout(() => (page.addComment = script));
}

const followed = new WeakSet<Changes>();

/** The listeners last as long as the discussion, since a list may restart while a post is in flight. */
export function signalChanges(changes: Changes): void {
  if (followed.has(changes)) return;
  followed.add(changes);
  changes.on('requesting', () => fire('wpacBeforeSubmitComment', { dom: withJQuery(document) }));
  changes.on('posted', ({ id, held }) =>
    fire('wpacAfterPostComment', { commentUrl: urlOf(id), unapproved: held }),
  );
  changes.on('changing', ({ ownId }) =>
    fire('wpacBeforeUpdateComments', { commentUrl: urlOf(ownId), newDom: withJQuery(document.body) }),
  );
  changes.on('changed', signalUpdate);
  changes.on('replyOpened', muteReplyScript);
}
