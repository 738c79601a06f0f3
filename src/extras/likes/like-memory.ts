import { read, write } from '../../support/storage.js';

const MOST_ASKED = 5000;

function setOf(value: unknown): Set<unknown> {
  return new Set(Array.isArray(value) ? value : []);
}

/** Which comments the reader has liked, where the server does not know or is not asked. */
export class LikeMemory {
  constructor(readonly key: string) {}

  /** Another tab may add to it at any time. */
  get liked(): Set<unknown> {
    return setOf(read(this.key)?.ids);
  }

  /** Those that the server has been asked about. */
  get asked(): Set<unknown> {
    return setOf(read(this.key)?.asked);
  }

  /** When the browser began to note likes. No comment that was written later can have one that it lacks. */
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
      asked: [...new Set([...this.asked, ...asked])].slice(-MOST_ASKED),
      since: this.since,
    });
  }
}
