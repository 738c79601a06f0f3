class CommentEvent extends Event {
  constructor(type: string, cancelable = false) {
    super(type, { bubbles: true, composed: true, cancelable });
  }
}

/** A comment is about to be sent. Cancel the event to stop it, or change `formData`. */
export class CommentSubmitEvent extends CommentEvent {
  readonly #holds: Promise<unknown>[];

  constructor(
    readonly formData: FormData,
    holds: Promise<unknown>[] = [],
  ) {
    super('comment-submit', true);
    this.#holds = holds;
  }

  /** Delays the post until `promise` is fulfilled. If it rejects, the error's message is shown and nothing is sent. */
  waitUntil(promise: Promise<unknown>): void {
    this.#holds.push(promise);
  }
}

/** The reader's comment is stored and shown. `held` is true if it awaits moderation. */
export class CommentPostedEvent extends CommentEvent {
  constructor(
    readonly id: string,
    readonly element: HTMLElement | undefined,
    readonly held: boolean,
  ) {
    super('comment-posted');
  }
}

/** Posting or loading failed. `message` is what the reader sees, and `code` identifies the cause for scripts. */
export class CommentErrorEvent extends CommentEvent {
  constructor(
    readonly message: string,
    readonly code: string,
  ) {
    super('comment-error');
  }
}

/** The form has moved under the comment with the id `parent`. */
export class CommentReplyEvent extends CommentEvent {
  constructor(readonly parent: string) {
    super('comment-reply');
  }
}

/** The reader cancelled the reply to `parent`, and the form is back in its place. */
export class CommentReplyCancelEvent extends CommentEvent {
  constructor(readonly parent: string) {
    super('comment-reply-cancel');
  }
}

/** One sanitized comment is about to be inserted. Listeners may change `element`. */
export class CommentRenderEvent extends CommentEvent {
  constructor(
    readonly id: string,
    readonly element: HTMLElement,
  ) {
    super('comment-render');
  }
}

/** Comments were inserted into the list. */
export class CommentsAddedEvent extends CommentEvent {
  constructor(readonly elements: HTMLElement[]) {
    super('comments-added');
  }
}

/** A comment has changed, and `element` has replaced its old element. */
export class CommentUpdatedEvent extends CommentEvent {
  constructor(
    readonly id: string,
    readonly element: HTMLElement,
  ) {
    super('comment-updated');
  }
}

/** A comment was removed from the list, as the server no longer shows it there. */
export class CommentRemovedEvent extends CommentEvent {
  constructor(readonly id: string) {
    super('comment-removed');
  }
}

declare global {
  interface HTMLElementEventMap extends CommentEventMap {}
  interface DocumentEventMap extends CommentEventMap {}
}

export interface CommentEventMap {
  'comment-submit': CommentSubmitEvent;
  'comment-posted': CommentPostedEvent;
  'comment-received': Event;
  'comment-preview': Event;
  'comment-error': CommentErrorEvent;
  'comment-reply': CommentReplyEvent;
  'comment-reply-cancel': CommentReplyCancelEvent;
  'comment-render': CommentRenderEvent;
  'comments-added': CommentsAddedEvent;
  'comment-updated': CommentUpdatedEvent;
  'comment-removed': CommentRemovedEvent;
  'comments-paging': Event;
}
