// Makes a `ServerAdapter` of a server that deals in plain data.
import type { Batch } from '../../markup/reading/batch.js';
import { webAddress } from '../../render/web-address.js';
import { isObject } from '../../support/json-values.js';
import { wholeNumber } from '../../support/setting-values.js';
import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import { MAX_REQUESTS, refusal, type ListView, type Outcome, type Submission } from '../adapter.js';
import { PER_PAGE } from '../addresses.js';
import type { CommentBackend, NewComment } from '../backend.js';
import { Failure } from '../failure.js';
import { isRepeat } from '../headway.js';
import { explain } from './backend-errors.js';
import { DataAdapter } from './data-adapter.js';
import type { Renderer } from './thread-entries.js';
import { readRow, readRows } from './rows.js';
import type { ThreadCursor } from './thread-cursor.js';

/** A look reads this many threads at a time, as a new reply may be under any of them. */
const LOOK_SIZE = 100;

interface Slice {
  comments: CommentData[];
  more: boolean;
  total?: number;
  rest?: string;
}

type Read = (page: number, perPage: number, order: Order) => Promise<Slice>;

export function readerOf(open: () => Promise<CommentBackend>, signal: AbortSignal): Read {
  return async (page, perPage, order) => {
    const answer: unknown = await open()
      .then((server) => server.load({ page, perPage, order, signal }))
      .catch((error: unknown) => Promise.reject(explain(error).reason));
    if (!isObject(answer)) throw new Failure('notComments');
    const comments = readRows(answer.comments);
    const total = Number.isInteger(answer.total) ? Number(answer.total) : undefined;
    return { comments, more: !!answer.more && comments.length > 0, total, rest: webAddress(answer.rest) };
  };
}

class PagedCursor implements ThreadCursor {
  more = true;
  total?: number;
  #page = 0;
  readonly #seen = new Set<string>();

  constructor(
    readonly read: Read,
    readonly order: Order,
  ) {}

  async next(count: number): Promise<CommentData[]> {
    const page = this.#page + 1;
    const read = (number: number): Promise<Slice> => this.read(number, count, this.order);
    // A deletion moves comments back onto the pages before, so those are read again up to one that was seen.
    const [newest, before] = await Promise.all([read(page), page > 1 ? read(page - 1) : undefined]);
    const slices = before ? [before, newest] : [newest];
    const isKnown = (slice?: Slice): boolean => !!slice?.comments.some(({ id }) => this.#seen.has(id));
    while (slices.length < Math.min(page, MAX_REQUESTS) && !isKnown(slices[0]))
      slices.unshift(await read(page - slices.length));

    const comments = slices.flatMap((slice) => slice.comments);
    for (const { id } of comments) this.#seen.add(id);
    this.#page = page;
    this.more = newest.more;
    this.total = newest.total;
    return comments;
  }

  async recent(): Promise<CommentData[]> {
    const slices: Slice[] = [];
    while (slices.length < MAX_REQUESTS && slices.at(-1)?.more !== false) {
      const slice = await this.read(slices.length + 1, LOOK_SIZE, 'desc');
      if (isRepeat(slice.comments, slices.at(-1)?.comments)) break;
      slices.push(slice);
    }
    this.total = slices[0]?.total;
    return slices.flatMap(({ comments }) => comments);
  }
}

export class BackendAdapter extends DataAdapter {
  refusesDuplicates?: boolean;
  readonly #open: () => Promise<CommentBackend>;
  readonly #read: Read;
  /** The count and the newest thread, as the last poll saw them. */
  #state?: string;

  constructor(list: ListView, render: Renderer, open: () => Promise<CommentBackend>) {
    const read = readerOf(open, list.signal);
    super(
      list,
      (order) => new PagedCursor(read, order),
      render,
      wholeNumber(list.settings.perPage, PER_PAGE),
    );
    this.#open = open;
    this.#read = read;
  }

  override async send(submission: Submission): Promise<Outcome> {
    const server = await this.#open();
    if (!server.send) return super.send(submission);
    this.refusesDuplicates = !!server.refusesDuplicates;
    try {
      const comment = readRow(await server.send(this.#commentOf(submission)));
      if (!comment) return { kind: 'accepted' };
      return {
        kind: 'accepted',
        id: comment.id,
        held: !comment.approved,
        comment: { ...comment, own: true },
      };
    } catch (error) {
      const { reason, status } = explain(error);
      if (status) return refusal(reason, status);
      return { kind: 'unknown', reason: reason instanceof Failure ? reason : new Failure('noAnswer') };
    }
  }

  override async *poll(): AsyncIterable<Batch> {
    const { total, comments } = await this.#read(1, 1, 'desc');
    const state = `${total} ${comments.map(({ id }) => id).join()}`;
    if (total === undefined || state !== this.#state) yield* this.look();
    this.#state = state;
  }

  protected override async favourites(count: number): Promise<Slice | undefined> {
    const server = await this.#open();
    const answer = await server
      .mostLiked?.(count)
      .catch((error: unknown) => Promise.reject(explain(error).reason));
    return answer && { comments: readRows(answer.comments), more: !!answer.more };
  }

  #commentOf({ text, parent, data }: Submission): NewComment {
    const typed = (...names: string[]): string =>
      String(names.map((name) => data.get(name)).find(Boolean) ?? '');
    const ancestors = new Set([parent]);
    // A list that was rendered ahead takes replies before its comments have arrived as data.
    const shown = this.list.items();
    for (const id of ancestors) ancestors.add(this.parentOf(id) || shown.get(id)?.parent || id);
    return {
      text,
      author: typed('author', 'name', 'nick'),
      email: typed('email', 'mail'),
      url: typed('url', 'website', 'link'),
      parent,
      thread: [...ancestors].at(-1) ?? '',
      fields: data,
    };
  }
}
