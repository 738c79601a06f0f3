import { isFromSource } from './ids.js';
import { ORDER_SAMPLE, orderOf, orderOfThreads, type Dated, type Order, type Sorting } from './order.js';
import { updatePages, WAYS, type FirstPage, type More, type Pages, type Way } from './pages.js';
import { ENDS, isBeyond, spanOf, type End, type Span } from './span.js';
import { byPinning, flatten, unpinnedIn, withReplies, type Arrivals, type ListNode } from './tree.js';

/** What the model is told by the page that shows its list. */
export interface ListContent<Node> {
  /** The comments, at first and whenever something other than the model has changed them. */
  readIfChanged(): Map<string, Node> | undefined;
  readPages(): FirstPage;
  /** Which end is on top, where the site says so. */
  statedOrder(): Order | undefined;
  ageOf(node: Node): Dated;
  isPinned(node: Node): boolean;
}

/** The part of a discussion that a list has without gaps. */
interface Loaded {
  /** The ids of its threads. Any other thread in the list is pinned, or a stray. */
  placed: Set<string>;
  span?: Span;
}

/** Which threads a list has, in what order and from which pages. Nothing else changes that, and it knows no DOM. */
export class ListModel<Node extends ListNode<Node>> {
  #nodes = new Map<string, Node>();
  #loaded?: Loaded;
  #pages?: Pages;
  #more?: More;
  #learntOrder?: Order;
  #chosenOrder?: Order;
  #isOrderAssumed = false;
  #ranks?: Map<string, number>;
  #progress: Record<Way, number> = { previous: 0, next: 0 };
  #isChanged = false;
  readonly #outdated = new Set<string>();

  constructor(readonly content: ListContent<Node>) {}

  // Comments

  /** By id, in the order shown. */
  get nodes(): Map<string, Node> {
    return (this.#nodes = this.content.readIfChanged() ?? this.#nodes);
  }

  get threads(): Node[] {
    return [...this.nodes.values()].filter(({ parent }) => !parent);
  }

  byPinning(): { pinned: Node[]; others: Node[] } {
    return byPinning(this.threads, (thread) => this.content.isPinned(thread));
  }

  /** Whether a thread stands where its page has it, so that others can be placed beside it. */
  isPlaced(id: string): boolean {
    const node = this.nodes.get(id);
    return !!node && !node.parent && this.#current.placed.has(id) && !this.content.isPinned(node);
  }

  touches({ entries }: Arrivals): boolean {
    return unpinnedIn(entries).some(({ id }) => this.isPlaced(id));
  }

  /** Whether it differs from the list that the page came with. */
  get isChanged(): boolean {
    return this.#isChanged;
  }

  /** The ids of the comments that have been removed or replaced. */
  get outdated(): ReadonlySet<string> {
    return this.#outdated;
  }

  // Order

  /** Which end is on top, if anything tells. */
  get knownOrder(): Order | undefined {
    const { content } = this;
    const sample = (): Node[] => this.byPinning().others.slice(0, ORDER_SAMPLE);
    this.#learntOrder ??= content.statedOrder() ?? orderOf(sample().map((node) => content.ageOf(node)));
    return this.#chosenOrder ?? this.#learntOrder;
  }

  /** A list too short to tell learns it from `hint`. */
  order(hint?: Arrivals): Order {
    if (!this.knownOrder && hint) this.#learntOrder = hint.order ?? orderOfThreads(hint.entries);
    return this.knownOrder ?? 'asc';
  }

  get sorting(): Sorting {
    return this.#ranks ? 'likes' : this.order();
  }

  /** Whether the reader has chosen the order. */
  get isSorted(): boolean {
    return !!(this.#chosenOrder ?? this.#ranks);
  }

  /** Whether the server may have its threads the other way round. */
  get hasOwnOrder(): boolean {
    return !!this.#chosenOrder || this.#isOrderAssumed;
  }

  /** Each thread's place, while they stand by their likes. It stays, however the likes change. */
  get ranks(): ReadonlyMap<string, number> | undefined {
    return this.#ranks;
  }

  // Pages

  get pages(): Pages {
    if (this.#pages) return this.#pages;
    const { url, number, ...pages } = this.content.readPages();
    const reached = { url, number, stamp: { value: '', isExact: false } };
    return (this.#pages = { ...pages, reached: { previous: reached, next: reached } });
  }

  /** What is left to load, from the server's pages or from whatever stands in for them. */
  get more(): More {
    return this.#more ?? this.pages.more;
  }

  get isComplete(): boolean {
    return !WAYS.some((way) => this.more[way]);
  }

  get span(): Span | undefined {
    return this.#current.span;
  }

  /** How many pages have been loaded in each way, since the start or the last sorting. */
  get progress(): Readonly<Record<Way, number>> {
    return this.#progress;
  }

  /** Whether the pages in one way belong above the loaded ones. */
  isAbove(way: Way): boolean {
    const { hasNumbers, countsFromTop } = this.pages;
    const nextIsBelow = !!this.#ranks || !hasNumbers || countsFromTop || this.knownOrder !== 'desc';
    return (way === 'previous') === nextIsBelow;
  }

  wayTo(end: End): Way {
    const isOnTop = (end === 'newest') === (this.order() === 'desc');
    return this.isAbove('next') === isOnTop ? 'next' : 'previous';
  }

  /** Whether there is nothing more to load at one end. */
  hasEnd(end: End): boolean {
    return this.#ranks ? this.isComplete : !this.more[this.wayTo(end)];
  }

  /** Whether a thread of this age belongs to the part that is loaded, so that no further page would bring it. */
  covers(thread: Dated): boolean {
    const span = this.#ranks ? undefined : this.span;
    return ENDS.every((end) => this.hasEnd(end) || (!!span && !isBeyond(thread, span[end], end)));
  }

  // Changes

  /** Notes the list as the page came with it. To be called before anything is merged. */
  begin(stamp = this.pages.reached.next.stamp): void {
    const reached = { ...this.pages.reached.next, stamp };
    this.#pages = updatePages(this.pages, { reached: { previous: reached, next: reached } });
    this.#loaded = this.#current;
  }

  /** The page's links are to be read again. */
  forgetPages(): void {
    this.#pages = this.#more = undefined;
  }

  noteMore(more: More): void {
    this.#more = { previous: more.previous, next: more.next };
  }

  noteLoad(way: Way): void {
    this.#progress[way]++;
  }

  /** Takes in a batch. `nodes` are all that the list has with the `added` ones. */
  noteMerge(batch: Arrivals, added: Node[], nodes?: Map<string, Node>): void {
    const loaded = this.#current;
    if (added.some((node) => !isFromSource(node))) this.#isChanged = true;
    const wasOrderKnown = !!this.#learntOrder;
    if (nodes) this.#nodes = nodes;
    this.#isOrderAssumed ||= !wasOrderKnown && !!this.knownOrder;
    if (batch.pages) this.#pages = updatePages(this.pages, batch.pages);
    if (batch.partial || batch.isUnchecked || this.#ranks) return;
    const threads = unpinnedIn(batch.entries);
    for (const { id } of threads) loaded.placed.add(id);
    loaded.span = spanOf([...threads.slice(0, 1), ...threads.slice(-1)], loaded.span);
  }

  /** Takes comments out, with their replies. They are gone or `outdated`, or else only set aside. */
  remove(leaving: Node[], { outdated = false } = {}): void {
    const ids = new Set(leaving.flatMap(withReplies).map(({ id }) => id));
    const staying = [...this.nodes].filter(([id]) => !ids.has(id));
    for (const [, node] of staying) node.children = node.children.filter(({ id }) => !ids.has(id));
    this.#nodes = new Map(staying);
    this.#isChanged ||= ids.size > 0;
    for (const id of outdated ? ids : []) this.#outdated.add(id);
  }

  /** `others` are all threads that are not pinned, in their new order. */
  rearrange(others: Node[]): void {
    this.#nodes = flatten([...this.byPinning().pinned, ...others]);
  }

  /** The list starts again from another page, so the threads that it has become strays. */
  restart(): void {
    this.#loaded = { placed: new Set() };
  }

  /** The list has all threads now, wherever they came from. */
  placeAll(): void {
    this.#loaded = undefined;
    this.#loaded = this.#current;
  }

  /** Returns what undoes it. Ranks stay until `endRanking`. */
  chooseOrder(order: Order): () => void {
    const before = this.#chosenOrder;
    this.#chosenOrder = order;
    return () => (this.#chosenOrder = before);
  }

  /** Keeps the order as it is known now, whatever the threads come to tell. */
  fixOrder(): void {
    this.#learntOrder = this.order();
  }

  /** Puts these threads after those that have a rank. One without any goes last. */
  rank(ids: string[]): void {
    // The threads are about to stop telling it.
    this.fixOrder();
    const ranks = (this.#ranks ??= new Map());
    for (const id of ids) if (!ranks.has(id)) ranks.set(id, ranks.size);
  }

  endRanking(): void {
    this.#ranks = undefined;
  }

  /** The reader has come back to a list that they had changed, and may do so again. */
  noteReturn(): void {
    this.#isChanged = true;
  }

  noteSorting(): void {
    this.#progress = { previous: 0, next: 0 };
    this.#isChanged = true;
  }

  get #current(): Loaded {
    if (this.#loaded) return this.#loaded;
    const { others } = this.byPinning();
    const ends = [...others.slice(0, 1), ...others.slice(-1)].map((node) => this.content.ageOf(node));
    return (this.#loaded = { placed: new Set(others.map(({ id }) => id)), span: spanOf(ends) });
  }
}
