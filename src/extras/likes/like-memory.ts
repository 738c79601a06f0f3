import { read, write } from '../../support/storage.js';

const MAX_CHECKED = 5000;

function setOf(value: unknown): Set<unknown> {
  return new Set(Array.isArray(value) ? value : []);
}

/** Stores which comments the reader has liked, for servers that do not know or are not queried. */
export class LikeMemory {
  constructor(readonly key: string) {}

  /** Read anew each time, as another tab may change it. */
  get liked(): Set<unknown> {
    return setOf(read(this.key)?.ids);
  }

  /** The comments whose state has already been requested from the server. */
  get asked(): Set<unknown> {
    return setOf(read(this.key)?.asked);
  }

  /** When this browser began to record likes. For comments written since, the record is complete. */
  get since(): number {
    return Number(read(this.key)?.since) || Date.now();
  }

  set(id: string, isLiked: boolean): void {
    const { liked } = this;
    if (isLiked) liked.add(id);
    else liked.delete(id);
    write(this.key, { ...read(this.key), ids: [...liked] });
  }

  noteResponse(asked: string[], liked: string[]): void {
    write(this.key, {
      ids: [...new Set([...this.liked, ...liked])],
      asked: [...new Set([...this.asked, ...asked])].slice(-MAX_CHECKED),
      since: this.since,
    });
  }
}
