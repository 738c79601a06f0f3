import { placeAmongReplies } from './answers.js';
import type { ListModel } from './list-model.js';
import { compareAge, ORDER_SAMPLE, orderOf, type Order } from './order.js';
import { flatten, type Arrival, type Arrivals, type ListNode } from './tree.js';

/** Where a comment goes: after one sibling, before another, or as the first under its parent. */
export interface Spot<Node> {
  parent?: Node;
  before?: Node;
  after?: Node;
  depth: number;
}

/** Applies a placement's decisions to the page. */
export interface Builder<Node, Entry> {
  /** Creates a comment, or takes the `moved` one, and puts it at `spot`. */
  insert(entry: Entry, spot: Spot<Node>, moved?: Node): Node;
  /** Called for each comment of the batch that is in the list already. */
  pass?(known: Node, entry: Entry): void;
  /** Whether a reply that came before its parent, and so stands at the top level, may go under it now. */
  mayAdopt?(parent: Node, orphan: Node, entry: Entry): boolean;
}

/** Puts one batch into a list, each comment where the server would have it. */
export class Placement<Node extends ListNode<Node>, Entry extends Arrival> {
  readonly added: Node[] = [];
  /** A copy, as the list may be read again while `run` is paused. */
  readonly nodes: Map<string, Node>;
  readonly #order: Order;
  readonly #pinned: Node[];
  /** The threads that are not pinned. */
  readonly #threads: Node[];
  /** The parent id of each comment in the batch, except pinned ones, which say nothing about where others belong. */
  readonly #offered: Map<string, string>;
  /** Threads that were shown before their rank was known. */
  readonly #unranked: Set<string>;
  readonly #placed: Set<string>;
  /** For each parent, the place among its replies after the entry that was handled last. */
  readonly #cursors = new Map<string, number>();
  #hasInserted = false;

  constructor(
    readonly model: ListModel<Node>,
    readonly batch: Arrivals<Entry>,
    readonly builder: Builder<Node, Entry>,
  ) {
    const ranked = batch.isRanked ? batch.entries.filter(({ parent }) => !parent).map(({ id }) => id) : [];
    this.#unranked = new Set(ranked.filter((id) => !model.ranks?.has(id)));
    if (batch.isRanked) model.rank(ranked);
    this.#order = model.order(batch);
    this.nodes = new Map(model.nodes);
    ({ pinned: this.#pinned, others: this.#threads } = model.byPinning());
    this.#offered = new Map(
      batch.entries.filter(({ pinned }) => !pinned).map(({ id, parent }) => [id, parent]),
    );
    this.#placed = new Set(this.#threads.map(({ id }) => id).filter((id) => model.isPlaced(id)));
  }

  /** Inserts the comments that the list lacks, and yields after each one. */
  *run(): Generator<void> {
    for (const entry of this.batch.entries) {
      const known = this.nodes.get(entry.id);
      const parent = this.nodes.get(entry.parent);
      if (!known) {
        this.added.push(this.#insert(entry, parent));
        yield;
      } else if (this.#isMisplaced(known, entry, parent)) {
        const siblings = this.#pinned.includes(known) ? this.#pinned : this.#threads;
        siblings.splice(siblings.indexOf(known), 1);
        this.#insert(entry, parent, known);
      } else {
        this.#pass(known, entry, parent);
      }
    }
  }

  /** Hands the result to the model. */
  finish(): void {
    const nodes = this.#hasInserted ? flatten([...this.#pinned, ...this.#threads]) : undefined;
    this.model.noteMerge(this.batch, this.added, nodes);
  }

  /** A comment that is there already shows where the entries after it belong. */
  #pass(known: Node, entry: Entry, parent?: Node): void {
    this.builder.pass?.(known, entry);
    const key = parent?.id ?? '';
    const place = entry.pinned
      ? -1
      : (parent?.children ?? this.#threads).indexOf(known, this.#cursors.get(key));
    if (place >= 0) this.#cursors.set(key, place + 1);
  }

  #insert(entry: Entry, parent?: Node, moved?: Node): Node {
    const siblings = entry.pinned ? this.#pinned : (parent?.children ?? this.#threads);
    const place = entry.pinned ? this.#placeAmongPinned(entry) : this.#placeFor(entry, siblings, parent);
    const spot = {
      parent,
      before: siblings[place - 1] ?? (siblings === this.#threads ? this.#pinned.at(-1) : undefined),
      after: siblings[place] ?? (entry.pinned ? this.#threads[0] : undefined),
      depth: (parent?.depth ?? 0) + 1,
    };
    const node = this.builder.insert(entry, spot, moved);
    siblings.splice(place, 0, node);
    this.#hasInserted = true;
    if (!entry.pinned) this.#cursors.set(node.parent, place + 1);
    this.nodes.set(node.id, node);
    return node;
  }

  /** Whether a thread was shown before its place was known. */
  #isMisplaced(known: Node, entry: Entry, parent?: Node): boolean {
    if (known.parent) return false;
    if (parent) return !!this.builder.mayAdopt?.(parent, known, entry);
    const pin = this.#pinned.indexOf(known);
    // A page that has only one of the pinned threads does not tell their order.
    if (pin >= 0) return !!entry.pinned && pin < this.#placeAmongPinned(entry);
    return !entry.pinned && this.#unranked.has(entry.id);
  }

  #placeAmongPinned(entry: Entry): number {
    const { entries } = this.batch;
    const earlier = new Set(entries.slice(0, entries.indexOf(entry)).map(({ id }) => id));
    return this.#pinned.findLastIndex(({ id }) => earlier.has(id)) + 1;
  }

  #placeFor(entry: Entry, siblings: Node[], parent?: Node): number {
    const { answeredOf } = this.model.content;
    const place = this.#placeInOrder(entry, siblings, parent);
    return answeredOf && siblings.length > 0
      ? placeAmongReplies(siblings, place, entry.answered?.id, answeredOf)
      : place;
  }

  /** The index for an entry: beside its neighbour in the batch, or by age among comments that the batch does not have. */
  #placeInOrder(entry: Entry, siblings: Node[], parent?: Node): number {
    const { ranks, content } = this.model;
    if (ranks && !parent) {
      const rank = ranks.get(entry.id) ?? Infinity;
      return siblings.findLastIndex(({ id }) => (ranks.get(id) ?? Infinity) <= rank) + 1;
    }
    const { partial, isByAge } = this.batch;
    const isOpen = (node: Node | undefined): node is Node => {
      if (!node || (partial && !parent)) return !!node;
      return !this.#isOffered(node) && !!(parent || isByAge || !this.#placed.has(node.id));
    };
    let order = parent ? undefined : this.#order;
    const follows = (node: Node): boolean => {
      order ??= orderOf(siblings.slice(0, ORDER_SAMPLE).map((each) => content.ageOf(each))) ?? 'asc';
      return compareAge(content.ageOf(node), entry) * (order === 'asc' ? 1 : -1) > 0;
    };
    let place = this.#cursors.get(parent?.id ?? '') ?? this.#firstPlace(siblings, parent);
    for (let node; isOpen((node = siblings[place - 1])) && follows(node);) place--;
    for (let node; isOpen((node = siblings[place])) && !follows(node);) place++;
    return place;
  }

  #isOffered({ id, parent }: Node): boolean {
    return this.#offered.get(id) === parent;
  }

  /** Before the first sibling that the batch has too, or else at the batch's edge. */
  #firstPlace(siblings: Node[], parent?: Node): number {
    const place = siblings.findIndex((node) => this.#isOffered(node));
    if (place >= 0) return place;
    return this.batch.edge === 'start' && !parent ? 0 : siblings.length;
  }
}
