// Reads a post's pulse, which the WordPress plugin keeps. docs/wordpress.md describes the format.
import { isObject, objectAt, objectsIn } from '../../support/json-values.js';

/** A change to a comment. Its `name` is the start of the comment's ticket, so only readers who have that can match it. */
export interface Change {
  revision: number;
  kind: string;
  name: string;
  /** The `name` of the comment's parent. */
  under?: string;
  /** The comment has been pinned or unpinned, or has another parent. */
  moved?: boolean;
}

export interface Pulse {
  revision: number;
  likesRevision: number;
  likes: Map<string, number>;
  changes: Change[];
  /** The newest revision whose change is too old to be listed. */
  dropped: number;
}

const VERSION = 1;
const TIMEOUT_MS = 30_000;
/** Each URL is used for a few seconds only, so an older response comes from a cache that ignores part of the URL. */
const OLDEST_SECONDS = 60;
const MOST_POLLS_SKIPPED = 64;
const GONE = [404, 410];

/** The server is overloaded or failing, so trying another URL would only add load. */
export class Overload extends Error {
  constructor(readonly retryAfterSeconds: number) {
    super('The server has no time for the pulse.');
  }
}

function pulseFrom(value: unknown): Pulse | undefined {
  if (!isObject(value) || value.version !== VERSION) return undefined;
  const { revision, likesRevision } = value;
  if (typeof revision !== 'number' || typeof likesRevision !== 'number') return undefined;
  const likes = Object.entries(objectAt(value.likes)).filter((entry): entry is [string, number] =>
    Number.isInteger(entry[1]),
  );
  const changes = objectsIn(value.changes).map((change): Change => ({
    revision: Number(change.revision),
    kind: String(change.kind),
    name: String(change.name),
    under: typeof change.under === 'string' ? change.under : undefined,
    moved: change.moved === true,
  }));
  return { revision, likesRevision, likes: new Map(likes), changes, dropped: Number(value.dropped) || 0 };
}

/** Fetches one post's pulse. All readers request the same URL within the same few seconds, so caches can respond. */
export class PulseReader {
  readonly #file?: string;
  readonly #route: string;
  /** How often in a row reading the static file has failed, and how many more polls skip it. */
  #misses = 0;
  #pollsToSkip = 0;

  /** `templates` are URLs with `{name}` and `{time}`: the static file's if there is one, then the WordPress route's. */
  constructor(
    templates: string[],
    readonly name: string,
    readonly secondsPerUrl: number,
  ) {
    this.#route = templates.at(-1) ?? '';
    this.#file = templates.at(-2);
  }

  /** Resolves with undefined if the post no longer has a pulse. */
  async read(): Promise<Pulse | undefined> {
    const fromFile = await this.#readFile();
    if (fromFile) return fromFile;
    const { status, pulse } = await this.#readAt(this.#route);
    if (pulse || GONE.includes(status)) return pulse;
    throw new Error(`The request for the pulse got status ${status}.`);
  }

  /** A missing file may make WordPress render a whole 404 page, so retries back off exponentially. */
  async #readFile(): Promise<Pulse | undefined> {
    if (!this.#file || this.#pollsToSkip-- > 0) return undefined;
    const response = await this.#readAt(this.#file).catch((error: unknown) => {
      // After an overload or a timeout, falling back to WordPress would only add load.
      if (error instanceof Overload || error instanceof DOMException) throw error;
      return undefined;
    });
    this.#misses = response?.pulse ? 0 : this.#misses + 1;
    this.#pollsToSkip = this.#misses > 1 ? Math.min(4 ** (this.#misses - 1), MOST_POLLS_SKIPPED) : 0;
    return response?.pulse;
  }

  async #readAt(template: string): Promise<{ status: number; pulse?: Pulse }> {
    const time = Math.floor(Date.now() / 1000 / this.secondsPerUrl) * this.secondsPerUrl;
    const url = template.replace('{name}', this.name).replace('{time}', String(time));
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const { status, headers } = response;
    const text = await response.text();
    if (status === 429 || status >= 500) throw new Overload(Number(headers.get('retry-after')) || 0);
    const isCurrent = response.ok && Number(headers.get('age')) <= OLDEST_SECONDS;
    return { status, pulse: isCurrent ? pulseFrom(JSON.parse(text)) : undefined };
  }
}
