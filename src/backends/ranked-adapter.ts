import type { Batch, Entry } from '../markup/reading/batch.js';
import { NO_URL } from '../markup/reading/paging.js';
import { threadOf } from '../thread/tree.js';
import type { ModelView, More, Paged, ServerAdapter } from './adapter.js';
import { Failure } from './failure.js';

/** Pages through a server's threads while the list is sorted by likes. */
export class RankedAdapter implements Paged {
  more: More = {};
  #pages = 0;

  constructor(
    readonly server: ServerAdapter,
    readonly model: ModelView,
  ) {}

  /** Resolves with undefined if the server cannot sort by likes. */
  async next(): Promise<Batch | undefined> {
    const given = new Set(this.model.ranks?.keys());
    const response = await this.server.mostLiked?.(given, this.#pages + 1);
    if (!response) return undefined;
    const isNew = ({ id, parent }: Entry): boolean => !parent && !given.has(id);
    if (response.hasMore && !response.batch.entries.some(isNew)) throw new Failure('nothingNew');
    this.#pages++;
    this.more = { next: response.hasMore ? NO_URL : undefined };
    return { ...response.batch, isRanked: true };
  }

  async load(): Promise<Batch> {
    const batch = await this.next();
    if (!batch) throw new Failure('unreadable');
    return batch;
  }

  /** Keeps only the reader's thread: the others are on its page because of their age, not their likes. */
  fit(batch: Batch, ownId?: string): Batch {
    return { ...batch, entries: threadOf(batch.entries, ownId), partial: true };
  }

  /** The threads that are shown may lie on any of the server's pages. */
  async *reread(ids: string[]): AsyncIterable<Batch> {
    const seen = new Set<string>();
    for (const id of ids) {
      for await (const batch of seen.has(id) ? [] : this.server.refetch({ id, parent: '', replies: [] })) {
        for (const entry of batch.entries) seen.add(entry.id);
        yield batch;
      }
    }
    yield* this.server.reread?.([]) ?? [];
  }
}
