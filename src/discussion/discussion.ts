import type { FormSettings, ListSettings } from '../backends/settings.js';
import { isEnglish, languageOf } from '../locales/language.js';
import type { Words } from '../locales/messages.js';
import type { Dialect } from '../markup/dialect.js';
import type { Item, Items } from '../markup/items.js';
import type { Paging, Way } from '../markup/paging.js';
import { once } from '../thread/once.js';
import type { Order } from '../thread/order.js';
import { Changes, type ChangeMap, type Listener, type Trouble } from './changes.js';
import type { Composer, FormSubmission } from './composer.js';
import type { FormBinding } from './form-binding.js';
import type { Loader } from './loader.js';
import type { News } from './news.js';
import type { Pager } from './pager.js';
import { ShownList } from './shown-list.js';

/** The messages for `host`, one of a discussion's elements. */
export async function loadWords(host: Element, language: string): Promise<Words> {
  // A translation that does not load leaves English, and never blocks a post.
  const translation = isEnglish(language)
    ? undefined
    : import('../locales/translations.js').then(({ load }) => load(language)).catch(() => undefined);
  const { wordsFor } = await import('../locales/words.js');
  return wordsFor(host, language, await translation);
}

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

  get threads(): Item[] {
    return this.#list.threads;
  }

  /** The element that holds the top-level comments. Another copy of the script may ask. @external */
  get root(): Element | undefined {
    return this.#list.root;
  }

  get order(): Order {
    return this.#list.order();
  }

  get paging(): Paging {
    return this.#list.paging;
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

  get postId(): string | undefined {
    return this.#list.postId;
  }

  /** Whether the pages in one way belong above the loaded ones. @external */
  isAbove(way: Way): boolean {
    return this.#list.isAbove(way);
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
    const needsData = this.settings.comments ?? (this.#list.hasSource && this.items().size === 0);
    if (!needsData) return;
    const loader = await this.loader();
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
    const loader = await this.loader();
    const data = await loader.data();
    await data.add(rows);
  }

  /** Loads pages until a comment is there, and goes to it. */
  async reveal(id: string): Promise<void> {
    const loader = await this.loader();
    await loader.reveal(id);
  }

  /** Resolves with a message if it failed, and the list is then as it was. */
  async sort(order: Order): Promise<string | undefined> {
    const pager = await this.#pager();
    return pager.sort(order);
  }

  /** What finds the comments that have been posted since the time `since`. */
  async watch(since: number): Promise<News> {
    const [{ News }, loader] = await Promise.all([import('./browsing.js'), this.loader()]);
    return new News(loader, since);
  }

  loader(): Promise<Loader> {
    return this.#current.loader();
  }

  // Writing

  /** Says that a `<comment-form>` takes replies, or why it does not. Its form may come later. */
  expectForm(settings: FormSettings, signal: AbortSignal): void {
    this.#formSettings = settings;
    signal.addEventListener('abort', () => (this.#formSettings = undefined));
  }

  /** Renders a form inside `host`, which has none of the site's. */
  async renderForm(host: HTMLElement, settings: FormSettings, language: string): Promise<void> {
    const [{ renderOwnForm }, words] = await Promise.all([
      import('./data-list.js'),
      loadWords(host, language),
    ]);
    renderOwnForm(host, settings, words);
  }

  bind(binding: FormBinding): void {
    this.#forms.set(binding.form, { binding });
    binding.signal.addEventListener('abort', () => this.#forms.delete(binding.form));
  }

  /** Gets ready to post, and brings back a draft. The methods below do nothing before that. */
  async prepare(form: HTMLFormElement): Promise<void> {
    const bound = this.#forms.get(form);
    if (!bound) return;
    const { host, scope } = bound.binding;
    const [{ Composer }, words] = await Promise.all([
      import('./acting.js'),
      loadWords(host, languageOf(scope)),
    ]);
    bound.composer = new Composer(
      bound.binding,
      {
        list: () => this.#list,
        loader: () => this.loader(),
      },
      words,
    );
  }

  async submit(form: HTMLFormElement, submission: FormSubmission): Promise<void> {
    await this.composerOf(form)?.submit(submission);
  }

  /** Someone else may send the form now, so the next page has to find out what became of it. */
  handOver(form: HTMLFormElement): void {
    this.composerOf(form)?.handOver();
  }

  /** Tells whether the form can take this reply. If not, the link is the site's to handle. */
  reply(form: HTMLFormElement, link: HTMLElement): boolean {
    return !!this.composerOf(form)?.reply.openFrom(link);
  }

  /** Tells whether there was one. */
  cancelReply(form: HTMLFormElement): boolean {
    return !!this.composerOf(form)?.reply.cancel();
  }

  composerOf(form: HTMLFormElement): Composer | undefined {
    return this.#forms.get(form)?.composer;
  }

  async #pager(): Promise<Pager> {
    const [{ Pager }, loader] = await Promise.all([import('./browsing.js'), this.loader()]);
    return new Pager(loader);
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
    const loader = once(async () => {
      const [{ Loader }, words] = await Promise.all([import('./acting.js'), loadWords(host, list.language)]);
      return Loader.create(list, words);
    });
    return { list, loader };
  }
}
