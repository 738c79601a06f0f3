import { Overload } from '../../backends/wordpress/pulse.js';
import { nameInPulse, pulseMarkOfItem } from '../../dialects/wordpress/tickets.js';
import type { Discussion } from '../../discussion/discussion.js';
import { isInUse } from '../../markup/reading/states.js';
import type { PulseWatch } from '../shared/pulse.js';
import type { NewsSource } from './news-source.js';
import { PendingChanges, summaryOf, type Pending, type ShownComment } from './pending-changes.js';

/** A site may be without a pulse for a while, as during an update. After so many polls in a row, the post is taken to be gone. */
const MOST_MISSES = 6;

/** Learns of news from the pulse, and asks for the comments themselves only when the reader clicks. */
export class PulseNews implements NewsSource {
  readonly isFree = true;
  notBefore = 0;
  #misses = 0;
  readonly #changes: PendingChanges;

  constructor(
    readonly discussion: Discussion,
    readonly watch: PulseWatch,
  ) {
    this.#changes = new PendingChanges(watch.start.revision);
  }

  get count(): number {
    return this.#pending().added.length;
  }

  get mayBeMore(): boolean {
    return !!this.#pending().unlisted;
  }

  get hasChanges(): boolean {
    const { moved, outdated, unlisted } = this.#pending();
    return moved.length + outdated.size > 0 || !!unlisted;
  }

  async poll(): Promise<void> {
    try {
      this.#misses = (await this.watch.read()) ? 0 : this.#misses + 1;
      if (this.#misses >= MOST_MISSES) this.notBefore = Infinity;
      if (this.#misses > 0) throw new Error('The post has no pulse.');
    } catch (error) {
      if (error instanceof Overload) this.notBefore = Date.now() + error.retryAfterSeconds * 1000;
      throw error;
    }
  }

  async show(): Promise<void> {
    const { discussion } = this;
    const pending = this.#pending();
    const summary = summaryOf(pending, this.#shown());
    const news = await discussion.watch(Date.now());
    const skipped = await news.catchUp({
      ...summary,
      isNamed: ({ original: element }) =>
        !!element && summary.names.includes(nameInPulse({ element, children: [] }, discussion.dialect) ?? ''),
    });
    this.#changes.noteFetched(pending, skipped);
  }

  #pending(): Pending {
    return this.#changes.among(this.watch.newest, () => this.#shown());
  }

  #shown(): ShownComment[] {
    const { dialect, form } = this.discussion;
    return [...this.discussion.items().values()].map((item) => ({
      id: item.id,
      name: nameInPulse(item, dialect),
      revision: pulseMarkOfItem(item, dialect)?.revision,
      isInUse: () => isInUse(item, form),
    }));
  }
}
