import { checksum } from '../../markup/form/user.js';
import { digest } from '../../support/digest.js';
import { isObject, objectsIn, textOf } from '../../support/json-values.js';
import { expire, keys, read, valueIn, write, type Stored } from '../../support/storage.js';
import type { DraftOwner } from './draft-owner.js';
import type { Picture } from './form-pictures.js';
import type { Attempt } from './post-result.js';

const LIFETIME_MS = 30 * 24 * 3600_000;
/** Stands in for an author who is not among those on the page, and matches nobody. */
const NOBODY = 'nobody on this page';

export interface Draft {
  text: string;
  parent: string;
  pictures?: readonly Picture[];
  /** Set while it is unknown whether a post of this text reached the server. */
  sent?: Attempt;
}

/** A text that the server probably has, and that is therefore not restored to the text box. */
export interface SetAside {
  attempt: Attempt;
  /** Whether the text has been looked up on the server. */
  wasSought: boolean;
}

/** A draft only names its pictures. The `pictures` extra keeps their bytes for as long as any draft does so. */
function storedPictures(pictures: readonly Picture[] = []): Stored[] | undefined {
  return pictures.length > 0 ? pictures.map(({ id, description }) => ({ id, description })) : undefined;
}

function picturesFrom(stored: unknown): Picture[] {
  return objectsIn(stored).map(({ id, description }) => ({
    id: textOf(id),
    description: textOf(description),
  }));
}

function storedAttempt({ text, parent, after, author, authorChecksum, pictures }: Attempt): Stored {
  const storedAuthor = author === NOBODY ? authorChecksum : checksum(author);
  return { text, parent, after, author: storedAuthor, pictures: storedPictures(pictures) };
}

function attemptFrom(sent: unknown, authors: () => string[]): Attempt | undefined {
  const { text, parent, after, author, pictures } = (sent ?? {}) as Stored;
  if (typeof text !== 'string' || typeof parent !== 'string' || typeof after !== 'number') return undefined;
  return {
    text,
    parent,
    after,
    author: ['', ...authors()].find((name) => checksum(name) === author) ?? NOBODY,
    authorChecksum: Number(author),
    pictures: picturesFrom(pictures),
  };
}

/** One post's drafts. Each visit writes under a key of its own, so tabs cannot overwrite each other. */
export class Drafts {
  readonly #key: string;

  constructor(
    readonly prefix: string,
    readonly owner: DraftOwner,
  ) {
    this.#key = prefix + Math.random().toString(36).slice(2);
    expire('draft:', LIFETIME_MS);
  }

  /** Moves here the drafts that were stored before this code had loaded, or by an earlier release, for the page with this `query`. */
  adopt(prefix: string, query: string | undefined): void {
    for (const key of prefix === this.prefix ? [] : keys(prefix)) {
      const { query: storedQuery = query, ...draft } = read(key) ?? {};
      if (storedQuery === query && write(this.prefix + key.slice(prefix.length), draft)) write(key);
    }
  }

  save({ text, parent, pictures, sent }: Draft): boolean {
    write(this.prefix, { key: this.#key }, 'sessionStorage');
    if (!text.trim() && !pictures?.length) return write(this.#key);
    return write(this.#key, {
      ...this.owner,
      text,
      parent,
      pictures: storedPictures(pictures),
      sent: sent && storedAttempt(sent),
      savedAt: Date.now(),
    });
  }

  /**
   * Takes over this tab's draft, or else the newest. Another tab that still shows that draft will save it again.
   * If the box already holds `typed`, only a draft with exactly that text matches.
   */
  take(typed: string, authors: () => string[]): Draft | undefined {
    const ownKey = read(this.prefix, 'sessionStorage')?.key;
    const candidates = this.#records().filter(({ text, aside }) => !aside && (!typed || text === typed));
    const best = candidates.find(({ key }) => key === ownKey) ?? candidates[0];
    if (!best) return undefined;
    const draft = {
      text: best.text,
      parent: best.parent,
      pictures: picturesFrom(best.pictures),
      sent: attemptFrom(best.sent, authors),
    };
    if (this.save(draft)) write(best.key);
    return draft;
  }

  /** Stores the text under a key of its own, so that later drafts do not overwrite it. */
  setAside({ attempt, wasSought }: SetAside): boolean {
    const { text, parent } = attempt;
    const [sent, aside] = [storedAttempt(attempt), wasSought ? 'sought' : 'unsought'];
    return write(this.#asideKey(text), { ...this.owner, text, parent, sent, aside, savedAt: Date.now() });
  }

  /** Newest first. */
  allAside(authors: () => string[]): SetAside[] {
    return this.#records().flatMap(({ sent, aside }) => {
      const attempt = aside ? attemptFrom(sent, authors) : undefined;
      return attempt ? { attempt, wasSought: aside === 'sought' } : [];
    });
  }

  dropAside(text: string): void {
    write(this.#asideKey(text));
  }

  /** The text that another tab is sending, if the storage event reports one. */
  sentElsewhere({ key, newValue }: StorageEvent): string | undefined {
    const { sent } = (key?.includes(this.prefix) && valueIn(newValue)) || {};
    return isObject(sent) && typeof sent.text === 'string' ? sent.text : undefined;
  }

  /** Whether another tab has just taken over this tab's draft. */
  wasTaken({ key, newValue }: StorageEvent): boolean {
    return !newValue && !!key?.endsWith(this.#key);
  }

  /** Clears every copy of a text that the server has. Other tabs' keys are only emptied: removal would make them save again. */
  forget(text: string): void {
    this.dropAside(text);
    for (const key of keys(this.prefix)) {
      if (read(key)?.text === text) write(key, key === this.#key ? undefined : { savedAt: Date.now() });
    }
  }

  #asideKey(text: string): string {
    return `${this.prefix}aside-${digest(text)}`;
  }

  /** This reader's drafts for this post, with the newest first. */
  #records(): (Stored & { key: string; text: string; parent: string })[] {
    const records = keys(this.prefix).flatMap((key) => {
      const stored = read(key) ?? {};
      const { text, parent, user = this.owner.user, query = this.owner.query } = stored;
      if (user !== this.owner.user || query !== this.owner.query) return [];
      if (typeof text !== 'string' || typeof parent !== 'string' || !(text || stored.pictures)) return [];
      return { ...stored, key, text, parent, savedAt: Number(stored.savedAt) };
    });
    return records.sort((a, b) => b.savedAt - a.savedAt);
  }
}
