// Remembers the comments that this browser has posted, so that they can be edited or deleted.
import { randomToken } from '../../support/random.js';
import { expire, read, write, type Stored } from '../../support/storage.js';

/** Saved to storage in this shape. */
export interface OwnComment {
  secret: string;
  /** The text that an edit starts from: as typed, or as last received from the server. */
  text: string;
  unsaved?: string;
  /** A checksum of the logged-in author's name. Undefined for a guest. */
  user?: number;
  /** When the comment was posted. */
  savedAt: number;
}

/** An unsaved edit is kept as long as a draft. */
const LIFETIME_MS = 30 * 24 * 3600_000;

export class OwnComments {
  /** The fallback if the site has turned storage off or the browser blocks it. */
  readonly #memory = new Map<string, Stored | undefined>();

  /** `server` tells one site's comment ids from another's. */
  constructor(
    readonly server: string,
    readonly mayStore: boolean,
  ) {
    expire('own:', LIFETIME_MS);
  }

  /** The secret for the next comment. Stored before posting, since the comment may turn up only after a reload. */
  get nextSecret(): string {
    const known = this.#read('next')?.secret;
    const secret = typeof known === 'string' ? known : randomToken();
    this.#write('next', { secret, savedAt: Date.now() });
    return secret;
  }

  /** Whether a request was sent with `nextSecret` and its comment has not turned up yet. */
  get awaitsComment(): boolean {
    return !!this.#read('next');
  }

  add(id: string, written: Pick<OwnComment, 'text' | 'user'>, secret = this.nextSecret): void {
    this.set(id, { secret, ...written, savedAt: Date.now() });
    this.#write('next');
  }

  get(id: string): OwnComment | undefined {
    const { secret, text, unsaved, savedAt, user } = this.#read(id) ?? {};
    if (typeof secret !== 'string' || typeof text !== 'string' || typeof savedAt !== 'number')
      return undefined;
    return {
      secret,
      text,
      savedAt,
      unsaved: typeof unsaved === 'string' ? unsaved : undefined,
      user: typeof user === 'number' ? user : undefined,
    };
  }

  set(id: string, comment?: OwnComment): void {
    this.#write(id, comment && { ...comment });
  }

  #read(name: string): Stored | undefined {
    return read(`own:${this.server} ${name}`) ?? this.#memory.get(name);
  }

  #write(name: string, value?: Stored): void {
    const isStored = this.mayStore && write(`own:${this.server} ${name}`, value);
    if (!isStored) this.#memory.set(name, value);
  }
}
