import type { Attempt } from './own-comment.js';
import { keys, read, write, type Stored } from './storage.js';

export interface Draft {
  text: string;
  parent: string;
  /** Set while a sending of it may or may not have arrived. */
  sent?: Attempt;
}

const LIFETIME_MS = 30 * 24 * 3600_000;

function draftFrom({ text, parent, sent }: Stored = {}): Draft | undefined {
  if (typeof text !== 'string' || typeof parent !== 'string' || !text) return undefined;
  const attempt = sent as Partial<Attempt> | null | undefined;
  const isAttempt =
    typeof attempt?.after === 'number' &&
    [attempt.text, attempt.author, attempt.parent].every((part) => typeof part === 'string');
  return { text, parent, sent: isAttempt ? { ...(attempt as Attempt), known: undefined } : undefined };
}

/** One post's drafts. Each visit writes under a key of its own, so tabs cannot overwrite each other. */
export class Drafts {
  readonly #prefix: string;
  readonly #key: string;

  constructor(post: string) {
    this.#prefix = `draft:${post} `;
    this.#key = this.#prefix + Math.random().toString(36).slice(2);
  }

  /**
   * Takes over this tab's draft, or else the newest. A tab that still shows it will save it again.
   * With `text` in the box already, only a draft of that very text will do.
   */
  take(text?: string): Draft | undefined {
    const savedAt = (key: string): number => Number(read(key)?.savedAt);
    for (const key of keys('draft:')) if (savedAt(key) < Date.now() - LIFETIME_MS) write(key);
    const own = read(this.#prefix, 'sessionStorage')?.key;
    const candidates = keys(this.#prefix).filter(
      (key) => draftFrom(read(key)) && (!text || read(key)?.text === text),
    );
    const key =
      candidates.find((candidate) => candidate === own) ??
      candidates.sort((a, b) => savedAt(b) - savedAt(a))[0];
    const draft = key ? draftFrom(read(key)) : undefined;
    if (key && draft && this.save(draft)) write(key);
    return draft;
  }

  save(draft: Draft): boolean {
    write(this.#prefix, { key: this.#key }, 'sessionStorage');
    return write(
      this.#key,
      draft.text.trim()
        ? { ...draft, sent: draft.sent && { ...draft.sent, known: undefined }, savedAt: Date.now() }
        : undefined,
    );
  }

  /** Whether another tab has just taken this one's draft. */
  wasTaken({ key, newValue }: StorageEvent): boolean {
    return !newValue && !!key?.endsWith(this.#key);
  }

  /** Empties every copy of a text that the server now has. Removing another tab's would make it save again. */
  forget(text: string): void {
    for (const key of keys(this.#prefix)) {
      if (read(key)?.text === text) write(key, key === this.#key ? undefined : { savedAt: Date.now() });
    }
  }
}
