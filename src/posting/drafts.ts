import type { Attempt } from './own-comment.js';
import { expire, keys, read, write } from './storage.js';

const LIFETIME_MS = 30 * 24 * 3600_000;

export interface Draft {
  text: string;
  parent: string;
  /** Set while a sending of it may or may not have arrived. */
  sent?: Attempt;
}

/** Lets a name be recognised again without storing it. */
export function checksum(name: string): number {
  return [...name.trim()].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 65_521, 0);
}

/** One post's drafts. Each visit writes under a key of its own, so tabs cannot overwrite each other. */
export class Drafts {
  readonly prefix: string;
  readonly key: string;

  constructor(post: string) {
    this.prefix = `draft:${post} `;
    this.key = this.prefix + Math.random().toString(36).slice(2);
    expire('draft:', LIFETIME_MS);
  }

  save(draft: Draft): boolean {
    write(this.prefix, { key: this.key }, 'sessionStorage');
    return write(
      this.key,
      draft.text.trim()
        ? {
            ...draft,
            sent: draft.sent && { ...draft.sent, known: undefined, author: checksum(draft.sent.author) },
            savedAt: Date.now(),
          }
        : undefined,
    );
  }

  /** Whether another tab has just taken this one's draft. */
  wasTaken({ key, newValue }: StorageEvent): boolean {
    return !newValue && !!key?.endsWith(this.key);
  }

  /** Empties every copy of a text that the server now has. Removing another tab's would make it save again. */
  forget(text: string): void {
    for (const key of keys(this.prefix)) {
      if (read(key)?.text === text) write(key, key === this.key ? undefined : { savedAt: Date.now() });
    }
  }
}
