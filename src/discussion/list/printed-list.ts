import type { FormSettings, ListSettings, SourceSettings } from '../../backends/settings.js';
import { isNetwork } from '../../backends/names.js';
import { anyServer } from '../../dialects/any-server.js';
import { languageOf } from '../../locales/language.js';
import type { Dialect } from '../../markup/dialect.js';
import { postIdOf } from '../../markup/reading/discussions.js';
import { listOf, type Items } from '../../markup/reading/items.js';
import { ListReading } from '../../markup/reading/list-reading.js';
import { urlOfList } from '../../markup/reading/page-urls.js';
import { rootOf } from '../../render/dom.js';
import { inSlices } from '../../support/slices.js';
import type { Changes } from '../changes.js';

/** The state that survives a list's restart. */
export interface Surroundings {
  readonly host: HTMLElement;
  readonly settings: ListSettings;
  readonly changes: Changes;
  /** The form that posts to the list. */
  readonly form?: HTMLFormElement;
  readonly formSettings?: FormSettings;
  readonly pageLinks?: string;
}

function changesOnlyControls({ target, addedNodes, removedNodes }: MutationRecord): boolean {
  const isControl = (node: Node): boolean => node instanceof Element && !!node.closest('[data-extra]');
  return isControl(target) || [...addedNodes, ...removedNodes].every(isControl);
}

/** A discussion's list as its markup and settings describe it. A page needs no more until the reader interacts. */
export class PrintedList {
  /** The count in the heading of a list rendered from data. */
  total?: number;
  readonly host: HTMLElement;
  readonly settings: ListSettings;
  readonly changes: Changes;
  /** The comments' container when they were last read. Unset once the markup has changed, or while there are no comments. */
  #readIn?: Element;
  /** The parse in progress, if any. */
  #reading?: ListReading;
  readonly #mutations = new MutationObserver((records) => this.#noteMutations(records));
  /** The comments' container, for when it cannot be derived from the comments. */
  #root?: Element;
  #items: Items = new Map();
  #url?: string;

  constructor(
    readonly around: Surroundings,
    readonly signal: AbortSignal,
    readonly pageUrl = location.href,
  ) {
    this.host = around.host;
    this.settings = around.settings;
    this.changes = around.changes;
    signal.addEventListener('abort', () => this.stopReading());
  }

  stopReading(): void {
    this.#mutations.disconnect();
  }

  get url(): string {
    this.#url ??= urlOfList(this.root ?? this.form, this.pageUrl, this.dialect);
    return this.#url;
  }

  get dialect(): Dialect {
    return { ...anyServer, item: this.settings.item, count: this.settings.count };
  }

  /** The markup that the element wraps or targets. A target may appear only with the first comment. */
  get scope(): HTMLElement | null {
    return this.settings.target ? rootOf(this.host).querySelector(this.settings.target) : this.host;
  }

  /** The element that holds the top-level comments. */
  get root(): Element | undefined {
    const reading = this.#dueReading();
    return (reading ? reading.list : listOf(this.items())) ?? this.#root;
  }

  get language(): string {
    return languageOf(this.scope ?? this.#root ?? this.host);
  }

  get form(): HTMLFormElement | undefined {
    return this.around.form;
  }

  get formSettings(): FormSettings | undefined {
    return this.around.formSettings;
  }

  get postId(): string | undefined {
    return postIdOf(this.form, anyServer);
  }

  get pageLinks(): string | undefined {
    return this.settings.pagination ?? this.around.pageLinks;
  }

  /** Whether comments come from `src`, `source` or `backend`, in place of the server's pages. */
  get hasSource(): boolean {
    const { src, source, backend } = this.settings;
    return !!(src || source || backend) && !isNetwork(this.settings);
  }

  /** Whether the source must be loaded at startup, without waiting for the reader. */
  get lacksComments(): boolean {
    return this.isPrerendered || this.items().size === 0;
  }

  /** Additional sources whose comments are merged in. */
  get sources(): SourceSettings[] {
    const { settings } = this;
    return [...(isNetwork(settings) ? [settings] : []), ...(settings.furtherSources ?? [])];
  }

  /** Whether `comment-elements render` has written all its comments into the page. */
  get isPrerendered(): boolean {
    return !!this.host.querySelector(
      ':scope>[data-prerendered].comment-list,:scope>applet>[data-prerendered].comment-list',
    );
  }

  /** Whether the page has no markup of its own for the list. */
  get isBare(): boolean {
    const markup = ':scope>:not(template,comment-source,[data-rendered],[data-prerendered],[data-extra])';
    return !this.settings.target && !this.host.querySelector(markup);
  }

  items(): Items {
    return (this.#items = this.readIfChanged() ?? this.#items);
  }

  /** Parses a long list in time slices, so that `items` need not do it in one long task. */
  async readAhead(): Promise<void> {
    await inSlices(this.#readingSteps(), () => !this.signal.aborted);
  }

  /** Marks the mutations so far as known to the model, which avoids parsing a long list again. */
  noteOwnChanges(root: Element): void {
    this.#mutations.takeRecords();
    this.#readIn = root;
    this.#reading = undefined;
  }

  useRoot(root: Element | undefined): void {
    this.#root = root;
  }

  protected readIfChanged(): Items | undefined {
    const reading = this.#dueReading();
    if (!reading) return undefined;
    this.#reading = undefined;
    this.#readIn = reading.list;
    return reading.finish();
  }

  /** Returns undefined while the last parse is still current. */
  #dueReading(): ListReading | undefined {
    this.#noteMutations(this.#mutations.takeRecords());
    if (this.#readIn) return undefined;
    if (this.#reading?.list) return this.#reading;
    const scope = this.scope ?? this.#root;
    if (scope && !this.signal.aborted) this.#mutations.observe(scope, { childList: true, subtree: true });
    return (this.#reading = new ListReading(scope, this.dialect));
  }

  /** Ends early if the markup changes, or if the comments are needed in the meantime. */
  *#readingSteps(): Generator<undefined> {
    const reading = this.#dueReading();
    while (reading && reading === this.#reading && reading.readNext()) yield;
  }

  /** Ignores the controls that extras add to each comment: parsing the list again for each would take quadratic time. */
  #noteMutations(records: MutationRecord[]): void {
    // A control that is a direct child of the list may become one of the preceding comment's nodes.
    const list = this.#readIn ?? this.#reading?.list;
    if (records.some((record) => record.target === list || !changesOnlyControls(record)))
      this.#readIn = this.#reading = undefined;
  }
}
