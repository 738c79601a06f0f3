import type { PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import type { CommentBackend, CommentSource } from '../backends/backend.js';
import type { ListSettings, SourceSettings } from '../backends/settings.js';
import { Discussion } from '../discussion/discussion.js';
import { takeSavedPlace } from '../discussion/list/saved-place.js';
import { LIST_EXTRAS, startExtras } from '../extras/table.js';
import type { Item } from '../markup/reading/items.js';
import type { RenderComment } from '../render/template.js';
import { whenNear } from '../render/when-near.js';
import { createAnnouncer } from './announcer.js';
import { AttachedElement, nameOrObject, switchOrWord, switchWithValue } from './attached-element.js';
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
 * A discussion's comments. It reads those that the server sent, or renders them from data, and merges new ones in.
 *
 * @tag comment-list
 * @fires {CommentRenderEvent} comment-render - One sanitized comment is about to be inserted. Has `id` and `element`.
 * @fires {CommentsAddedEvent} comments-added - Comments were inserted. Has `elements`.
 * @fires {CommentUpdatedEvent} comment-updated - A comment and its replies were taken anew from the server. Has `id` and `element`.
 * @fires {CommentRemovedEvent} comment-removed - A comment has left the list. Has `id`.
 * @fires {Event} comments-paging - The list, or what is left to load, may have changed.
 * @fires {CommentErrorEvent} comment-error - The first load or a sort failed. Has `message` and `code`.
 * @cssprop --comment-flash-color - The tint of a new comment: see-through yellow by default.
 * @cssprop --comment-flash-duration - How long it takes to fade: `2s`.
 * @cssprop --comment-accent-color - The background of the "new" badge and buttons: that of the form's own button by default.
 * @cssprop --comment-accent-text-color - Their text.
 */
export class CommentList extends AttachedElement implements ListSettings {
  static override properties: PropertyDeclarations = {
    order: {},
    backend: { converter: nameOrObject },
    src: {},
    post: {},
    hide: {},
    optional: { type: Boolean },
    comments: { attribute: false },
    source: { attribute: false },
    renderComment: { attribute: false },
    pagination: {},
    perPage: { type: Number },
    firstPage: {},
    format: {},
    total: { type: Number },
    wpNonce: {},
    maxDepth: { type: Number },
    reverseChildren: { type: Boolean },
    listStyle: {},
    type: {},
    shortPing: { type: Boolean },
    avatarSize: { type: Number },
    authorFields: {},
    postAuthor: { type: Number },
    replyText: {},
    loginText: {},
    countZero: {},
    countOne: {},
    countMany: {},
    item: {},
    count: {},
    loading: {},
    live: { converter: switchWithValue },
    markNew: { type: Boolean },
    sortable: { converter: switchOrWord },
    collapsible: { converter: switchWithValue },
    relativeTime: { type: Boolean },
    editable: { converter: switchWithValue },
    likes: { type: Boolean },
    moderate: { type: Boolean },
    quote: { type: Boolean },
    shortAnswers: {},
    pulse: {},
  };

  /** Which end is on top: `asc` for the oldest, `desc` for the newest. Read from the markup if left out. */
  declare order?: string;
  /** `waline` or `isso`, with the server's address as `src`, or a network as on a `<comment-source>`. As a property, also a site's own `CommentBackend`. */
  declare backend?: string | CommentBackend;
  /** A JSON array of comments. With `post`, a WordPress comments endpoint. With `backend`, that server. */
  declare src?: string;
  /** The id of the post whose comments `src` is asked for. With `backend`, a path: the page's by default. */
  declare post?: string;
  /** With a network as `backend`: the ids or addresses of the replies to leave out. */
  declare hide?: string;
  /** Takes a file at `src` that is not found for one without comments. */
  declare optional?: boolean;
  /** Comments given by script, as REST-shaped objects or raw rows. They merge with any others by date. */
  declare comments?: unknown[];
  /** The site's own source of comments, in place of `src`. */
  declare source?: CommentSource;
  /** Renders the inside of each comment that arrives as data. */
  declare renderComment?: RenderComment;
  /** Selects the element that holds the server's page links, where they are not found by themselves. */
  declare pagination?: string;
  /** Threads on each page from `src` or `source`: 20 by default, and all for a plain array. */
  declare perPage?: number;
  /** `newest` or `oldest`: the end that loading from data starts at. By default the top. */
  declare firstPage?: string;
  /** `html` where `src` answers `{html, count}` with ready-made items. */
  declare format?: string;
  /** The number of comments, so that a server's page that holds them all shows no button for `src`. */
  declare total?: number;
  /** A REST nonce for `src`. If it is stale, the list reads as a guest. */
  declare wpNonce?: string;
  /** Deeper replies are shown at this depth: 10 by default, 100 at most. */
  declare maxDepth?: number;
  /** Puts the newest reply first. */
  declare reverseChildren?: boolean;
  /** `ol` (the default), `ul` or `div`. */
  declare listStyle?: string;
  /** `all` (the default), `comment`, `pingback`, `trackback` or `pings`. */
  declare type?: string;
  /** Shows a ping as one line. */
  declare shortPing?: boolean;
  /** In pixels: 48 by default, and 0 for none. */
  declare avatarSize?: number;
  /** Extra fields to show beside the author, such as `meta.city`. */
  declare authorFields?: string;
  /** The user id of the post's author, whose comments get a class of their own. */
  declare postAuthor?: number;
  /** The text of the reply link. */
  declare replyText?: string;
  /** Its text where the form has `must-log-in`. */
  declare loginText?: string;
  /** The heading without comments. */
  declare countZero?: string;
  /** The heading for one comment. */
  declare countOne?: string;
  /** The heading for more, with `{n}` for the number. */
  declare countMany?: string;
  /** Selects each comment, where their ids are not `comment-N`. The id is `data-comment-id`, `data-id` or the number that ends `id`. */
  declare item?: string;
  /** Selects the count, where it is not above the list. */
  declare count?: string;
  /** `lazy` holds `src` and the extras back until the list is near the screen. Read once, at the start. */
  declare loading?: string;
  /** Offers new comments with a button. The value is the shortest pause between polls, in seconds (30). */
  declare live?: boolean | number | string;
  /** Marks what is new since the last visit, with a button that jumps to the next. */
  declare markNew?: boolean;
  /** Lets the reader put the oldest or the newest first. With the value `likes`, also the most liked. */
  declare sortable?: boolean | string;
  /** Lets the reader collapse replies. With the value `collapsed`, threads start closed. */
  declare collapsible?: boolean | string;
  /** Shows each `<time datetime>` as "3 hours ago", with the exact time as its title. */
  declare relativeTime?: boolean;
  /** Lets writers edit or delete their own comments. The value is for how many minutes (15). */
  declare editable?: boolean | number | string;
  /** Lets readers like comments. */
  declare likes?: boolean;
  /** Gives moderators buttons to approve, hold, pin, mark as spam and trash. */
  declare moderate?: boolean;
  /** Starts a reply with the words of that comment which the reader has selected. */
  declare quote?: boolean;
  /** Set by the WordPress plugin, with any value, to say that it can answer with the comments area alone. */
  declare shortAnswers?: string;
  /** Set by the WordPress plugin: the addresses at which `likes` and `live` find a post's pulse. */
  declare pulse?: string;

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

  /** Merges more comments in by date, and flashes them. Takes REST-shaped objects or raw rows. */
  async add(comments: unknown[]): Promise<void> {
    await this.updateComplete;
    const rows = await (await this.discussion.session()).rows();
    await rows.add(comments);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const running = this.#extras;
    super.willUpdate(changed);
    // Switching an extra leaves what is loaded as it is.
    const isSwitch = Object.keys(LIST_EXTRAS).some((name) => changed.has(name));
    if (isSwitch && running && running === this.#extras) void this.#startExtras();
  }

  protected start(signal: AbortSignal): void {
    const { discussion } = this;
    this.#forwardChanges(signal);
    discussion.open(signal);
    this.#followSources(signal);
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
    // Nothing outside a modal dialog is read out.
    (this.scope?.closest('dialog') ?? this).append(announcer);
    signal.addEventListener('abort', () => announcer.remove());

    const fire = (event: Event): boolean => this.dispatchEvent(event);
    discussion.on('announcement', (text) => announcer.replaceChildren(text), signal);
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
