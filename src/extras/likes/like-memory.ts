import { read, write } from '../../support/storage.js';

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

  set(id: string, isLiked: boolean): void {
    const { liked } = this;
    if (isLiked) liked.add(id);
    else liked.delete(id);
    write(this.key, { ...read(this.key), ids: [...liked] });
  }

  noteAnswer(asked: string[], liked: string[]): void {
    write(this.key, {
      ids: [...new Set([...this.liked, ...liked])],
      asked: [...new Set([...this.asked, ...asked])],
    });
  }
}
