// Adds the comments that a server has under other spellings of a page's URL to those under its key.
import type { CommentData } from '../../thread/comment.js';
import type { PageRequest } from '../backend.js';
import { connectionFault, Failure } from '../failure.js';
import { BadResponse } from '../http/fetch-json.js';
import type { TypedComment, TypedPage } from '../typed-backend.js';

/** All that is stored under one key. Each thread has its root first. */
export interface KeyedThreads {
  key: string;
  threads: CommentData[][];
}

/** A request that has to precede the post has failed, so the comment was certainly not sent. */
export function refuseUnsent(error: unknown): never {
  const reason =
    error instanceof BadResponse
      ? new Failure('status', { status: error.status })
      : new Failure(connectionFault());
  throw Object.assign(reason, { status: 400 });
}

function under(pageKey: string, comments: CommentData[]): CommentData[] {
  return comments.map((comment) => ({ ...comment, pageKey }));
}

export class OtherKeys {
  #found?: KeyedThreads[];

  /** `keys` are those besides `ownKey`. `read` may leave out the ones that have no comments. */
  constructor(
    readonly ownKey: string,
    readonly keys: string[],
    readonly read: (keys: string[]) => Promise<KeyedThreads[]>,
  ) {}

  get hasComments(): boolean {
    return !!this.#found?.length;
  }

  /** Adds the threads whose dates the page has reached, so that each comes in its turn. */
  async addTo(
    loading: Promise<TypedPage>,
    { page, order }: Omit<PageRequest, 'perPage'>,
  ): Promise<TypedPage> {
    const [, others] = await Promise.allSettled([loading, (page > 1 && this.#found) || this.#refresh()]);
    const own = await loading;
    // With no comment to show, the list would claim that there are none.
    if (others.status === 'rejected' && own.comments.length === 0) throw others.reason;
    const found = others.status === 'fulfilled' ? others.value : [];
    const gap = others.status === 'rejected' ? { cause: others.reason } : undefined;
    const threads = found.flatMap((each) => each.threads.map((thread) => under(each.key, thread)));
    const reached = own.comments.findLast(({ parent, pinned }) => !parent && !pinned)?.date ?? NaN;
    const isDue = ([root]: CommentData[]): boolean => {
      const date = root?.date ?? 0;
      return !own.more || !!root?.pinned || (order === 'asc' ? date <= reached : date >= reached);
    };
    const total = own.total === undefined ? undefined : own.total + threads.flat().length;
    return {
      ...own,
      comments: [...under(this.ownKey, own.comments), ...threads.filter(isDue).flat()],
      total,
      gap,
    };
  }

  /** The key for a new comment. Servers list a reply only under the key of its thread. */
  async keyFor({ thread, threadKey }: TypedComment): Promise<string> {
    if (!thread || threadKey) return threadKey ?? this.ownKey;
    const found = this.#found ?? (await this.#refresh().catch(refuseUnsent));
    return found.find(({ threads }) => threads.some(([root]) => root?.id === thread))?.key ?? this.ownKey;
  }

  /** A key that was empty is not asked for again, or each poll would take several requests. */
  async #refresh(): Promise<KeyedThreads[]> {
    const keys = this.#found?.map(({ key }) => key) ?? this.keys;
    const found = keys.length > 0 ? await this.read(keys) : [];
    return (this.#found = found.filter(({ threads }) => threads.length > 0));
  }
}

/** Adds up the counts under each post's keys. `count` gets all keys at once. */
export async function countUnderKeys(
  keysByPost: string[][],
  count: (keys: string[]) => Promise<unknown>,
): Promise<number[]> {
  const all = [...new Set(keysByPost.flat())];
  const counts = await count(all);
  if (!Array.isArray(counts)) return [];
  return keysByPost.map((keys) => keys.reduce((sum, key) => sum + Number(counts[all.indexOf(key)]), 0));
}
