import type { AnsweredOf } from './answers.js';
import { isFromSource } from './ids.js';
import { ORDER_SAMPLE, orderOf, orderOfThreads, type Dated, type Order, type Sorting } from './order.js';
import { updatePages, WAYS, type FirstPage, type More, type Pages, type Way } from './pages.js';
import { ENDS, isBeyond, spanOf, type End, type Span } from './span.js';
import { byPinning, flatten, unpinnedIn, withReplies, type Arrivals, type ListNode } from './tree.js';

/** How the model reads the markup that shows its list. */
export interface ListContent<Node> {
  /** The comments, on the first call and after something other than the model has changed them. Otherwise undefined. */
  readIfChanged(): Map<string, Node> | undefined;
  readPages(): FirstPage;
  /** The sort order, if the site states it. */
  statedOrder(): Order | undefined;
  ageOf(node: Node): Dated;
  isPinned(node: Node): boolean;
  /** Missing if no reply says whom it answers. */
  answeredOf?: AnsweredOf<Node>;
}

/** The part of a discussion that a list has without gaps. */
interface Loaded {
  /** The ids of the gapless part's threads. Any other thread in the list is pinned, or a stray. */
  placed: Set<string>;
  span?: Span;
}

/** The sole owner of which threads a list has, in what order and from which pages. It knows no DOM. */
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

  /** Whether the list differs from the one that the page came with. */
  get isChanged(): boolean {
    return this.#isChanged;
  }

  /** The ids of the comments that have been removed or replaced. */
  get outdated(): ReadonlySet<string> {
    return this.#outdated;
  }

  // Order

  /** The sort order, if the reader has chosen it, the site states it or the threads reveal it. */
  get knownOrder(): Order | undefined {
    const { content } = this;
    const sample = (): Node[] => this.byPinning().others.slice(0, ORDER_SAMPLE);
    this.#learntOrder ??= content.statedOrder() ?? orderOf(sample().map((node) => content.ageOf(node)));
    return this.#chosenOrder ?? this.#learntOrder;
  }

  /** The sort order. A list too short to show one takes it from `hint`. */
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

  /** Each thread's position while the list is sorted by likes. It stays fixed when the likes change. */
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

  /** What is left to load, from the server's pages or from another adapter. */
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

  /** Records the list's initial state. Call it before anything is merged. */
  begin(stamp = this.pages.reached.next.stamp): void {
    const reached = { ...this.pages.reached.next, stamp };
    this.#pages = updatePages(this.pages, { reached: { previous: reached, next: reached } });
    this.#loaded = this.#current;
  }

  /** Makes the next access read the page's pagination links again. */
  forgetPages(): void {
    this.#pages = this.#more = undefined;
  }

  noteMore(more: More): void {
    this.#more = { previous: more.previous, next: more.next };
  }

  noteLoad(way: Way): void {
    this.#progress[way]++;
  }

  /** Records a merged batch. `nodes` are all of the list's comments, including the `added` ones. */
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

  /** Removes comments with their replies. `outdated` marks them as deleted or replaced, rather than only set aside. */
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

  /** The list restarts from another page, so its current threads become strays. */
  restart(): void {
    this.#loaded = { placed: new Set() };
  }

  /** The list has all threads now, wherever they came from. */
  placeAll(): void {
    this.#loaded = undefined;
    this.#loaded = this.#current;
  }

  /** Returns a function that undoes the choice. Ranks stay until `endRanking`. */
  chooseOrder(order: Order): () => void {
    const before = this.#chosenOrder;
    this.#chosenOrder = order;
    return () => (this.#chosenOrder = before);
  }

  /** Freezes the current order, whatever the threads suggest later. */
  fixOrder(): void {
    this.#learntOrder = this.order();
  }

  /** Ranks these threads after those already ranked. A thread without a rank goes last. */
  rank(ids: string[]): void {
    // Once sorted by likes, the threads no longer reveal the order by date.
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
