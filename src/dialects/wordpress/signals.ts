// Tells other scripts what happens, through the signals that they already wait for: those of jQuery,
// of endless scrolling, and of the Ajaxify Comments plugin.

/** As much of jQuery as is used here. */
type JQuery = (target: unknown) => { trigger(type: string, values?: unknown[]): void };

function withJQuery(target: unknown): ReturnType<JQuery> | undefined {
  return (window as { jQuery?: JQuery }).jQuery?.(target);
}

function fire(type: string, detail: object): void {
  document.dispatchEvent(new CustomEvent(type, { detail }));
}

function addressOf(commentId?: string): string {
  return location.href.replace(/#.*/, '') + (commentId ? `#comment-${commentId}` : '');
}

export function signalSubmit(): void {
  fire('wpacBeforeSubmitComment', { dom: withJQuery(document) });
}

export function signalPosted(id: string, unapproved: boolean): void {
  fire('wpacAfterPostComment', { commentUrl: addressOf(id), unapproved });
}

/** `ownId` names the reader's own comment, where the update brings that. */
export function signalComingUpdate(ownId?: string): void {
  fire('wpacBeforeUpdateComments', { commentUrl: addressOf(ownId), newDom: withJQuery(document.body) });
}

export function signalUpdate(ownId?: string): void {
  fire('wpacAfterUpdateComments', { commentUrl: addressOf(ownId), newDom: withJQuery(document.body) });
  const request = { readyState: 4, status: 200, responseText: '', getResponseHeader: () => null };
  try {
    withJQuery(document)?.trigger('ajaxComplete', [request, { url: addressOf(), type: 'GET', data: '' }]);
    withJQuery(document.body)?.trigger('post-load', [{}]);
  } catch (error) {
    // jQuery passes a listener's error on, and that must not turn a post into a failure.
    console.error(error);
  }
}
