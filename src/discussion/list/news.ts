import { retryTimeOf } from '../../backends/http/request.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import { withReplies, type Item } from '../../markup/reading/items.js';
import { ageOf } from '../../markup/reading/times.js';
import { WAYS } from '../../markup/reading/paging.js';
import { byPinning } from '../../markup/reading/pins.js';
import { focusComment } from '../../render/viewport.js';
import { isCounted, newestId } from '../../thread/ids.js';
import { compareAge } from '../../thread/order.js';
import { ChangedComments } from './changed-comments.js';
import type { Loader } from './loader.js';
import type { ShownList } from './shown-list.js';

const CLOCK_SLACK_MS = 60_000;

/** Whether there is nothing more to load at the end with the newest or the oldest threads. */
function hasEnd(list: ShownList, end: 'newest' | 'oldest'): boolean {
  if (list.ranks) return !list.paging.next;
  const isOnTop = (end === 'newest') === (list.order() === 'desc');
  return !WAYS.some((way) => list.paging[way] && list.isAbove(way) === isOnTop);
}

/** What a source other than the comments themselves has told. */
export interface Tidings {
  /** The ids of shown comments that have been edited or removed. */
  outdated: string[];
  /** Those among them that the server says are gone, and that it says are still there. Of the others it has lost track. */
  removed: string[];
  remaining: string[];
  /** The ids of those that have new replies. */
  answered: string[];
  /** Whether a comment in one of the server's pages is known to be new. */
  isAnnounced(original: Element): boolean;
  /** Such a comment is left as it is. */
  isInUse(item: Item): boolean;
}

/** Finds comments that have appeared since the list was loaded, and holds them until the reader wants them. */
export class News {
  readonly #loader: Loader;
  readonly #list: ShownList;
  readonly #found = new Map<string, Batch>();
  /** A thread with a higher id is new. Unknown where the newest page is not loaded. */
  readonly #baseline?: number;
  /** The highest id that earlier polls have seen. */
  #highest?: number;

  constructor(
    loader: Loader,
    readonly since: number,
  ) {
    const { list } = loader;
    this.#loader = loader;
    this.#list = list;
    if (hasEnd(list, 'newest')) this.#baseline = newestId(list.items().keys());
  }

  get count(): number {
    const shown = this.#list.items();
    return [...this.#found.keys()].filter((id) => !shown.has(id)).length;
  }

  /** The time before which a server has asked not to be asked again. */
  get notBefore(): number {
    return Math.max(retryTimeOf(this.#list.address), retryTimeOf(this.#list.settings.src ?? ''));
  }

  async poll(pause: number): Promise<void> {
    const { adapter } = this.#loader;
    let highest = this.#highest ?? 0;
    for await (const batch of adapter.poll(pause)) {
      this.#take(batch);
      this.#loader.shareForm();
      highest = Math.max(highest, newestId(batch.entries.map(({ id }) => id)));
    }
    this.#highest = highest;
    const fromSources = await this.#loader.sources?.poll();
    for (const { id } of fromSources?.entries ?? []) {
      if (fromSources && !this.#list.items().has(id)) this.#found.set(id, fromSources);
    }
  }

  /** Fetches and shows what is known to have happened. Resolves with the outdated comments that had to be left. */
  async catchUp({
    outdated,
    removed,
    remaining,
    answered,
    isAnnounced,
    isInUse,
  }: Tidings): Promise<string[]> {
    const loader = this.#loader;
    const changed = new ChangedComments(loader);
    return loader.loads.run(async () => {
      changed.distrust(outdated);
      const expected = this.#expectedAmong(outdated, removed);
      const batches: Batch[] = [];
      for await (const batch of loader.adapter.reread?.([...outdated, ...answered], expected) ?? [])
        batches.push(batch);
      loader.shareForm();
      const before = [...this.#list.items().values()];
      const isOutdated = ({ id }: Item): boolean => outdated.includes(id);
      const skipped = before.filter((item) => isOutdated(item) && isInUse(item)).map(({ id }) => id);
      const fetched = new Set(batches.flatMap(({ entries }) => entries.map(({ id }) => id)));
      // That a few pages lack a comment does not prove that it is gone.
      const unseen = expected.filter((id) => !fetched.has(id) && remaining.includes(id));
      await changed.replace(
        outdated.filter((id) => !skipped.includes(id) && !unseen.includes(id)),
        batches,
      );
      this.#focusNear(before.findIndex(isOutdated));
      for (const batch of batches) this.#take(batch, isAnnounced);
      await this.show();
      return skipped;
    });
  }

  async show(): Promise<void> {
    const list = this.#list;
    const added = new Set<string>();
    for (const batch of new Set(this.#found.values())) {
      const shown = list.items();
      const entries = batch.entries.filter(({ id }) => shown.has(id) || this.#found.has(id));
      for (const { id } of await this.#loader.show({ ...batch, entries, partial: true })) added.add(id);
    }
    this.#found.clear();
    await this.#loader.sources?.show();
    const first = [...list.items().values()].find(({ id }) => added.has(id));
    if (first) focusComment(first.element);
  }

  /** Those that should still be on a loaded page or near one. A thread that is unpinned may belong on any page. */
  #expectedAmong(outdated: string[], removed: string[]): string[] {
    const shown = this.#list.items();
    const leaving = [
      ...removed.flatMap((id) => shown.get(id) ?? []),
      ...byPinning(this.#list.threads).pinned,
    ];
    const leavingIds = new Set(leaving.flatMap(withReplies).map(({ id }) => id));
    return outdated.filter((id) => !leavingIds.has(id));
  }

  /** The button that was pressed is about to go. A changed comment, or what has taken its place, gets the focus. */
  #focusNear(place: number): void {
    const items = [...this.#list.items().values()];
    const item = place < 0 ? undefined : (items[place] ?? items.at(-1));
    if (item) focusComment(item.element, false);
  }

  #take(batch: Batch, isAnnounced?: Tidings['isAnnounced']): void {
    const shown = this.#list.items();
    for (const entry of batch.entries) {
      const { id, parent } = entry;
      if (shown.has(id)) continue;
      const isNews = parent
        ? shown.has(parent) || this.#found.has(parent)
        : (entry.original && isAnnounced?.(entry.original)) ||
          this.#isNewThread(entry) ||
          this.#isAmongLoaded(entry);
      if (isNews) this.#found.set(id, batch);
    }
  }

  #isNewThread({ id, date }: Entry): boolean {
    if (this.#baseline !== undefined)
      return isCounted(id) ? Number(id) > this.#baseline : !this.#list.paging.next;
    return Number(date) >= this.since - CLOCK_SLACK_MS || Number(id) > (this.#highest ?? Infinity);
  }

  /** A thread that was approved late lies between those that are loaded. */
  #isAmongLoaded(entry: Entry): boolean {
    const list = this.#list;
    if (list.ranks) return !list.paging.next;
    const placed = list.threads.filter(({ id }) => !list.strays.has(id));
    const ends = [...placed.slice(0, 1), ...placed.slice(-1)];
    const [oldest, newest] = ends.map(ageOf).sort(compareAge);
    const isNewEnough = hasEnd(list, 'oldest') || (!!oldest && compareAge(entry, oldest) > 0);
    const isOldEnough = hasEnd(list, 'newest') || (!!newest && compareAge(entry, newest) < 0);
    return isNewEnough && isOldEnough;
  }
}
