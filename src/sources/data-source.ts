import { threadOf, type Batch, type Entry } from '../markup/batch.js';
import type { Renderer } from '../render/comment.js';
import { buildTree, type TreeNode } from '../thread/build-tree.js';
import type { CommentData } from '../thread/comment.js';
import { newestId } from '../thread/ids.js';
import { compareAge, type Order } from '../thread/order.js';
import type { Feed } from './feed.js';
import { isWantedType, loadingOrder, maxDepthOf } from './list-options.js';
import type { ListContext, Source } from './source.js';

type Thread = TreeNode<CommentData>;

/** A look at the newest comments weighs no more than this many. */
const RECENT = 100;

function membersOf(thread: Thread): Thread[] {
  return [thread, ...thread.children.flatMap(membersOf)];
}

/** Comments as data: keeps all that have arrived, and hands them out as rendered threads, a page at a time. */
export class DataSource implements Source {
  more: Source['more'] = { next: 'more' };
  readonly #comments = new Map<string, CommentData>();
  /** Ids that the feed has delivered in its order. Others may lie far ahead of it. */
  #fed = new Set<string>();
  /** Ids that the feed's total leaves out: those given by script, and those posted since it counted. */
  readonly #given = new Set<string>();
  readonly #posted = new Set<string>();
  #feed: Feed;
  #order: Order;

  constructor(
    readonly context: ListContext,
    readonly openFeed: (order: Order) => Feed,
    readonly render: Renderer,
    readonly perPage: number,
  ) {
    this.#order = loadingOrder(context.host, context.order());
    this.#feed = openFeed(this.#order);
  }

  load(): Promise<Batch> {
    return this.#nextPage(new Set(this.context.items().keys()));
  }

  async restart(order: Order): Promise<Batch> {
    const before = [this.#order, this.#feed, this.#fed] as const;
    this.#order = order;
    if (this.#feed.more) [this.#feed, this.#fed] = [this.openFeed(order), new Set()];
    return this.#nextPage(new Set()).catch((error: unknown) => {
      [this.#order, this.#feed, this.#fed] = before;
      throw error;
    });
  }

  async #nextPage(shown: Set<string>): Promise<Batch> {
    const { context, perPage } = this;
    const unshown = (threads: Thread[]): Thread[] => threads.filter(({ id }) => !shown.has(id));
    let threads = this.#threads();
    while (this.#feed.more && unshown(threads).filter(({ id }) => this.#fed.has(id)).length < perPage) {
      const comments = await this.#feed.next(perPage);
      for (const { id } of comments) this.#fed.add(id);
      this.#keep(comments);
      threads = this.#threads();
    }
    const atEnd = this.#order === context.order();
    const waiting = new Set((atEnd ? unshown(threads) : unshown(threads).reverse()).slice(perPage));
    this.more = { next: this.#feed.more || waiting.size ? 'more' : undefined };
    return { ...this.#batch(threads, (thread) => !waiting.has(thread)), edge: atEnd ? 'end' : 'start' };
  }

  async *look(): AsyncIterable<Batch> {
    const recent = (await this.#feed.recent()).sort(compareAge).slice(-RECENT);
    this.#posted.clear();
    // A reply in a thread that has not arrived would pass for an orphan. It comes with its thread.
    for (const comment of recent)
      if (!comment.parent || !this.#feed.more || this.#comments.has(comment.parent)) this.#keep([comment]);
    yield this.#threadsWith(recent);
  }

  fit(batch: Batch, ownId?: string): Batch {
    const shown = this.context.items();
    const own = threadOf(batch.entries, ownId);
    // Whatever else is newer than the list came in at the same time.
    return { ...batch, entries: batch.page || !shown.size ? own : this.#withNews(batch, own), partial: true };
  }

  /** Takes in comments from outside the feed: the answer to a post, or those that a script gives. */
  add(comments: CommentData[], from: 'post' | 'script'): Batch {
    for (const { id } of comments)
      if (!this.#comments.has(id)) (from === 'post' ? this.#posted : this.#given).add(id);
    this.#keep(comments);
    return this.#threadsWith(comments);
  }

  parentOf(id: string): string {
    return this.#comments.get(id)?.parent ?? '';
  }

  #withNews({ entries }: Batch, own: Entry[]): Entry[] {
    const shown = this.context.items();
    const complete = !this.more.next || this.#order === 'desc';
    const newest = newestId(shown.keys());
    let isWanted = true;
    return entries.filter((entry) => {
      if (!entry.parent)
        isWanted = entry === own[0] || shown.has(entry.id) || (complete && +entry.id > newest);
      return isWanted;
    });
  }

  #keep(comments: CommentData[]): void {
    for (const comment of comments)
      if (!this.#comments.has(comment.id)) this.#comments.set(comment.id, comment);
  }

  #threads(): Thread[] {
    const { host } = this.context;
    return buildTree(
      [...this.#comments.values()].filter(({ type }) => isWantedType(host, type)),
      {
        order: this.context.order(),
        maxDepth: maxDepthOf(host),
        reverseChildren: host.hasAttribute('reverse-children'),
      },
    );
  }

  #threadsWith(comments: CommentData[]): Batch {
    const ids = new Set(comments.map(({ id }) => id));
    return {
      ...this.#batch(this.#threads(), (thread) => membersOf(thread).some(({ id }) => ids.has(id))),
      partial: true,
    };
  }

  #batch(threads: Thread[], isIncluded: (thread: Thread) => boolean): Batch {
    const entries: Entry[] = [];
    const collect = (comment: Thread, parent: string): void => {
      entries.push({
        id: comment.id,
        parent,
        date: comment.date,
        create: (depth) => this.render(comment, depth),
      });
      for (const child of comment.children) collect(child, comment.id);
    };
    for (const thread of threads) if (isIncluded(thread)) collect(thread, '');

    const counted = threads.flatMap(membersOf).filter(({ approved }) => approved);
    const uncounted = counted.filter(({ id }) => this.#given.has(id) || this.#posted.has(id)).length;
    const { more, total } = this.#feed;
    return { entries, total: !more ? counted.length : total === undefined ? undefined : total + uncounted };
  }
}
