import type { PropertyDeclarations, PropertyValues } from 'lit';
import { orderOfItems, readItems, threadsOf, type Item, type Items } from '../markup/items.js';
import { readPaging, type Paging, type Way } from '../markup/paging.js';
import { createNotice } from '../render/notice.js';
import type { RenderComment } from '../render/comment.js';
import type { CommentSource } from '../sources/feed.js';
import type { Order } from '../thread/order.js';
import { AttachedElement } from './attached-element.js';
import type { ListController } from './list-controller.js';

const EXTRAS = ['live', 'mark-new', 'sortable', 'collapsible', 'relative-time'];

/**
 * A discussion's comments. It reads those that the server sent, or renders them from data, and merges new ones in.
 *
 * @tag comment-list
 * @attr per-page - Threads on each page from `src` or `source`: 20 by default, and all for a plain array.
 * @attr first-page - `newest` or `oldest`: the end that loading from data starts at. By default the top.
 * @attr format - `html` where `src` answers `{html, count}` with ready-made items.
 * @attr total - The number of comments, so that a server's page that holds them all shows no button for `src`.
 * @attr wp-nonce - A REST nonce for `src`. If it is stale, the list reads as a guest.
 * @attr max-depth - Deeper replies are shown at this depth: 10 by default, 100 at most.
 * @attr reverse-children - Puts the newest reply first.
 * @attr list-style - `ol` (the default), `ul` or `div`.
 * @attr type - `all` (the default), `comment`, `pingback`, `trackback` or `pings`.
 * @attr short-ping - Shows a ping as one line.
 * @attr avatar-size - In pixels: 48 by default, and 0 for none.
 * @attr author-fields - Extra fields to show beside the author, such as `meta.city`.
 * @attr post-author - The user id whose comments get the class `bypostauthor`.
 * @attr reply-text - The text of the reply link.
 * @attr login-text - Its text where the form has `must-log-in`.
 * @attr count-zero - The heading without comments.
 * @attr count-one - The heading for one comment.
 * @attr count-many - The heading for more, with `{n}` for the number.
 * @attr item - Selects each comment, where their ids are not `comment-N`. The id is `data-comment-id`, `data-id` or the number that ends `id`.
 * @attr count - Selects the count, where it is not above the list.
 * @attr loading - `lazy` holds `src` and the extras back until the list is near the screen.
 * @attr live - Offers new comments with a button. The value is the shortest pause between polls, in seconds (30).
 * @attr mark-new - Marks what is new since the last visit, with a button that jumps to the next.
 * @attr sortable - Lets the reader put the oldest or the newest first.
 * @attr collapsible - Lets the reader collapse replies. With the value `collapsed`, threads start closed.
 * @attr relative-time - Shows each `<time datetime>` as "3 hours ago", with the exact time as its title.
 * @attr short-answers - Set by the WordPress plugin, with any value, to say that it can answer with the comments area alone.
 * @fires {CommentRenderEvent} comment-render - One sanitized comment is about to be inserted. Has `id` and `element`.
 * @fires {CommentsAddedEvent} comments-added - Comments were inserted. Has `elements`.
 * @fires {Event} comments-paging - The list, or what is left to load, may have changed.
 * @fires {CommentErrorEvent} comment-error - The first load or a sort failed. Has `message` and `code`.
 * @cssprop --comment-flash-color - The tint of a new comment: see-through yellow by default.
 * @cssprop --comment-flash-duration - How long it takes to fade: `2s`.
 * @cssprop --comment-accent-color - The background of the "new" badge and buttons.
 * @cssprop --comment-accent-text-color - Their text.
 */
export class CommentList extends AttachedElement {
  static override properties: PropertyDeclarations = {
    order: {},
    src: { reflect: true },
    post: { reflect: true },
    comments: { attribute: false },
    source: { attribute: false },
    renderComment: { attribute: false },
    ...Object.fromEntries(EXTRAS.map((name) => [name, {}])),
  };

  /** Which end is on top: `asc` for the oldest, `desc` for the newest. Read from the markup if left out. */
  declare order?: string;

  /** A JSON array of comments. With `post`, a WordPress comments endpoint. */
  declare src?: string;
  /** The id of the post whose comments `src` is asked for. */
  declare post?: string;
  /** Comments given by script, as REST-shaped objects or raw rows. They merge with any others by date. */
  declare comments?: unknown[];
  /** The site's own source of comments, in place of `src`. */
  declare source?: CommentSource;
  /** Renders the inside of each comment that arrives as data. */
  declare renderComment?: RenderComment;

  /** @internal The list that was created for the first comment. */
  created?: Element;
  /** @internal Set by the form that posts to this list. */
  form?: HTMLFormElement;
  /** @internal Set by a `<load-more>` that holds or targets the server's page links. */
  navSelector?: string;
  /** @internal The order that loaded pages or the reader's choice have shown. */
  shownOrder?: Order;

  #signal?: AbortSignal;
  #extras?: AbortController;
  /** Kept until the markup changes, as reading a long list takes a while. */
  #items?: Items;
  readonly #changes = new MutationObserver(() => (this.#items = undefined));
  #address = location.href;
  #paging?: Paging;
  #controller?: Promise<ListController>;
  readonly #announcer = createNotice('status');

  /** The comments in the page as a tree: each has its `id`, `parent`, `depth`, `element` and `children`. */
  get threads(): Item[] {
    return threadsOf(this.items());
  }

  /** Merges more comments in by date, and flashes them. Takes REST-shaped objects or raw rows. */
  async add(comments: unknown[]): Promise<void> {
    await (await (await this.controller()).data()).add(comments);
  }

  /** @internal */
  items(): Items {
    if (this.#changes.takeRecords()[0] || !this.#items?.size) {
      const scope = this.scope ?? this.created;
      if (scope) this.#changes.observe(scope, { childList: true, subtree: true });
      this.#items = readItems(scope, this.getAttribute('item'));
    }
    return this.#items;
  }

  /** @internal The element that holds the top-level comments. */
  get root(): Element | undefined {
    return this.threads[0]?.element.parentElement ?? this.created;
  }

  /** @internal */
  get knownOrder(): Order | undefined {
    const stated = /^(asc|desc)$/.exec(this.order?.trim().toLowerCase() ?? '')?.[0] as Order | undefined;
    return (this.shownOrder ??= stated ?? orderOfItems(this.threads));
  }

  /** @internal What is left to load. */
  get paging(): Paging {
    const nav = this.navSelector && document.querySelector(this.navSelector);
    if (this.#paging) return this.#paging;
    const paging = readPaging(this.root ?? this, this.#address, nav || null);
    if (!this.src && !this.source) return (this.#paging = paging);
    // Nothing is fetched for a page that the server has rendered until the reader asks for more.
    const shown = this.items().size;
    const hasMore = shown && shown < Number(this.getAttribute('total') ?? Infinity);
    return (this.#paging = {
      ...paging,
      page: 0,
      previous: undefined,
      next: hasMore ? (paging.next ?? 'more') : undefined,
    });
  }

  set paging(paging: Paging | undefined) {
    this.#paging = paging;
    this.dispatchEvent(new Event('comments-paging', { bubbles: true }));
  }

  /** @internal Whether the pages in one way belong above the loaded ones. */
  isAbove(way: Way): boolean {
    return (way === 'previous') === (!this.paging.page || this.knownOrder !== 'desc');
  }

  /** @internal Whether the end with the newest threads is loaded. */
  get hasNewest(): boolean {
    return !(['previous', 'next'] as const).some(
      (way) => this.paging[way] && this.isAbove(way) === (this.knownOrder === 'desc'),
    );
  }

  /** @internal Everything that changes the list, loaded on the first sign of intent. */
  async controller(): Promise<ListController> {
    await this.updateComplete;
    const signal = this.#signal ?? AbortSignal.abort();
    return (this.#controller ??= import('./controllers.js')
      .then(({ ListController }) => ListController.create(this, this.#address, signal))
      .catch((error: unknown) => {
        this.#controller = undefined;
        throw error;
      }));
  }

  /** @internal Tells screen readers a result. */
  announce(text: string): void {
    this.#announcer.replaceChildren(text);
  }

  protected override willUpdate(changed: PropertyValues): void {
    // Switching an extra leaves what is loaded as it is.
    const isSwitch = EXTRAS.filter((name) => changed.delete(name))[0];
    super.willUpdate(changed);
    if (isSwitch && this.#extras) this.#startExtras();
  }

  #startExtras(): void {
    this.#extras?.abort();
    const { signal } = (this.#extras = new AbortController());
    if (!EXTRAS.some((name) => this.hasAttribute(name))) return;
    import('../extras/index.js').then(({ startExtras }) => startExtras(this, signal)).catch(console.error);
  }

  protected start(signal: AbortSignal): void {
    this.#signal = signal;
    this.#address = location.href;
    this.#announcer.className = 'comment-announcer';
    this.append(this.#announcer);
    signal.onabort = () => {
      this.#extras?.abort();
      this.#changes.disconnect();
      this.#items =
        this.#controller =
        this.#extras =
        this.#paging =
        this.shownOrder =
        this.created =
          undefined;
    };
    this.paging = this.#paging;
    const load = (): void => {
      if (this.comments ?? ((this.src ?? this.source) && !this.threads[0]))
        this.controller().catch(console.error);
      this.#startExtras();
    };
    if (this.getAttribute('loading') === 'lazy') whenNear(this.root ?? this, signal, load);
    else load();
    const reveal = (): void => {
      const id = /^#comment-(\d+)$/.exec(location.hash)?.[1];
      if (id && !document.getElementById(`comment-${id}`))
        this.controller().then((list) => list.reveal(id), console.warn);
    };
    addEventListener('hashchange', reveal, { signal });
    reveal();
  }
}

function whenNear(element: Element, signal: AbortSignal, run: () => void): void {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      run();
    },
    { rootMargin: '600px' },
  );
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}
