// WordPress's `/wp/v2/comments`.
import { decodeEntities } from '../../markup/sanitize.js';
import { webUrl } from '../../render/web-url.js';
import { isObject, objectAt, textOf, type Json } from '../../support/json-values.js';
import { parseTime } from '../../support/time.js';
import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import { LARGEST_PAGE } from '../backend.js';
import { Endpoint, jsonOf } from '../http/endpoint.js';
import type { Query } from '../http/query.js';
import type { SourceSettings } from '../settings.js';
import { avatarsIn, commentWith, type TypedBackend, type TypedPage } from '../typed-backend.js';
import { RestWatch } from './rest-watch.js';

/** This many threads are requested again across a page break, to detect whether a deletion has shifted it. */
const OVERLAP = 5;
/** Past this depth, reading every reply takes fewer requests than one for each level. */
const MAX_LEVELS = 10;
const MAX_REQUESTS = 500;
/** The plugin's field, and its parameter for the threads that have it set. */
const PINNED = 'comment_elements_pinned';
/** The fields that WordPress and the plugin give a comment. */
const KNOWN = /^(id|post|parent|content|link|status|type|meta|_links)$|^(author|date|comment_elements)(_|$)/;

interface Slice {
  comments: CommentData[];
  total?: number;
  isLast: boolean;
}

function commentOf(row: Json): CommentData {
  const { comment_elements_likes: likes } = row;
  const comment = commentWith({
    id: textOf(row.id),
    parent: textOf(row.parent || ''),
    author: decodeEntities(textOf(row.author_name)),
    authorUrl: webUrl(decodeEntities(textOf(row.author_url))),
    userId: Number(row.author) || 0,
    avatars: avatarsIn(objectAt(row.author_avatar_urls)),
    date: parseTime(textOf(row.date_gmt ?? row.date)) || undefined,
    html: textOf(objectAt(row.content).rendered),
    link: webUrl(row.link),
    type: textOf(row.type).replace(/[^\w-]/g, '') || 'comment',
    pinned: row[PINNED] === true,
    likes: typeof likes === 'number' ? likes : undefined,
    ticket: textOf(row.comment_elements_ticket),
  });
  return { ...comment, fields: row };
}

function isPlainComment(row: unknown): row is Json {
  if (!isObject(row) || !Number.isInteger(row.id) || row.status !== 'approved') return false;
  return (
    typeof objectAt(row.content).rendered === 'string' && Object.keys(row).every((key) => KNOWN.test(key))
  );
}

/** A site may register further fields, such as `deleted`, or serve rows of any shape from its own route. */
async function commentsIn(value: unknown): Promise<CommentData[]> {
  if (Array.isArray(value) && value.every(isPlainComment)) return value.map(commentOf);
  return (await import('../rows/index.js')).readRows(value);
}

/** Makes whole threads of the API's flat lists, from one end of a discussion. */
class ThreadWalk {
  #isLarge = false;
  /** Some replies could not be fetched, so the discussion never counts as complete. */
  #isCutShort = false;
  #offset = 0;
  readonly #threads = new Set<string>();
  #replyCount = 0;
  #allReplies?: CommentData[];

  constructor(
    readonly endpoint: Endpoint,
    readonly post: string,
    readonly order: Order,
  ) {}

  async #get(query: Query, offset = 0, size = LARGEST_PAGE): Promise<Slice> {
    const response = await this.endpoint.get({
      post: this.post,
      per_page: size,
      ...(offset ? { offset } : {}),
      ...query,
    });
    // Some versions respond with an error to a page past the end.
    if (response.status === 400 && response.text.includes('invalid_page_number'))
      return { comments: [], isLast: true };
    const comments = await commentsIn(jsonOf(response));
    const total = Number(response.headers.get('x-wp-total') ?? NaN);
    if (Number.isNaN(total)) return { comments, isLast: comments.length < size };
    return { comments, total, isLast: offset + size >= total };
  }

  async #getAll(query: Query): Promise<CommentData[]> {
    const comments: CommentData[] = [];
    for (let page = 0; page < MAX_REQUESTS; page++) {
      const slice = await this.#get({ ...query, order: 'asc' }, page * (LARGEST_PAGE - OVERLAP));
      const ignoresOffset = page > 0 && slice.comments[0]?.id === comments[0]?.id;
      comments.push(...slice.comments);
      this.#isCutShort ||= ignoresOffset;
      if (slice.isLast || ignoresOffset || slice.comments.length === 0) break;
    }
    return comments;
  }

  recent(query: Query): Promise<TypedPage> {
    return this.#get(query, 0, 50);
  }

  async next(count: number): Promise<TypedPage> {
    let total: number | undefined;
    const pinned: CommentData[] = [];
    if (!this.#isLarge) {
      // Most discussions fit into one response.
      const first = await this.#get({});
      if (first.isLast) return first;
      total = first.total;
      this.#isLarge = true;
      if (PINNED in (first.comments[0]?.fields ?? {}))
        pinned.push(...(await this.#get({ parent: 0, [PINNED]: 1 })).comments);
    }

    const size = Math.min(LARGEST_PAGE, count + OVERLAP);
    let offset = this.#offset;
    let slice: Slice;
    for (let back = OVERLAP; ; back = size - 1) {
      offset = Math.max(0, offset - back);
      slice = await this.#get({ parent: 0, order: this.order }, offset, size);
      if (!offset || slice.comments.some(({ id }) => this.#threads.has(id))) break;
    }
    const threads = slice.comments.filter(({ id }) => !this.#threads.has(id));
    const replies = await this.#repliesTo([...pinned, ...threads]);
    const orphans = slice.isLast ? await this.#repliesInNoThread(this.#replyCount + replies.length) : [];

    for (const { id } of threads) this.#threads.add(id);
    this.#replyCount += replies.length;
    this.#offset = offset + size;
    const comments = [...pinned, ...threads, ...replies, ...orphans];
    return { comments, total, more: !slice.isLast || this.#isCutShort, next: (size) => this.next(size) };
  }

  /** Includes the replies to held or deleted comments. Reads them all only if the count shows that some are missing. */
  async #repliesInNoThread(found: number): Promise<CommentData[]> {
    const { comments, total, isLast } = await this.#get({ parent_exclude: 0 });
    return isLast || total === found ? comments : this.#everyReply();
  }

  async #everyReply(): Promise<CommentData[]> {
    return (this.#allReplies ??= await this.#getAll({ parent_exclude: 0 }));
  }

  async #repliesTo(threads: CommentData[]): Promise<CommentData[]> {
    const replies = new Map<string, CommentData>();
    let parents = threads.map(({ id }) => id);
    for (let level = 0; parents.length > 0; level++) {
      const readsAll = level >= MAX_LEVELS || !!this.#allReplies;
      const found = await (readsAll ? this.#descendantsOf(parents) : this.#childrenOf(parents));
      const unseen = found.filter(({ id }) => !replies.has(id));
      for (const reply of unseen) replies.set(reply.id, reply);
      parents = unseen.map(({ id }) => id);
    }
    return [...replies.values()];
  }

  async #childrenOf(parents: string[]): Promise<CommentData[]> {
    const children: CommentData[][] = [];
    for (let start = 0; start < parents.length; start += LARGEST_PAGE) {
      children.push(await this.#getAll({ parent: parents.slice(start, start + LARGEST_PAGE).join() }));
    }
    return children.flat();
  }

  async #descendantsOf(parents: string[]): Promise<CommentData[]> {
    const family = new Set(parents);
    const descendants: CommentData[] = [];
    // Oldest first, so one pass meets each parent before its replies.
    for (const reply of await this.#everyReply()) {
      if (!family.has(reply.parent)) continue;
      family.add(reply.id);
      descendants.push(reply);
    }
    return descendants;
  }
}

export function open(settings: SourceSettings, signal: AbortSignal): TypedBackend {
  const endpoint = new Endpoint(settings, signal);
  const walk = (order: Order): ThreadWalk => new ThreadWalk(endpoint, settings.post ?? '', order);
  return {
    load: ({ order, perPage }) => walk(order).next(perPage),
    recent: (query) => walk('desc').recent(query),
    watch: (list) => new RestWatch(list, settings.src, settings.post),
  };
}
