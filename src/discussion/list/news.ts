import { retryTimeOf } from '../../backends/http/request.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { isSequential, newestId } from '../../thread/ids.js';
import type { ListModel } from '../../thread/list-model.js';
import { outermostOf } from '../../thread/tree.js';
import { ChangedComments, collect, idsIn, type QueryResult } from './changed-comments.js';
import type { Display } from './display.js';
import type { Loader } from './loader.js';
import type { Sources } from './sources.js';

const CLOCK_SLACK_MS = 60_000;

/** Changes reported from outside the comments themselves, such as by the pulse. */
export interface ExternalChanges {
  /** The ids of shown comments that have been edited, moved or removed, and of the removed ones alone. */
  outdated: string[];
  removed: string[];
  /** The ids of comments that have new replies. */
  repliedTo: string[];
  /** The reporter's identifiers for the comments that the list lacks. */
  names: string[];
  isNamed(entry: Entry): boolean;
  /** More has changed than is reported here. */
  isIncomplete: boolean;
}

/** Finds comments that have appeared since the list was loaded, and buffers them until the reader wants to see them. */
export class News {
  readonly #loader: Loader;
  readonly #display: Display;
  readonly #model: ListModel<Item>;
  readonly #found = new Map<string, { batch: Batch; parent: string }>();
  /** A thread with a higher id is new. Undefined if the newest page is not loaded. */
  readonly #baseline?: number;
  /** The highest id that earlier polls have seen. */
  #highest?: number;
  /** False while polls have read only one loaded page, so that older comments may still have higher ids. */
  #hasSeenNewest = false;

  constructor(
    loader: Loader,
    display: Display,
    readonly since: number,
    readonly sources?: Sources,
  ) {
    this.#loader = loader;
    this.#display = display;
    this.#model = loader.list.model;
    if (this.#model.hasEnd('newest')) this.#baseline = newestId(this.#model.nodes.keys());
  }

  get count(): number {
    return [...this.#found.keys()].filter((id) => this.#isWaiting(id)).length;
  }

  /** The earliest time for the next request, from the server's `Retry-After` header. */
  get notBefore(): number {
    const { url, settings } = this.#loader.list;
    return Math.max(retryTimeOf(url), retryTimeOf(settings.src ?? ''));
  }

  async poll(pause: number): Promise<void> {
    let highest = this.#highest ?? 0;
    let [isFirst, hasSeenNewest] = [true, this.#hasSeenNewest];
    for await (const batch of this.#loader.server.poll(pause)) {
      hasSeenNewest ||= !isFirst || !batch.page;
      isFirst = false;
      this.#take(batch);
      this.#loader.refreshForm();
      highest = Math.max(highest, newestId(batch.entries.map(({ id }) => id)));
    }
    this.#highest = highest;
    this.#hasSeenNewest = hasSeenNewest;
    const batch = await this.sources?.poll();
    for (const { id } of batch?.entries ?? []) {
      if (batch && !this.#model.nodes.has(id)) this.#found.set(id, { batch, parent: '' });
    }
  }

  /** Fetches and shows the reported changes. Resolves with the ids and names of the comments that had to be skipped. */
  catchUp(changes: ExternalChanges): Promise<string[]> {
    const [loader, display, model] = [this.#loader, this.#display, this.#model];
    const { outdated, removed, isNamed, isIncomplete } = changes;
    const changed = new ChangedComments(loader, display);
    return loader.loads.run(async () => {
      const findings = await this.#fetch(changes, changed);
      loader.refreshForm();
      const before = [...model.nodes.values()];
      const ids = new Set(outdated);
      const skipped = before.filter((item) => ids.has(item.id) && display.isInUse(item)).map(({ id }) => id);
      const isWanted = (entry: Entry): boolean =>
        entry.parent
          ? model.nodes.has(entry.parent)
          : isNamed(entry) || (isIncomplete && this.#isNews(entry));
      const added = await changed.apply(findings, { outdated, removed, isWanted });

      // The clicked button is about to be removed. Focus a changed comment, or the one that took its place.
      const [items, place] = [[...model.nodes.values()], before.findIndex(({ id }) => ids.has(id))];
      const near = place < 0 ? undefined : (items[place] ?? items.at(-1));
      if (near) display.focus(near, false);
      for (const item of outermostOf(added)) display.flash(item);
      this.#focusFirst(new Set(added.map(({ id }) => id)));
      return [...skipped, ...(findings.left ?? [])];
    });
  }

  async show(): Promise<void> {
    const added = new Set<string>();
    for (const batch of new Set([...this.#found.values()].map((found) => found.batch))) {
      const shown = new Set(this.#model.nodes.keys());
      // A reply waits for the batch that has its parent.
      const entries = batch.entries.filter(({ id, parent }) => {
        const hasPlace = !this.#found.get(id)?.parent || shown.has(parent);
        return shown.has(id) || (this.#found.has(id) && hasPlace && shown.add(id));
      });
      for (const { id } of await this.#loader.show({ ...batch, entries, partial: true })) added.add(id);
    }
    this.#found.clear();
    await this.sources?.show();
    this.#focusFirst(added);
  }

  /** Requests the affected threads if the server supports that, and otherwise rereads the pages. */
  async #fetch(changes: ExternalChanges, changed: ChangedComments): Promise<QueryResult> {
    const { outdated, repliedTo, names, isIncomplete } = changes;
    const reread = (): Promise<QueryResult> =>
      collect(this.#loader.adapter.reread?.([...outdated, ...repliedTo]));
    if (!isIncomplete) return (await changed.query({ ids: outdated, names, near: repliedTo[0] })) ?? reread();
    const { batches } = await reread();
    const sent = idsIn(batches);
    const rest = await changed.query({ ids: outdated.filter((id) => !sent.has(id)), names });
    return { absent: new Set(), ...rest, batches: [...batches, ...(rest?.batches ?? [])] };
  }

  #focusFirst(ids: ReadonlySet<string>): void {
    const first = [...this.#model.nodes.values()].find(({ id }) => ids.has(id));
    if (first) this.#display.focus(first);
  }

  /** Sorting may have taken a reply's thread out of the list. */
  #isWaiting(id: string): boolean {
    const [found, shown] = [this.#found.get(id), this.#model.nodes];
    return (
      !!found && !shown.has(id) && (!found.parent || shown.has(found.parent) || this.#isWaiting(found.parent))
    );
  }

  #take(batch: Batch): void {
    const shown = this.#model.nodes;
    for (const entry of batch.entries) {
      const { id, parent } = entry;
      if (shown.has(id)) continue;
      const isNews = parent ? shown.has(parent) || this.#found.has(parent) : this.#isNews(entry);
      if (isNews) this.#found.set(id, { batch, parent });
    }
  }

  /** Whether a thread is new, or was approved late and lies among those that are loaded. */
  #isNews(entry: Entry): boolean {
    const { id, date } = entry;
    if (this.#model.covers(entry)) return true;
    if (this.#baseline !== undefined)
      return isSequential(id) ? Number(id) > this.#baseline : !this.#model.more.next;
    const isHigher = Number(id) > (this.#highest ?? Infinity) && (this.#hasSeenNewest || !date);
    return isHigher || Number(date) >= this.since - CLOCK_SLACK_MS;
  }
}
