import { anyServer } from '../../dialects/any-server.js';
import { endOf, Merge } from '../../markup/merging/merge.js';
import { renumbering } from '../../markup/merging/positions.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { PINNED } from '../../markup/reading/states.js';
import { deferLayout } from '../../render/deferred-layout.js';
import { create, holds, isList } from '../../render/dom.js';
import { flash } from '../../render/flash.js';
import { holdView } from '../../render/hold-view.js';
import { inSlices, nextTask } from '../../support/slices.js';
import { Placement } from '../../thread/placement.js';
import { outermostOf } from '../../thread/tree.js';
import type { ShownList } from './shown-list.js';

const LONG_LIST = 500;
/** About a screenful or two. */
const FIRST_COMMENTS = 20;

export interface ShowOptions {
  /** Whether the new comments flash. They do by default. */
  flash?: boolean;
  /** The id of the reader's own comment among them. */
  ownId?: string;
  /** The page scrolls to that comment next, so preserving the scroll position would only cost a layout. */
  movesView?: boolean;
}

/** Inserts batches into the page, with the same merge and flash for every adapter. */
export class Merger {
  /** Comments waiting to be inserted: created in advance, or removed from the page by sorting. */
  readonly #ahead = new Map<string, HTMLElement>();
  readonly #parked = new Map<string, HTMLElement>();

  constructor(readonly list: ShownList) {}

  /** Resolves with the new comments. */
  async merge(batch: Batch, { flash: flashes = true, ownId, movesView }: ShowOptions): Promise<Item[]> {
    const { list } = this;
    const { page, entries } = batch;
    if (!list.root && page && entries.length > 0) list.changes.emit('listNeeded', page);
    if (!list.root && entries.length > 0) list.useRoot(this.#createRoot());
    if (ownId) list.changes.emit('settling', undefined);
    const { root, host } = list;
    if (!root) {
      list.model.noteMerge(batch, []);
      return [];
    }
    if (host.hasAttribute('data-look') && entries.length > LONG_LIST && !list.isPrerendered)
      host.dataset.look = 'long';

    if (entries.length > LONG_LIST) await nextTask();
    list.changes.emit('changing', { ownId });
    const restoreView = movesView ? undefined : this.#holdView(root);
    const create = (entry: Entry, depth: number): HTMLElement => this.#takeElement(entry, depth);
    const placement = new Placement(
      list.model,
      batch,
      new Merge(batch, { root, dialect: anyServer, create }),
    );
    const { added } = placement;
    const shouldContinue = (): boolean => {
      if (batch.edge === 'start') restoreView?.();
      return !list.signal.aborted;
    };
    await inSlices(this.#steps(placement), shouldContinue);
    if (list.signal.aborted) return added;
    // After a long batch, each remaining step is slow enough to need its own task.
    const isLong = added.length > LONG_LIST;
    if (isLong && shouldContinue()) await nextTask();
    const elements = added.map(({ element }) => element);
    if (page) list.changes.emit('pageMerged', { page, elements });
    if (isLong && shouldContinue()) await nextTask();
    if (added.length > 0) list.noteOwnChanges(root);
    placement.finish();
    const isNew = new Set(added);
    if (added.length > 0) await inSlices(renumbering(list.items(), (item) => isNew.has(item)));
    if (isLong && shouldContinue()) await nextTask();
    if (flashes) flash(outermostOf(added).flatMap(({ nodes }) => nodes));
    restoreView?.();

    if (added.length === 0) return added;
    list.changes.emit('added', elements);
    list.changes.emit('changed', { ownId });
    return added;
  }

  /** Takes a thread out of the page. Its nodes come back when its page is loaded again. */
  park(item: Item): void {
    const end = endOf(item);
    for (const child of item.children) this.park(child);
    end.remove();
    new DocumentFragment().append(...item.nodes);
    this.#parked.set(item.id, item.element);
  }

  #holdView(root: Element): () => void {
    return holdView(
      root,
      [...this.list.items().values()].map(({ element }) => element),
    );
  }

  /** Each change to a long list costs a frame, so after the first comments the rest are created first and inserted together. */
  *#steps(placement: Placement<Item, Entry>): Generator<void> {
    for (const step of placement.run()) {
      yield step;
      if (placement.added.length === FIRST_COMMENTS) yield* this.#makeAhead(placement);
    }
  }

  *#makeAhead({ batch, nodes: items }: Placement<Item, Entry>): Generator<void> {
    const depths = new Map<string, number>();
    for (const entry of batch.entries) {
      const known = items.get(entry.id);
      const depth = known?.depth ?? (depths.get(entry.parent) ?? items.get(entry.parent)?.depth ?? 0) + 1;
      depths.set(entry.id, depth);
      if (known) continue;
      const element = this.#takeElement(entry, depth);
      if (depth === 1 && !this.list.host.hasAttribute('data-look'))
        deferLayout(element, batch.edge === 'start');
      this.#ahead.set(entry.id, element);
      yield;
    }
  }

  #takeElement(entry: Entry, depth: number): HTMLElement {
    const [ahead, parked] = [this.#ahead.get(entry.id), this.#parked.get(entry.id)];
    this.#ahead.delete(entry.id);
    this.#parked.delete(entry.id);
    if (ahead) return ahead;
    if (parked && (!entry.original || stateOf(parked) === stateOf(entry.original))) return parked;
    const element = entry.create(depth);
    this.list.changes.emit('rendering', { id: entry.id, element });
    return element;
  }

  #createRoot(): Element {
    const { host, scope, form } = this.list;
    const holder = scope ?? host;
    if (isList(holder)) return holder;
    const withForm = [...holder.children].find((child) => holds(child, form)) ?? null;
    return (
      holder.querySelector(':scope>ol,:scope>ul') ??
      holder.insertBefore(create('ol', { className: anyServer.names.listClass }), withForm)
    );
  }
}

/** A fingerprint of a comment's pin state and revision. A theme may put the revision class on a descendant of the item. */
function stateOf(element: HTMLElement): string {
  const parts = [element, ...element.querySelectorAll('[class]')];
  const marked = parts.find(({ classList }) => anyServer.revision.test(classList.value));
  return `${element.classList.contains(PINNED)} ${anyServer.revision.exec(marked?.className ?? '')?.[1]}`;
}
