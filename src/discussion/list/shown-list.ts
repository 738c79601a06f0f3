import type { ListView, More } from '../../backends/adapter.js';
import { isNetwork } from '../../backends/addresses.js';
import type { FormSettings, ListSettings, SourceSettings } from '../../backends/settings.js';
import { anyServer } from '../../dialects/any-server.js';
import { addressOfList, readPaging } from '../../dialects/wordpress/pages.js';
import { languageOf } from '../../locales/language.js';
import type { Dialect } from '../../markup/dialect.js';
import type { Batch } from '../../markup/reading/batch.js';
import { postIdOf } from '../../markup/reading/discussions.js';
import {
  listOf,
  readItems,
  threadsOf,
  withReplies,
  type Item,
  type Items,
} from '../../markup/reading/items.js';
import { orderOfItems } from '../../markup/reading/times.js';
import { UNADDRESSED, type Paging, type Way } from '../../markup/reading/paging.js';
import { byPinning } from '../../markup/reading/pins.js';
import { rootOf } from '../../render/dom.js';
import { oneOf, wholeNumber } from '../../support/setting-values.js';
import { orderOfThreads, type Order, type Sorting } from '../../thread/order.js';
import type { Changes } from '../changes.js';

/** What outlasts a list's restart. */
export interface Surroundings {
  readonly host: HTMLElement;
  readonly settings: ListSettings;
  readonly changes: Changes;
  /** The form that posts to the list. */
  form(): HTMLFormElement | undefined;
  formSettings(): FormSettings | undefined;
  pageLinks(): string | undefined;
}

function changesOnlyControls({ target, addedNodes, removedNodes }: MutationRecord): boolean {
  const isControl = (node: Node): boolean => node instanceof Element && !!node.closest('[data-extra]');
  return isControl(target) || [...addedNodes, ...removedNodes].every(isControl);
}

/** A discussion's list as it stands in the page: its items, their order and what is left to load. */
export class ShownList implements ListView {
  readonly strays = new Set<string>();
  /** Each thread's place, while they stand by their likes. */
  ranks?: ReadonlyMap<string, number>;
  /** The number in a heading that is rendered from data. */
  total?: number;
  readonly host: HTMLElement;
  readonly settings: ListSettings;
  readonly changes: Changes;
  readonly #around: Surroundings;
  /** Kept until the markup changes, as reading a long list takes a while. */
  #items?: Items;
  readonly #mutations = new MutationObserver((records) => this.#noteMutations(records));
  /** The element for the comments, where it cannot be told by them. */
  #root?: Element;
  #learntOrder?: Order;
  #chosenOrder?: Order;
  #paging?: Paging;
  readonly #pageAddress = location.href;
  #address?: string;

  constructor(
    around: Surroundings,
    readonly signal: AbortSignal,
  ) {
    this.#around = around;
    this.host = around.host;
    this.settings = around.settings;
    this.changes = around.changes;
    signal.addEventListener('abort', () => this.#mutations.disconnect());
  }

  get address(): string {
    this.#address ??= addressOfList(this.root ?? this.form, this.#pageAddress, this.dialect);
    return this.#address;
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
    return listOf(this.items()) ?? this.#root;
  }

  get language(): string {
    return languageOf(this.scope ?? this.#root ?? this.host);
  }

  get form(): HTMLFormElement | undefined {
    return this.#around.form();
  }

  get formSettings(): FormSettings | undefined {
    return this.#around.formSettings();
  }

  get postId(): string | undefined {
    return postIdOf(this.form, anyServer);
  }

  get pageLinks(): string | undefined {
    return this.settings.pagination ?? this.#around.pageLinks();
  }

  /** Whether comments come from `src`, `source` or `backend`, in place of the server's pages. */
  get hasSource(): boolean {
    const { src, source, backend } = this.settings;
    return !!(src || source || backend) && !isNetwork(this.settings);
  }

  /** What is merged in besides. */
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
    this.#noteMutations(this.#mutations.takeRecords());
    if (this.#items?.size) return this.#items;
    const scope = this.scope ?? this.#root;
    if (scope && !this.signal.aborted) this.#mutations.observe(scope, { childList: true, subtree: true });
    this.#items = readItems(scope, this.dialect);
    if (this.#items.size > 0) this.notePinned();
    return this.#items;
  }

  /** A pinned thread says nothing of where others belong, so it always counts as a stray. */
  notePinned(): void {
    for (const { id } of byPinning(this.threads).pinned.flatMap(withReplies)) this.strays.add(id);
  }

  /** After a change whose result is known. */
  useItems(items: Items): void {
    this.#mutations.takeRecords();
    this.#items = items;
  }

  get threads(): Item[] {
    return threadsOf(this.items());
  }

  get unpinnedThreads(): Item[] {
    return byPinning(this.threads).others;
  }

  useRoot(root: Element | undefined): void {
    this.#root = root;
  }

  /** Which end is on top, if anything tells. */
  get knownOrder(): Order | undefined {
    this.#learntOrder ??= oneOf(this.settings.order, 'asc', 'desc') ?? orderOfItems(this.unpinnedThreads);
    return this.#chosenOrder ?? this.#learntOrder;
  }

  order(hint?: Batch): Order {
    if (!this.knownOrder && hint) this.#learntOrder = orderOfThreads(hint.entries);
    return this.knownOrder ?? 'asc';
  }

  get sorting(): Sorting {
    return this.ranks ? 'likes' : this.order();
  }

  get isSorted(): boolean {
    return !!this.#chosenOrder;
  }

  /** Returns what undoes it. */
  chooseOrder(order: Order): () => void {
    const before = this.#chosenOrder;
    this.#chosenOrder = order;
    return () => (this.#chosenOrder = before);
  }

  /** Keeps the order as it is known now, whatever the threads come to tell. */
  fixOrder(): void {
    this.#learntOrder = this.order();
  }

  get paging(): Paging {
    this.#paging ??= this.#readPaging();
    return this.#paging;
  }

  /** Notes what is left to load. Without `more`, the page's own links are read again. */
  updatePaging(more?: More): void {
    this.#paging = more && { ...this.paging, previous: undefined, next: undefined, ...more };
    this.changes.emit('paging', undefined);
  }

  /** Whether the pages in one way belong above the loaded ones. */
  isAbove(way: Way): boolean {
    const nextIsBelow =
      !!this.ranks || !this.paging.page || !!this.paging.countsFromTop || this.knownOrder !== 'desc';
    return (way === 'previous') === nextIsBelow;
  }

  /** Extras add controls to one comment after another, and reading the list anew for each would take quadratic time. */
  #noteMutations(records: MutationRecord[]): void {
    const root = this.#items && listOf(this.#items);
    // Directly in the list, a control may become one of the nodes of the comment before it.
    if (records.some((record) => record.target === root || !changesOnlyControls(record)))
      this.#items = undefined;
  }

  #readPaging(): Paging {
    const nav = this.pageLinks ? rootOf(this.host).querySelector(this.pageLinks) : null;
    const paging = readPaging(this.root ?? this.host, this.address, this.dialect, nav);
    if (!this.hasSource) return paging;
    // Nothing is fetched for a page that the server has rendered until the reader asks for more.
    const shown = this.items().size;
    const hasMore = !this.isPrerendered && shown > 0 && shown < wholeNumber(this.settings.total, Infinity, 0);
    return {
      ...paging,
      page: 0,
      previous: undefined,
      next: hasMore ? (paging.next ?? UNADDRESSED) : undefined,
    };
  }
}
