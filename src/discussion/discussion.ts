import { openBackend } from '../backends/built-in.js';
import { postsToApi, type FormSettings, type ListSettings } from '../backends/settings.js';
import { languageOf } from '../locales/language.js';
import { loadWords } from '../locales/words.js';
import type { Dialect } from '../markup/dialect.js';
import type { Item, Items } from '../markup/reading/items.js';
import type { Paging, Way } from '../markup/reading/paging.js';
import { once } from '../support/once.js';
import type { Stored } from '../support/storage.js';
import type { Order, Sorting } from '../thread/order.js';
import { Changes, type ChangeMap, type Listener, type Trouble } from './changes.js';
import { loadApiAnswers, loadBrowsing, loadData, loadPosting } from './chunks/index.js';
import type { Composer, FormSubmission } from './form/composer.js';
import type { Current, FormBinding } from './form/form-binding.js';
import type { ChangedComments } from './list/changed-comments.js';
import type { Display } from './list/display.js';
import type { Loader } from './list/loader.js';
import type { News } from './list/news.js';
import { openLoader } from './list/open-loader.js';
import type { Pager } from './list/pager.js';
import { takeSavedPlace } from './list/saved-place.js';
import { ShownList } from './list/shown-list.js';
import type { CountLikes } from './list/sorter.js';

interface OpenList {
  list: ShownList;
  loader(): Promise<Loader>;
}

/**
 * The one owner of a discussion's state. Elements and extras call its methods and listen to its changes.
 * Reading needs only this and the `ShownList`. A `Loader` for the list and a `Composer` for each form are
 * fetched on the first sign of intent.
 */
export class Discussion {
  /** Set by the extra that offers the order by likes. */
  countLikes: CountLikes = async () => [];
  readonly #changes = new Changes();
  readonly #forms = new Map<HTMLFormElement, { binding: FormBinding; composer?: Composer }>();
  #formSettings?: FormSettings;
  #pageLinks?: string;
  #opened?: OpenList;

  /** `host` is the `<comment-list>`. */
  constructor(
    readonly host: HTMLElement,
    readonly settings: ListSettings,
  ) {}

  on<Type extends keyof ChangeMap>(type: Type, listener: Listener<Type>, signal: AbortSignal): void {
    this.#changes.on(type, listener, signal);
  }

  /** Reads the page anew, and forgets what was loaded. Forms stay as they are. */
  open(signal: AbortSignal): void {
    this.#opened = this.#openList(signal);
    signal.addEventListener('abort', () => (this.#opened = undefined));
    this.#list.updatePaging();
  }

  // Reading

  items(): Items {
    return this.#list.items();
  }

  /** Once this has resolved, `items` is quick however long the list is. */
  readAhead(): Promise<void> {
    return this.#list.readAhead();
  }

  get threads(): Item[] {
    return this.#list.model.threads;
  }

  /** The element that holds the top-level comments. Another copy of the script may ask. */
  get root(): Element | undefined {
    return this.#list.root;
  }

  get order(): Order {
    return this.#list.order();
  }

  get sorting(): Sorting {
    return this.#list.model.sorting;
  }

  get paging(): Paging {
    return this.#list.paging;
  }

  /** The number in the heading of a list that is rendered from data. */
  get total(): number | undefined {
    return this.#list.total;
  }

  get dialect(): Dialect {
    return this.#list.dialect;
  }

  get language(): string {
    return this.#list.language;
  }

  /** The form that was bound last. */
  get form(): HTMLFormElement | undefined {
    return [...this.#forms.keys()].at(-1);
  }

  /** The reader's last comment on this page. */
  get lastPosted(): ChangeMap['posted'] | undefined {
    return this.#changes.lastPosted;
  }

  get postId(): string | undefined {
    return this.#list.postId;
  }

  /** Whether the pages in one way belong above the loaded ones. */
  isAbove(way: Way): boolean {
    return this.#list.model.isAbove(way);
  }

  /** Names the element that holds the server's page links, unless that has been done. */
  usePageLinks(selector: string): void {
    if (this.#list.pageLinks) return;
    this.#pageLinks = selector;
    this.#list.updatePaging();
  }

  /** Tells screen readers a result. */
  announce(text: string): void {
    this.#changes.emit('announcement', text);
  }

  // Loading. Each of these rejects if the code for it does not arrive.

  /** Resolves once the first comments from data are shown, or have failed to load. */
  async start(): Promise<void> {
    const list = this.#list;
    const needsData =
      this.settings.comments ?? (list.hasSource && (list.isPrerendered || list.items().size === 0));
    if (!needsData && list.sources.length === 0) return;
    const loader = await this.#loader();
    await loader.started;
  }

  /** Resolves with the trouble, if there was any. The new comments get the focus if it `needsPlace` by then. */
  async loadMore(way: Way, needsPlace: () => boolean): Promise<Trouble | undefined> {
    const pager = await this.#pager();
    return pager.loadMore(way, needsPlace);
  }

  /** Fetches the code for that, unless the reader wants to save data. */
  expectLoading(): void {
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    if (!connection?.saveData) this.#pager().catch(console.warn);
  }

  async add(rows: unknown[]): Promise<void> {
    const loader = await this.#loader();
    const renderer = await loader.rows();
    await renderer.add(rows);
  }

  /** Loads pages until a comment is there, and goes to it. */
  async reveal(id: string): Promise<void> {
    const pager = await this.#pager();
    await pager.reveal(id);
  }

  /** Resolves with a message if it failed, and the list is then as it was. */
  async sort(sorting: Sorting): Promise<string | undefined> {
    const [{ Sorter }, loader, display] = await this.#browsing();
    return new Sorter(loader, display, this.countLikes).sort(sorting);
  }

  /** Where the reader was when they left this page, if they have come back to it. */
  takeSavedPlace(): Stored | undefined {
    return takeSavedPlace(this.#list);
  }

  async returnTo(place: Stored): Promise<void> {
    const [{ returnToPlace, Sorter }, loader, display] = await this.#browsing();
    await returnToPlace(new Sorter(loader, display, this.countLikes), place);
  }

  /** What finds the comments that have been posted since the time `since`. */
  async watch(since: number): Promise<News> {
    const [{ News }, loader, display] = await this.#browsing();
    return new News(loader, display, since);
  }

  /** What brings the list in line once a comment has changed at the server. */
  async changedComments(): Promise<ChangedComments> {
    const [{ ChangedComments }, loader, display] = await this.#browsing();
    return new ChangedComments(loader, display);
  }

  // Writing

  /** Says that a `<comment-form>` takes replies, or why it does not. Its form may come later. */
  expectForm(settings: FormSettings, signal: AbortSignal): void {
    this.#formSettings = settings;
    signal.addEventListener('abort', () => (this.#formSettings = undefined));
  }

  /** Renders a form inside `host`, which has none of the site's. */
  async renderForm(
    host: HTMLElement,
    settings: FormSettings,
    language: string,
    signal: AbortSignal,
  ): Promise<void> {
    const [{ renderOwnForm }, words] = await Promise.all([loadData(), loadWords(host, language)]);
    const backend = this.settings.backend ? openBackend(this.settings, this.language) : undefined;
    renderOwnForm(host, settings, words, backend, signal);
  }

  bind(binding: FormBinding): void {
    this.#forms.set(binding.form, { binding });
    binding.signal.addEventListener('abort', () => this.#forms.delete(binding.form));
  }

  /** Fetches what posting needs, and changes nothing in a form. */
  async expectPosting(): Promise<void> {
    await Promise.all([loadPosting(), this.#loader()]);
  }

  /** Gets ready to post, and brings back a draft. The methods below do nothing before that. */
  async prepare(form: HTMLFormElement): Promise<void> {
    const bound = this.#forms.get(form);
    if (!bound) return;
    const { host, scope, settings } = bound.binding;
    // Fetched now, while the network is known to work.
    if (postsToApi(settings)) loadApiAnswers().catch(console.warn);
    const [{ Composer, ServerPages }, words] = await Promise.all([
      loadPosting(),
      loadWords(host, languageOf(scope)),
    ]);
    const current: Current = {
      list: () => this.#list,
      loader: async () => {
        const loader = await this.#loader();
        loader.pages ??= new ServerPages(loader.list);
        return loader;
      },
      find: async (id) => (await this.#pager()).find(id),
    };
    bound.composer = new Composer(bound.binding, current, words);
  }

  async submit(form: HTMLFormElement, submission: FormSubmission): Promise<void> {
    await this.#composerOf(form)?.submit(submission);
  }

  /** Someone else may send the form now, so the next page has to find out what became of it. */
  handOver(form: HTMLFormElement): void {
    this.#composerOf(form)?.handOver();
  }

  /** Tells whether the form can take this reply. If not, the link is the site's to handle. */
  reply(form: HTMLFormElement, link: HTMLElement): boolean {
    return !!this.#composerOf(form)?.reply.openFrom(link);
  }

  /** Tells whether there was one. */
  cancelReply(form: HTMLFormElement): boolean {
    return !!this.#composerOf(form)?.reply.cancel();
  }

  /** Adds a paragraph to the text in the form. */
  append(form: HTMLFormElement, text: string): void {
    this.#composerOf(form)?.append(text);
  }

  /** Shows the HTML that `format` makes of the text in the form, or the message that it rejects with. */
  async preview(form: HTMLFormElement, format: (text: string) => Promise<string>): Promise<void> {
    await this.#composerOf(form)?.preview(format);
  }

  #composerOf(form: HTMLFormElement): Composer | undefined {
    return this.#forms.get(form)?.composer;
  }

  #loader(): Promise<Loader> {
    return this.#current.loader();
  }

  async #browsing(): Promise<[Awaited<ReturnType<typeof loadBrowsing>>, Loader, Display]> {
    const [code, loader] = await Promise.all([loadBrowsing(), this.#loader()]);
    return [code, loader, new code.Display(loader)];
  }

  async #pager(): Promise<Pager> {
    const [{ Pager }, loader, display] = await this.#browsing();
    return new Pager(loader, display);
  }

  get #current(): OpenList {
    // The element can be asked before it has started, and a form may have no list at all.
    this.#opened ??= this.#openList(new AbortController().signal);
    return this.#opened;
  }

  get #list(): ShownList {
    return this.#current.list;
  }

  #openList(signal: AbortSignal): OpenList {
    const { host, settings } = this;
    const list = new ShownList(
      {
        host,
        settings,
        changes: this.#changes,
        form: () => this.form,
        formSettings: () => this.#formSettings,
        pageLinks: () => this.#pageLinks,
      },
      signal,
    );
    const loader = once(async () => (await Promise.all([openLoader(list), list.readAhead()]))[0]);
    return { list, loader };
  }
}
