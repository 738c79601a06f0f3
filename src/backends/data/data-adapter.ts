import { answeredOf } from '../../markup/reading/answered.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import { NO_URL } from '../../markup/reading/paging.js';
import type { Renderer } from '../../render/default/comment.js';
import { maxDepthOf } from '../../render/options.js';
import { nextTask } from '../../support/slices.js';
import { buildTree } from '../../thread/build-tree.js';
import type { CommentData } from '../../thread/comment.js';
import { newestId } from '../../thread/ids.js';
import { compareAge, type Order } from '../../thread/order.js';
import { threadOf, threadsIn } from '../../thread/tree.js';
import {
  UNCHANGED,
  type ChangeCheck,
  type CommentChange,
  type ListView,
  type More,
  type Outcome,
  type RankedPage,
  type ServerAdapter,
  type Submission,
} from '../adapter.js';
import { LARGEST_PAGE } from '../backend.js';
import { Failure } from '../failure.js';
import { cacheBuster, type Query } from '../http/query.js';
import { loadingOrderOf, type ListSettings } from '../settings.js';
import type { TypedBackend } from '../typed-backend.js';
import { explained } from './backend-errors.js';
import { changeCheckFor } from './change-check.js';
import { Cursor } from './cursor.js';
import { sendComment } from './send-comment.js';
import { entriesOfThreads, membersOf, type Thread } from './thread-entries.js';

/** Comment ids, most liked thread first, and whether more follow. */
interface Ranking {
  ids: string[];
  more: boolean;
}

/** The most pages that are read for one action of the reader's. */
const MAX_PAGES = 200;
/** A check of the newest comments considers at most this many. */
const RECENT = 100;
/** Above this many comments, threads are built in a separate task, so as not to block the page. */
const MANY = 2000;

function isWantedType(settings: ListSettings, type: string): boolean {
  const wanted = settings.type?.trim() || 'all';
  return wanted === 'all' || wanted === type || (wanted === 'pings' && /^(ping|track)back$/.test(type));
}

/** Comments as data: keeps all that have arrived, and hands them out as rendered threads, a page at a time. */
export class DataAdapter implements ServerAdapter {
  more: More = { next: NO_URL };
  readonly #comments = new Map<string, CommentData>();
  /** Ids that the cursor's total leaves out: those given by script, and those posted since it counted. */
  readonly #given = new Set<string>();
  readonly #posted = new Set<string>();
  #cursor: Cursor;
  #order: Order;
  #changeCheck?: ChangeCheck;
  refusesDuplicates?: boolean;

  /** `open` is called again after a failure, as it fetches the backend's code. */
  constructor(
    readonly list: ListView,
    readonly open: () => Promise<TypedBackend>,
    readonly render: Renderer,
    readonly perPage: number,
  ) {
    this.#cursor = new Cursor(open, loadingOrderOf(list.settings, list.order()), list.signal);
    this.#order = this.#cursor.order;
  }

  load(): Promise<Batch> {
    return this.#nextPage(new Set(this.list.items().keys()));
  }

  async everything(): Promise<Batch> {
    this.more = {};
    for (let pages = 0; this.#cursor.more; pages++) await this.#deliver(pages, LARGEST_PAGE);
    this.#cursor.checkIsWhole();
    return { ...this.#batch(this.#threads(), () => true), edge: 'end' };
  }

  get canRestart(): boolean {
    return !!this.more.next;
  }

  async restart(): Promise<Batch> {
    const before = { order: this.#order, cursor: this.#cursor };
    this.#order = this.list.order();
    if (this.#cursor.more) this.#cursor = new Cursor(this.open, this.#order, this.list.signal);
    try {
      return await this.#nextPage(new Set());
    } catch (error) {
      this.#order = before.order;
      this.#cursor = before.cursor;
      throw error;
    }
  }

  async send(submission: Submission): Promise<Outcome | undefined> {
    const backend = this.list.settings.backend ? await this.open() : undefined;
    if (!backend?.send) return undefined;
    this.refusesDuplicates = !!backend.refusesDuplicates;
    // A prerendered list accepts replies before its comments have arrived as data.
    return sendComment(backend, submission, (id) => {
      const [comment, item] = [this.commentOf(id), this.list.items().get(id)];
      return {
        parent: comment?.parent || (item && answeredOf(item)?.id) || item?.parent,
        pageKey: comment?.pageKey ?? item?.element.dataset.threadKey,
      };
    });
  }

  async #nextPage(shown: Set<string>): Promise<Batch> {
    const { list, perPage } = this;
    const unshown = (threads: Thread[]): Thread[] =>
      threads.filter(({ id, pinned }) => !shown.has(id) && !pinned);
    let threads = this.#threads();
    const countReady = (): number =>
      unshown(threads).filter(({ id }) => this.#cursor.delivered.has(id)).length;
    for (let pages = 0; this.#cursor.more && countReady() < perPage; pages++) {
      try {
        await this.#deliver(pages);
      } catch (error) {
        // Show what has arrived. The next click then reports the error.
        if (countReady() === 0 || !(error instanceof Failure) || error.code !== 'nothingNew') throw error;
        break;
      }
      threads = this.#threads();
    }
    const atEnd = this.#order === list.order();
    const waiting = new Set((atEnd ? unshown(threads) : unshown(threads).reverse()).slice(perPage));
    this.more = { next: this.#cursor.more || waiting.size > 0 ? NO_URL : undefined };
    return { ...this.#batch(threads, (thread) => !waiting.has(thread)), edge: atEnd ? 'end' : 'start' };
  }

  async #deliver(pagesSoFar: number, size = this.perPage): Promise<void> {
    if (pagesSoFar >= MAX_PAGES) throw new Failure('tooMany', { n: this.#comments.size });
    this.#keep(await this.#cursor.next(size));
    if (this.#comments.size > MANY) await nextTask();
  }

  async mostLiked(given: ReadonlySet<string>): Promise<RankedPage | undefined> {
    const { ids, more } =
      (await this.#rankedByServer(given.size + this.perPage)) ?? (await this.#rankedByRows()) ?? {};
    if (!ids) return undefined;
    const threads = this.#threads();
    const byId = new Map(
      threadsIn(entriesOfThreads(threads, this.render)).map((thread) => [thread[0]?.id, thread]),
    );
    const waiting = ids.filter((id) => !given.has(id) && byId.has(id));
    const entries = waiting.slice(0, this.perPage).flatMap((id) => byId.get(id) ?? []);
    return {
      batch: { entries, total: this.#total(threads) },
      hasMore: more || waiting.length > this.perPage,
    };
  }

  async #rankedByServer(count: number): Promise<Ranking | undefined> {
    const response = await explained(this.open().then((backend) => backend.mostLiked?.(count)));
    this.#keep(response?.comments ?? []);
    return response && { ids: response.comments.map(({ id }) => id), more: !!response.more };
  }

  async #rankedByRows(): Promise<Ranking | undefined> {
    if (!this.#threads().some(({ likes }) => likes !== undefined)) return undefined;
    for (let pages = 0; this.#cursor.more; pages++) await this.#deliver(pages);
    const threads = this.#threads().sort((a, b) => (b.likes ?? 0) - (a.likes ?? 0) || compareAge(a, b));
    return { ids: threads.map(({ id }) => id), more: false };
  }

  async *refetch(change: CommentChange): AsyncIterable<Batch> {
    const { id, parent, replies, isGone, edited } = change;
    const old = this.#comments.get(id);
    const affected = new Set([id, ...replies]);
    if (isGone) for (const each of affected) this.#comments.delete(each);
    // Apply the edit here: the newest comments do not include a held or an old one.
    if (old && edited) {
      const isEdited = !edited.html.includes('comment-edited');
      const changed = { html: edited.html, approved: !edited.held, own: true, isEdited };
      this.#comments.set(id, { ...old, ...changed, fields: { ...old.fields, edited: isEdited } });
    }
    const fresh = await this.#cursor.recent(cacheBuster());
    this.#posted.clear();
    for (const comment of fresh.sort(compareAge)) {
      if (affected.has(comment.parent)) affected.add(comment.id);
      const own = comment.own || this.#comments.get(comment.id)?.own;
      if (affected.has(comment.id)) this.#comments.set(comment.id, { ...comment, own });
    }
    yield this.#threadsWith([parent, ...affected].map((each) => ({ id: each })));
  }

  async *lookUp(): AsyncIterable<Batch> {
    yield await this.#newest(cacheBuster());
  }

  async *poll(): AsyncIterable<Batch> {
    const check = (this.#changeCheck ??= changeCheckFor(await this.open(), this.list));
    const fresh = await check?.news();
    if (fresh === UNCHANGED) return;
    try {
      yield await this.#newest(fresh ? { fresh } : {});
    } catch (error) {
      check?.forget();
      throw error;
    }
  }

  async #newest(query: Query): Promise<Batch> {
    const recent = (await this.#cursor.recent(query)).sort(compareAge).slice(-RECENT);
    this.#posted.clear();
    // A reply whose thread is not loaded would look like an orphan. It arrives later, with its thread.
    for (const comment of recent)
      if (!comment.parent || !this.#cursor.more || this.#comments.has(comment.parent)) this.#keep([comment]);
    return this.#threadsWith(recent);
  }

  fit(batch: Batch, ownId?: string): Batch {
    const own = threadOf(batch.entries, ownId);
    const showsOnlyOwn = !!batch.page || this.list.items().size === 0;
    return { ...batch, entries: showsOnlyOwn ? own : this.#withNews(batch, own), partial: true };
  }

  /** Adds comments that did not come from the cursor: from the response to a post, or from a script. */
  add(comments: CommentData[], from: 'post' | 'script'): Batch {
    const uncounted = from === 'post' ? this.#posted : this.#given;
    for (const { id } of comments) {
      if (!this.#comments.has(id)) uncounted.add(id);
    }
    this.#keep(comments);
    return this.#threadsWith(comments);
  }

  commentOf(id: string): CommentData | undefined {
    return this.#comments.get(id);
  }

  parentOf(id: string): string {
    return this.commentOf(id)?.parent ?? '';
  }

  /** The ids of at least the newest comments that the server lists. */
  async listedIds(): Promise<Set<string>> {
    const recent = this.#cursor.more ? await this.#cursor.recent({}) : [];
    return new Set([...this.#cursor.delivered, ...recent.map(({ id }) => id)]);
  }

  /** The entries of the reader's thread, of shown threads, and of new threads if the list already has its newest end. */
  #withNews({ entries }: Batch, own: Entry[]): Entry[] {
    const shown = this.list.items();
    const complete = !this.more.next || this.#order === 'desc';
    const newest = newestId(shown.keys());
    let isWanted = true;
    return entries.filter((entry) => {
      if (!entry.parent)
        isWanted = entry === own[0] || shown.has(entry.id) || (complete && Number(entry.id) > newest);
      return isWanted;
    });
  }

  #keep(comments: CommentData[]): void {
    for (const comment of comments)
      if (!this.#comments.has(comment.id)) this.#comments.set(comment.id, comment);
  }

  #threads(): Thread[] {
    const { settings } = this.list;
    const threads = buildTree(
      [...this.#comments.values()].filter(({ type }) => isWantedType(settings, type)),
      {
        order: this.list.order(),
        maxDepth: maxDepthOf(settings),
        reverseChildren: settings.reverseChildren,
      },
    );
    return [...threads.filter(({ pinned }) => pinned), ...threads.filter(({ pinned }) => !pinned)];
  }

  #threadsWith(comments: { id: string }[]): Batch {
    const ids = new Set(comments.map(({ id }) => id));
    return {
      ...this.#batch(this.#threads(), (thread) => membersOf(thread).some(({ id }) => ids.has(id))),
      partial: true,
    };
  }

  #batch(threads: Thread[], isIncluded: (thread: Thread) => boolean): Batch {
    return {
      entries: entriesOfThreads(threads, this.render, isIncluded),
      total: this.#total(threads),
    };
  }

  #total(threads: Thread[]): number | undefined {
    const publicOnes = threads.flatMap(membersOf).filter(({ approved, isDeleted }) => approved && !isDeleted);
    const { more, total } = this.#cursor;
    if (!more) return publicOnes.length;
    if (total === undefined) return undefined;
    return total + publicOnes.filter(({ id }) => this.#given.has(id) || this.#posted.has(id)).length;
  }
}
