import { detailed } from '../dialects/details.js';
import { renumber } from '../dialects/wordpress-classes.js';
import { signalComingUpdate, signalUpdate } from '../dialects/wordpress-signals.js';
import { adoptMissingStyles, adoptNumberedStyles } from '../dialects/wordpress-styles.js';
import type { Batch, Entry, Page } from '../markup/batch.js';
import { syncCounts, syncFormTitle } from '../markup/counts.js';
import { graftList } from '../markup/graft.js';
import type { Item } from '../markup/items.js';
import { endOf, Merge } from '../markup/merge.js';
import { create, holds, isList } from '../render/dom.js';
import { flash } from '../render/flash.js';
import { holdView } from '../render/hold-view.js';
import type { ShownList } from './shown-list.js';

/** How long merging may keep the page busy before it lets the browser paint and handle input. */
const SLICE_MS = 30;
/** The frame after a slice costs as much as the list is long, so without a limit the cost would be quadratic. */
const MAX_SLICES = 32;
const LONG_LIST = 500;

/** Puts batches into the page: one merge and one flash, whatever the backend. */
export class Merger {
  /** Comments that sorting has taken out of the page, to be used again. */
  readonly #parked = new Map<string, HTMLElement>();

  constructor(readonly list: ShownList) {}

  /** Resolves with the new comments, which flash if they are `news`. */
  async merge(batch: Batch, news: boolean, ownId?: string): Promise<Item[]> {
    const { list } = this;
    const { page, entries } = batch;
    if (!list.root && entries.length > 0) list.useRoot(this.#createRoot(page));
    const { root, host, dialect } = list;
    if (!root) return [];
    if (host.hasAttribute('data-look') && entries.length > LONG_LIST) host.dataset.look = 'long';

    signalComingUpdate(ownId);
    const restoreView = holdView(
      root,
      [...list.items().values()].map(({ element }) => element),
    );
    const added = await this.#insertInSlices(batch, root, restoreView);
    if (list.signal.aborted) return added;
    const elements = added.map(({ element }) => element);
    if (page) adoptNumberedStyles(page.document, elements);
    if (page?.list) syncCounts(page.list, root, dialect);
    if (page?.form && list.form) syncFormTitle(page.form, list.form, detailed);
    if (added.length > 0) renumber(list.items());
    restoreView();

    if (news) flash(outermostOf(added));
    if (added.length === 0) return added;
    list.changes.emit('added', elements);
    signalUpdate(ownId);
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

  async #insertInSlices(batch: Batch, root: Element, restoreView: () => void): Promise<Item[]> {
    const { list } = this;
    const { strays, signal } = list;
    const merge = new Merge(batch, {
      root,
      dialect: detailed,
      strays,
      items: new Map(list.items()),
      order: list.order(batch),
      create: (entry, depth) => this.#create(entry, depth),
    });
    const added: Item[] = [];
    let deadline = performance.now() + SLICE_MS;
    let quota = 0;
    for (const item of merge.run()) {
      added.push(item);
      if (added.length < quota || performance.now() < deadline) continue;
      if (batch.edge === 'start') restoreView();
      await new Promise((resume) => setTimeout(resume));
      if (signal.aborted) break;
      deadline = performance.now() + SLICE_MS;
      quota = added.length + batch.entries.length / MAX_SLICES;
    }
    return added;
  }

  #create(entry: Entry, depth: number): HTMLElement {
    const parked = this.#parked.get(entry.id);
    if (parked) return parked;
    const element = entry.create(depth);
    this.list.changes.emit('rendering', { id: entry.id, element });
    return element;
  }

  #createRoot(page?: Page): Element {
    const { host, scope, form, dialect } = this.list;
    if (page?.list) {
      adoptMissingStyles(page.document);
      const grafted = graftList(page.list, scope ?? form ?? host, dialect);
      if (grafted && (!scope || holds(scope, grafted))) return grafted;
    }
    const holder = scope ?? host;
    if (isList(holder)) return holder;
    return (
      holder.querySelector(':scope>ol,:scope>ul') ??
      holder.appendChild(create('ol', { className: detailed.names.listClass }))
    );
  }
}

/** The nodes of those items whose parents are not among them. */
function outermostOf(items: Item[]): HTMLElement[] {
  const ids = new Set(items.map(({ id }) => id));
  return items.filter(({ parent }) => !ids.has(parent)).flatMap(({ nodes }) => nodes);
}
