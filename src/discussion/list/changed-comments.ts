import { touchesList } from '../../backends/adapter.js';
import { arranged } from '../../backends/pages/page-range.js';
import { renumbering } from '../../dialects/wordpress/positions.js';
import { endOf } from '../../markup/merging/merge.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { isList } from '../../render/dom.js';
import { holdView } from '../../render/hold-view.js';
import { inSlices } from '../../support/slices.js';
import type { Loader } from './loader.js';

function withReplies(item: Item): Item[] {
  return [item, ...item.children.flatMap(withReplies)];
}

/** A server prints no list of replies that is empty. */
function takeOut(item: Item, root: Element): void {
  const holder = item.element.parentElement;
  for (const node of [endOf(item), ...item.nodes]) node.remove();
  if (holder && holder !== root && isList(holder) && holder.childElementCount === 0) holder.remove();
}

/** Brings the list in line after a comment has changed at the server. */
export class ChangedComments {
  readonly #loader: Loader;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /**
   * The safe nodes for an edited comment's words. They come from the `original` in the server's page where there is one, as a
   * theme may print more in the same element, and else from `html`.
   */
  async wordsOf(
    id: string,
    html: string,
    findText: (item: Element) => Element | undefined,
  ): Promise<{ nodes: Node[]; original?: Element }> {
    const { list } = this.#loader;
    const batch = list.hasSource ? undefined : await this.#look(id);
    const entry = batch?.entries.find((each) => each.id === id);
    const printed = entry && findText(entry.create(1));
    if (printed) return { nodes: [...printed.childNodes], original: entry.original };
    const rows = await this.#loader.rows();
    return { nodes: rows.editedWords(html) };
  }

  /** Has the next answers hold these comments and their replies, which the server may otherwise leave out as known. */
  distrust(ids: string[]): void {
    const { list } = this.#loader;
    for (const { id } of this.#itemsOf(ids).flatMap(withReplies)) list.strays.add(id);
  }

  /**
   * Takes comments and their replies out of the list, and puts back those that the server's newer `pages` still have.
   * Resolves with the ids of those that had to be left as they are.
   */
  async replace(ids: string[], pages: Batch[], isInUse: (item: Item) => boolean): Promise<string[]> {
    const { list } = this.#loader;
    const { root } = list;
    const inUse = this.#itemsOf(ids)
      .filter(isInUse)
      .map(({ id }) => id);
    const leaving = new Set(this.#itemsOf(ids.filter((id) => !inUse.includes(id))).flatMap(withReplies));
    if (!root || leaving.size === 0) return inUse;

    // No thread may be left to tell the list's element by.
    list.useRoot(root);
    const staying = [...list.items().values()].filter((item) => !leaving.has(item));
    const restoreView = holdView(
      root,
      staying.map(({ element }) => element),
    );
    for (const item of leaving) {
      takeOut(item, root);
      list.strays.delete(item.id);
    }
    const gone = new Set([...leaving].map(({ id }) => id));
    for (const page of pages) await this.#putBack(gone, page);
    await inSlices(renumbering(list.items()));
    restoreView();
    return inUse;
  }

  async #putBack(gone: Set<string>, page: Batch): Promise<void> {
    const { list } = this.#loader;
    const shown = list.items();
    const hasPlace = (parent: string): boolean => !parent || gone.has(parent) || shown.has(parent);
    const entries = page.entries.filter(
      ({ id, parent }) => shown.has(id) || (gone.has(id) && hasPlace(parent)),
    );
    const batch = { ...page, entries: arranged(entries, list) };
    await this.#loader.show({ ...batch, partial: !touchesList(batch, list) }, { flash: false });
  }

  #itemsOf(ids: string[]): Item[] {
    const items = this.#loader.list.items();
    return ids.flatMap((id) => items.get(id) ?? []);
  }

  /** After a comment has been deleted. */
  async forget(id: string, hasReplies: boolean): Promise<void> {
    const { list, adapter } = this.#loader;
    adapter.forget?.(id, hasReplies);
    await inSlices(renumbering(list.items()));
    await this.recount();
  }

  async recount(): Promise<void> {
    const batch = await this.#look('');
    if (batch) await this.#loader.show({ ...batch, entries: [], partial: true });
  }

  /** The page that has comment `id`, or without one any. */
  async #look(id: string): Promise<Batch | undefined> {
    try {
      for await (const batch of this.#loader.adapter.look({
        parent: id,
        after: Infinity,
        sparesForm: true,
      })) {
        if (!id || batch.entries.some((entry) => entry.id === id)) return batch;
      }
    } catch (error) {
      // The change itself has worked.
      console.warn(error);
    }
    return undefined;
  }
}
