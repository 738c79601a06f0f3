import type { FormSettings, ListSettings } from '../backends/settings.js';
import type { Dialect } from '../markup/dialect.js';
import { threadsOf, type Item, type Items } from '../markup/reading/items.js';
import type { Paging } from '../markup/reading/paging.js';
import { once } from '../support/once.js';
import type { Browsing } from './browsing.js';
import { Changes, type ChangeMap, type Listener } from './changes.js';
import type { Composer } from './form/composer.js';
import type { ListAccess } from './form/form-binding.js';
import { PrintedList, type Surroundings } from './list/printed-list.js';
import type { ShownList } from './list/shown-list.js';
import type { CountLikes } from './list/sorter.js';
import { along, loadPagesRoot, openSession } from './open-session.js';
import type { ListSession } from './session.js';

export interface FormAccess {
  form: HTMLFormElement;
  /** Loads the posting code, as focusing the form would. */
  prepare(): Promise<Composer | undefined>;
}

interface OpenList {
  list: PrintedList;
  /** Supersedes `list` once `show` has loaded its code. */
  shown?: ShownList;
  show(): Promise<ShownList>;
  session(): Promise<ListSession>;
}

/** State shared by one discussion's elements and extras. Code beyond `PrintedList` loads on the first sign of intent. */
export class Discussion implements Surroundings, ListAccess {
  /** Set by the extra that sorts by likes. */
  countLikes: CountLikes = async () => [];
  readonly changes = new Changes();
  /** The settings of the `<comment-form>` that takes replies, or shows why it cannot (closed, login required). */
  formSettings?: FormSettings;
  pageLinks?: string;
  readonly #forms = new Set<FormAccess>();
  #opened?: OpenList;

  /** `host` is the `<comment-list>`. */
  constructor(
    readonly host: HTMLElement,
    readonly settings: ListSettings,
  ) {}

  on<Type extends keyof ChangeMap>(type: Type, listener: Listener<Type>, signal: AbortSignal): void {
    this.changes.on(type, listener, signal);
  }

  /** Rereads the page and forgets what was loaded. Forms stay bound. */
  open(signal: AbortSignal): void {
    this.#opened = this.#openList(signal);
    signal.addEventListener('abort', () => {
      this.changes.emit('closing', undefined);
      this.#opened = undefined;
    });
    this.changes.emit('paging', undefined);
  }

  get list(): PrintedList {
    return this.shown ?? this.#current.list;
  }

  /** Undefined until `show` has resolved. Extras start only after that. */
  get shown(): ShownList | undefined {
    return this.#current.shown;
  }

  items(): Items {
    return this.list.items();
  }

  get threads(): Item[] {
    return threadsOf(this.items());
  }

  /** The container of the top-level comments. Another copy of the script may read this. */
  get root(): Element | undefined {
    return this.list.root;
  }

  get paging(): Paging {
    return this.shown?.paging ?? { labels: {}, links: [] };
  }

  get dialect(): Dialect {
    return this.list.dialect;
  }

  get language(): string {
    return this.list.language;
  }

  /** The form that was bound last. */
  get formAccess(): FormAccess | undefined {
    return [...this.#forms].at(-1);
  }

  get form(): HTMLFormElement | undefined {
    return this.formAccess?.form;
  }

  get postId(): string | undefined {
    return this.list.postId;
  }

  /** Sets the selector for the server's pagination links, unless one is set already. */
  usePageLinks(selector: string): void {
    if (this.list.pageLinks) return;
    this.pageLinks = selector;
    this.shown?.updatePaging();
  }

  /** Announces a result to screen readers. */
  announce(text: string): void {
    this.changes.emit('announcement', text);
  }

  /** Registers a `<comment-form>` with the list. Its `<form>` may appear later. */
  expectForm(settings: FormSettings, signal: AbortSignal): void {
    this.formSettings = settings;
    signal.addEventListener('abort', () => (this.formSettings = undefined));
  }

  bind(form: FormAccess, signal: AbortSignal): void {
    this.#forms.add(form);
    this.changes.emit('formsChanged', undefined);
    signal.addEventListener('abort', () => {
      this.#forms.delete(form);
      this.changes.emit('formsChanged', undefined);
    });
  }

  // The methods below reject if their code fails to load.

  show(): Promise<ShownList> {
    return this.#current.show();
  }

  session(): Promise<ListSession> {
    return this.#current.session();
  }

  /** Resolves once the first comments from data are shown, or have failed to load. */
  async start(): Promise<void> {
    const { list, settings } = this;
    if (settings.comments || (list.hasSource && list.lacksComments) || list.sources.length > 0)
      await (
        await this.session()
      ).started;
  }

  async browse(): Promise<Browsing> {
    const [{ Browsing }, session] = await Promise.all([
      along(import('./browsing.js'), loadPagesRoot()),
      this.session(),
    ]);
    return new Browsing(session, this.countLikes);
  }

  get #current(): OpenList {
    // The list may be read before its element has started, and a form may have no list at all.
    return (this.#opened ??= this.#openList(new AbortController().signal));
  }

  #openList(signal: AbortSignal): OpenList {
    const list = new PrintedList(this, signal);
    const show = once(async () => {
      const { ShownList } = await import('./list/shown-list.js');
      list.stopReading();
      opened.shown = new ShownList(this, signal, list.pageUrl);
      if (!signal.aborted) opened.shown.updatePaging();
      return opened.shown;
    });
    const opened: OpenList = { list, show, session: once(() => openSession(list, show)) };
    return opened;
  }
}
