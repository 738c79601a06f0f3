import { PulseReader, type Pulse } from '../../backends/wordpress/pulse.js';
import type { PulseMark } from '../../dialects/wordpress/tickets.js';
import { nextTask } from '../../support/slices.js';

/** A post's pulse, which the extras share. */
export class PulseWatch {
  /** Some caches are behind others, so an older one never replaces this. */
  newest?: Pulse;
  readonly #listeners: (() => void)[] = [];

  /** `start` tells how far the pulse had come when the page was made. */
  constructor(
    readonly reader: PulseReader,
    readonly start: PulseMark,
  ) {}

  onNewer(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** Tells whether the post has a pulse at present. */
  async read(): Promise<boolean> {
    const pulse = await this.reader.read();
    const known = this.newest ?? this.start;
    if (pulse && pulse.revision + pulse.likesRevision > known.revision + known.likesRevision) {
      this.newest = pulse;
      for (const listener of this.#listeners) {
        listener();
        // Each goes through the whole list.
        await nextTask();
      }
    }
    return !!pulse;
  }
}
