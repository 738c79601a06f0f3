// Lets a discussion's extras share its pulse.
import { PulseReader, type Pulse } from '../../backends/wordpress/pulse.js';
import { pulseMarkOfForm, pulseMarkOfItem, type PulseMark } from '../../dialects/wordpress/tickets.js';
import { wordsIn } from '../../support/setting-values.js';
import { nextTask } from '../../support/slices.js';
import type { Extras } from './context.js';

const DEFAULT_PAUSE_SECONDS = 30;
const SECONDS_PER_ADDRESS = 5;

const watches = new WeakMap<Extras, PulseWatch>();

/** The shortest time between two polls. */
export function pauseSecondsOf({ settings }: Extras): number {
  const stated = parseFloat(String(settings.live));
  return stated > 0 ? Math.max(stated, 1) : DEFAULT_PAUSE_SECONDS;
}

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

/** Gives nothing without the plugin, and on a post that is not public. */
export function pulseOf(extras: Extras): PulseWatch | undefined {
  const { settings, dialect, form, threads } = extras.discussion;
  const templates = wordsIn(settings.pulse);
  const mark = pulseMarkOfForm(form) ?? pulseMarkOfItem(threads[0], dialect);
  if (!watches.has(extras) && mark && templates.length > 0) {
    const seconds = Math.floor(Math.min(SECONDS_PER_ADDRESS, pauseSecondsOf(extras)));
    watches.set(extras, new PulseWatch(new PulseReader(templates, mark.name, seconds), mark));
  }
  return watches.get(extras);
}

/** Calls `use` once there is a pulse. A page that shows no comment may name none, until its first ones have come. */
export function onPulse(extras: Extras, use: (watch: PulseWatch) => void): void {
  let watch: PulseWatch | undefined;
  extras.onChange(() => {
    if (watch) return;
    watch = pulseOf(extras);
    if (watch) use(watch);
  });
}
