import type { PropertyValues } from '@lit/reactive-element';
import type { CommentBackend, CommentSource } from '../backends/backend.js';
import { followsPage } from '../backends/names.js';
import type { ListSettings, SourceSettings } from '../backends/settings.js';
import { Discussion } from '../discussion/discussion.js';
import { takeSavedPlace } from '../discussion/list/saved-place.js';
import { loadLocating } from '../discussion/open-session.js';
import { LIST_EXTRAS, startExtras } from '../extras/table.js';
import type { Item } from '../markup/reading/items.js';
import type { RenderComment } from '../render/template.js';
import { whenNear } from '../render/when-near.js';
import { createAnnouncer } from './announcer.js';
import {
  AttachedElement,
  nameOrObject,
  property,
  switchOrString,
  switchWithValue,
} from './attached-element.js';
import { SOURCES_CHANGED, type CommentSourceElement } from './comment-source.js';
import {
  CommentErrorEvent,
  CommentRemovedEvent,
  CommentRenderEvent,
  CommentsAddedEvent,
  CommentUpdatedEvent,
} from './events.js';
import { followLink } from './follow-link.js';

/**
 * A discussion's comments. It reads server-rendered comments or renders them from data, and merges new ones in.
 *
 * @tag comment-list
 * @fires {CommentRenderEvent} comment-render - One sanitized comment is about to be inserted. Has `id` and `element`.
 * @fires {CommentsAddedEvent} comments-added - Comments were inserted. Has `elements`.
 * @fires {CommentUpdatedEvent} comment-updated - A comment and its replies were reloaded from the server. Has `id` and `element`.
 * @fires {CommentRemovedEvent} comment-removed - A comment was removed from the list. Has `id`.
 * @fires {Event} comments-paging - The list, or what is left to load, may have changed.
 * @fires {CommentErrorEvent} comment-error - The first load or a sort failed. Has `message` and `code`.
 * @cssprop --comment-flash-color - The highlight color of a new comment: translucent yellow by default.
 * @cssprop --comment-flash-duration - How long the highlight takes to fade: `2s` by default.
 * @cssprop --comment-accent-color - The background color of the "new" badge and buttons. Defaults to the color of the form's submit button.
 * @cssprop --comment-accent-text-color - The text color of the "new" badge and buttons.
 */
export class CommentList extends AttachedElement implements ListSettings {
  /** `asc` for oldest first, `desc` for newest first. Detected from the markup by default. */
  @property() order?: string;
  /** `waline` or `isso`, with the server's URL as `src`, or a network such as `mastodon`, as on `<comment-source>`. As a property, also your own `CommentBackend`. */
  @property({ converter: nameOrObject }) backend?: string | CommentBackend;
  /** The URL of a JSON array of comments. With `post`, a WordPress comments endpoint. With `backend`, that backend's server. */
  @property() src?: string;
  /** The id of the post whose comments are requested from `src`. With `backend`, the post's key, which defaults to the current page's. */
  @property() post?: string;
  /** With a network as `backend`: the ids or URLs of the replies to hide. */
  @property() hide?: string;
  /** Treats a missing file at `src` as having no comments, instead of as an error. */
  @property({ type: Boolean }) optional?: boolean;
  /** Comments set by a script, as objects in WordPress's REST format or as raw rows. They are merged with any others by date. */
  @property({ attribute: false }) comments?: unknown[];
  /** Your own source of comments, instead of `src`. */
  @property({ attribute: false }) source?: CommentSource;
  /** A function that renders the content of each comment that arrives as data. */
  @property({ attribute: false }) renderComment?: RenderComment;
  /** A CSS selector for the element with the server's pagination links, if they are not detected automatically. */
  @property() pagination?: string;
  /** The number of threads per page from `src` or `source`: 20 by default, and all for a plain array. */
  @property({ type: Number }) perPage?: number;
  /** `newest` or `oldest`: which comments load first from data. By default, those at the top of the list. */
  @property() firstPage?: string;
  /** Set it to `html` if `src` responds with `{html, count}`, where `html` holds the rendered comments. */
  @property() format?: string;
  /** The total number of comments. If the server-rendered page already has them all, no button offers more from `src`. */
  @property({ type: Number }) total?: number;
  /** A WordPress REST nonce for `src`. If it has expired, comments are loaded as for a guest. */
  @property() wpNonce?: string;
  /** Deeper replies are shown at this depth: 10 by default, 100 at most. */
  @property({ type: Number }) maxDepth?: number;
  /** Puts the newest reply first. */
  @property({ type: Boolean }) reverseChildren?: boolean;
  /** The list's HTML element: `ol` (the default), `ul` or `div`. */
  @property() listStyle?: string;
  /** The type of comments to show: `all` (the default), `comment`, `pingback`, `trackback` or `pings`. */
  @property() type?: string;
  /** Shows each pingback or trackback as one line. */
  @property({ type: Boolean }) shortPing?: boolean;
  /** The avatar size in pixels: 48 by default, and 0 for no avatars. */
  @property({ type: Number }) avatarSize?: number;
  /** Extra fields to show beside the author, such as `meta.city`. */
  @property() authorFields?: string;
  /** The user id of the post's author, whose comments get a class of their own. */
  @property({ type: Number }) postAuthor?: number;
  /** The text of the reply link. */
  @property() replyText?: string;
  /** The text of the reply link when the form has `must-log-in`. */
  @property() loginText?: string;
  /** The heading when there are no comments. */
  @property() countZero?: string;
  /** The heading for one comment. */
  @property() countOne?: string;
  /** The heading for several comments, with `{n}` for the number. */
  @property() countMany?: string;
  /** A CSS selector for each comment, if their ids are not `comment-N`. A comment's id is then its `data-comment-id`, its `data-id` or the number at the end of its `id`. */
  @property() item?: string;
  /** A CSS selector for the comment count, if it is not above the list. */
  @property() count?: string;
  /** `lazy` defers loading `src` and the extras until the list is near the viewport. Read once, at startup. */
  @property() loading?: string;
  /** Polls for new comments and offers them with a button. The value is the minimum interval in seconds: 30 by default. */
  @property({ converter: switchWithValue }) live?: boolean | number | string;
  /** Marks comments that are new since the last visit, and adds a button that jumps to the next one. */
  @property({ type: Boolean }) markNew?: boolean;
  /** Lets the reader sort by oldest or newest first. With the value `likes`, also by most liked. */
  @property({ converter: switchOrString }) sortable?: boolean | string;
  /** Lets the reader collapse replies. With the value `collapsed`, threads start closed. */
  @property({ converter: switchWithValue }) collapsible?: boolean | string;
  /** Shows each `<time datetime>` as "3 hours ago", with the exact time as its title. */
  @property({ type: Boolean }) relativeTime?: boolean;
  /** Lets commenters edit or delete their own comments. The value is the time limit in minutes: 15 by default. */
  @property({ converter: switchWithValue }) editable?: boolean | number | string;
  /** Lets readers like comments. */
  @property({ type: Boolean }) likes?: boolean;
  /** Gives moderators buttons to approve, hold, pin, mark as spam and trash. */
  @property({ type: Boolean }) moderate?: boolean;
  /** Starts a reply with a quote of the text that the reader has selected in the parent comment. */
  @property({ type: Boolean }) quote?: boolean;
  /** Puts one line above the comments, "Join the discussion", which brings the form there. */
  @property({ type: Boolean }) prompt?: boolean;
  /** Lets readers reply to the deepest comments of a printed list too. Lists from data always do. */
  @property({ type: Boolean }) deepReplies?: boolean;
  /** Set by the WordPress plugin, with any value, to signal that it can respond with only the comments area. */
  @property() shortAnswers?: string;
  /** Set by the WordPress plugin: the URLs from which `likes` and `live` fetch a post's pulse. */
  @property() pulse?: string;

  /** @internal */
  readonly discussion: Discussion = new Discussion(this, this);

  protected override readonly readWhenNeeded = [
    ...Object.keys(LIST_EXTRAS),
    'wpNonce',
    'count',
    'shortAnswers',
    'pulse',
    'loading',
  ];

  /** @internal Settles once any `<load-more>`s that are placed automatically are ready. */
  buttonsReady?: Promise<unknown>;

  /** Set while extras run. */
  #extras?: AbortController;

  /** The comments in the page as a tree: each has its `id`, `parent`, `depth`, `element` and `children`. */
  get threads(): Item[] {
    return this.discussion.threads;
  }

  /** @internal */
  get furtherSources(): SourceSettings[] {
    return [...this.querySelectorAll<CommentSourceElement>(':scope>comment-source')];
  }

  /** Merges more comments in by date, and highlights them. Takes objects in WordPress's REST format or raw rows. */
  async add(comments: unknown[]): Promise<void> {
    await this.updateComplete;
    const rows = await (await this.discussion.session()).rows();
    await rows.add(comments);
  }

  protected override getUpdateComplete(): Promise<boolean> {
    return super.getUpdateComplete().finally(() => this.buttonsReady);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const running = this.#extras;
    super.willUpdate(changed);
    // Toggling an extra restarts only the extras, and keeps the loaded comments.
    const isSwitch = Object.keys(LIST_EXTRAS).some((name) => changed.has(name));
    if (isSwitch && running && running === this.#extras) void this.#startExtras();
  }

  protected start(signal: AbortSignal): void {
    const { discussion } = this;
    this.#forwardChanges(signal);
    discussion.open(signal);
    this.#followSources(signal);
    // Comments that a server has printed belong to their page, and a router replaces them with it.
    if ([this, ...this.furtherSources].some(followsPage) && discussion.list.lacksComments)
      loadLocating().then(({ onPageChange }) => onPageChange(() => this.reset(), signal), console.warn);
    signal.addEventListener('abort', () => this.#stopExtras());

    const place = takeSavedPlace(discussion.list);
    const load = (): void => {
      discussion.start().catch(console.error);
      const started = this.#startExtras();
      if (place) started.then(async () => (await discussion.browse()).returnTo(place)).catch(console.warn);
    };
    if (this.loading === 'lazy') whenNear(discussion.root ?? this, signal, load);
    else load();

    addEventListener('hashchange', () => followLink(discussion, signal).catch(console.warn), { signal });
    if (!place) followLink(discussion, signal).catch(console.warn);
  }

  #forwardChanges(signal: AbortSignal): void {
    const { discussion } = this;
    const announcer = createAnnouncer();
    // Screen readers announce nothing outside an open modal dialog.
    (this.scope?.closest('dialog') ?? this).append(announcer);
    signal.addEventListener('abort', () => announcer.remove());

    const fire = (event: Event): boolean => this.dispatchEvent(event);
    // A screen reader says nothing unless the text differs, as it would not after a second post.
    const announce = (text: string): void =>
      announcer.replaceChildren(announcer.textContent === text ? `${text}\u00a0` : text);
    discussion.on('announcement', announce, signal);
    discussion.on('paging', () => fire(new Event('comments-paging', { bubbles: true })), signal);
    discussion.on('rendering', ({ id, element }) => fire(new CommentRenderEvent(id, element)), signal);
    discussion.on('added', (elements) => fire(new CommentsAddedEvent(elements)), signal);
    discussion.on('updated', ({ id, element }) => fire(new CommentUpdatedEvent(id, element)), signal);
    discussion.on('removed', ({ id }) => fire(new CommentRemovedEvent(id)), signal);
    discussion.on('loadFailed', ({ message, code }) => fire(new CommentErrorEvent(message, code)), signal);
  }

  #followSources(signal: AbortSignal): void {
    const settings = (): unknown[] =>
      this.furtherSources.flatMap(({ backend, src, post, hide }) => [backend, src, post, hide]);
    const read = settings();
    const check = (): void => {
      const now = settings();
      if (now.length !== read.length || now.some((value, place) => value !== read[place])) this.reset();
    };
    this.addEventListener(SOURCES_CHANGED, check, { signal });
  }

  #startExtras(): Promise<void> {
    this.#stopExtras();
    this.#extras = new AbortController();
    return startExtras(LIST_EXTRAS, this, this.discussion, this.#extras.signal).catch(console.error);
  }

  #stopExtras(): void {
    this.#extras?.abort();
    this.#extras = undefined;
  }
}
