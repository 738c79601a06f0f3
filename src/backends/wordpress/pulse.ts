// Reads a post's pulse, which the WordPress plugin keeps. docs/wordpress.md describes the format.
import { isObject, objectsIn } from '../../support/json-values.js';

/** A change to a comment, which has a name here that only its ticket tells. */
export interface Change {
  revision: number;
  kind: string;
  name: string;
  /** The name of the comment that it answers. */
  under?: string;
}

export interface Pulse {
  revision: number;
  likesRevision: number;
  likes: Map<string, number>;
  changes: Change[];
}

const VERSION = 1;
const TIMEOUT_MS = 30_000;
/** An address serves a few seconds, so an older answer comes from a cache that ignores a part of it. */
const OLDEST_SECONDS = 60;

/** The server is in trouble, so another address would only add to that. */
export class Overload extends Error {
  constructor(readonly retryAfterSeconds: number) {
    super('The server has no time for the pulse.');
  }
}

function pulseFrom(value: unknown): Pulse | undefined {
  if (!isObject(value) || value.version !== VERSION) return undefined;
  const { revision, likesRevision } = value;
  if (typeof revision !== 'number' || typeof likesRevision !== 'number') return undefined;
  const likes = Object.entries(isObject(value.likes) ? value.likes : {}).filter(
    (entry): entry is [string, number] => Number.isInteger(entry[1]),
  );
  const changes = objectsIn(value.changes).map((change): Change => ({
    revision: Number(change.revision),
    kind: String(change.kind),
    name: String(change.name),
    under: typeof change.under === 'string' ? change.under : undefined,
  }));
  return { revision, likesRevision, likes: new Map(likes), changes };
}

/** Asks for one post's pulse. All readers ask for the same address in the same few seconds, so caches can answer. */
export class PulseReader {
  #templates: string[];

  /** `templates` are addresses with `{name}` and `{time}`, the best first. */
  constructor(
    templates: string[],
    readonly name: string,
    readonly secondsPerAddress: number,
  ) {
    this.#templates = templates;
  }

  /** Gives nothing where the post has no pulse any more. */
  async read(): Promise<Pulse | undefined> {
    for (const [index, template] of this.#templates.entries()) {
      const isLast = index === this.#templates.length - 1;
      const pulse = await this.#readAt(template).catch((error: unknown) => {
        if (isLast || error instanceof Overload) throw error;
        return undefined;
      });
      if (!pulse) continue;
      // A missing file may cost WordPress a whole page, so the address that works is kept.
      this.#templates = this.#templates.slice(index);
      return pulse;
    }
    this.#templates = [];
    return undefined;
  }

  async #readAt(template: string): Promise<Pulse | undefined> {
    const time = Math.floor(Date.now() / 1000 / this.secondsPerAddress) * this.secondsPerAddress;
    const address = template.replace('{name}', this.name).replace('{time}', String(time));
    const response = await fetch(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const { status, headers } = response;
    const text = await response.text();
    if (status === 429 || status >= 500) throw new Overload(Number(headers.get('retry-after')) || 0);
    if (!response.ok || Number(headers.get('age')) > OLDEST_SECONDS) return undefined;
    return pulseFrom(JSON.parse(text));
  }
}
