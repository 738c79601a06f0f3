import { PulseReader, type Pulse } from '../../backends/wordpress/pulse.js';
import type { PulseMark } from '../../dialects/wordpress/tickets.js';
import { nextTask } from '../../support/slices.js';

/** A post's pulse, which the extras share. */
export class PulseWatch {
  /** Caches may lag behind each other, so an older pulse never replaces this one. */
  newest?: Pulse;
  readonly #listeners: (() => void)[] = [];

  /** `start` has the pulse's revisions when the page was generated. */
  constructor(
    readonly reader: PulseReader,
    readonly start: PulseMark,
  ) {}

  onNewer(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Resolves with whether the post currently has a pulse. */
  async read(): Promise<boolean> {
    const pulse = await this.reader.read();
    const known = this.newest ?? this.start;
    if (pulse && pulse.revision + pulse.likesRevision > known.revision + known.likesRevision) {
      this.newest = pulse;
      for (const listener of this.#listeners) {
        listener();
        // Each listener walks the whole list.
        await nextTask();
      }
    }
    return !!pulse;
  }
}
