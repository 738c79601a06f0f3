import { Overload } from '../../backends/wordpress/pulse.js';
import { nameInPulse, pulseMarkOfItem } from '../../dialects/wordpress/tickets.js';
import type { Discussion } from '../../discussion/discussion.js';
import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { isInUse } from '../../markup/reading/states.js';
import type { PulseWatch } from './pulse-watch.js';
import type { NewsSource } from '../shared/plugin.js';
import { PendingChanges, summaryOf, type ShownComment } from './pending-changes.js';

type Marks = Pick<ShownComment, 'name' | 'revision'>;

/** The pulse may be missing for a while, as during an update. After this many misses in a row, polling stops. */
const MOST_MISSES = 6;

/** Detects changes from the pulse, and requests the comments themselves only when the reader clicks. */
export class PulseNews implements NewsSource {
  readonly isFree = true;
  count = 0;
  mayBeMore = false;
  hasChanges = false;
  notBefore = 0;
  #misses = 0;
  readonly #changes: PendingChanges;
  /** Never stale, as a replaced comment has a new element. */
  readonly #marks = new WeakMap<Element, Marks>();

  constructor(
    readonly discussion: Discussion,
    readonly watch: PulseWatch,
  ) {
    this.#changes = new PendingChanges(watch.start.revision);
  }

  /** Compares the newest pulse with the list as it stands, which takes a pass over all its comments. */
  recount(): void {
    const { added, moved, outdated, unlisted } = this.#changes.among(this.watch.newest, () => this.#shown());
    this.count = added.length;
    this.mayBeMore = !!unlisted;
    this.hasChanges = moved.length + outdated.size > 0 || !!unlisted;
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
    const shown = this.#shown();
    const pending = this.#changes.among(this.watch.newest, () => shown);
    const summary = summaryOf(pending, shown);
    const news = (await discussion.browse()).watch(Date.now());
    const skipped = await news.catchUp({
      ...summary,
      isNamed: ({ original: element }) =>
        !!element && summary.names.includes(nameInPulse({ element, children: [] }, discussion.dialect) ?? ''),
    });
    this.#changes.noteFetched(pending, skipped);
  }

  #shown(): ShownComment[] {
    const { dialect, form } = this.discussion;
    return [...this.discussion.items().values()].map((item) => {
      const { name, revision } = this.#marks.get(item.element) ?? this.#readMarks(item, dialect);
      return { id: item.id, name, revision, isInUse: () => isInUse(item, form) };
    });
  }

  #readMarks(item: Item, dialect: Dialect): Marks {
    const marks = { name: nameInPulse(item, dialect), revision: pulseMarkOfItem(item, dialect)?.revision };
    this.#marks.set(item.element, marks);
    return marks;
  }
}
