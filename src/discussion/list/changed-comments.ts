import { touchesList, type CommentChange } from '../../backends/adapter.js';
import { arranged } from '../../backends/pages/page-range.js';
import { keepHeldCommentOnReload } from '../../dialects/wordpress/held-comment.js';
import { renumbering } from '../../dialects/wordpress/positions.js';
import { signalComingUpdate, signalUpdate } from '../../dialects/wordpress/signals.js';
import { dropCount } from '../../markup/merging/count-heading.js';
import { takeOut } from '../../markup/merging/merge.js';
import type { Batch } from '../../markup/reading/batch.js';
import { withReplies, type Item } from '../../markup/reading/items.js';
import { byPinning } from '../../markup/reading/pins.js';
import { holdView } from '../../render/hold-view.js';
import { inSlices } from '../../support/slices.js';
import type { Loader } from './loader.js';

/** What the reader has done to a comment. */
export type Action = Pick<CommentChange, 'isGone' | 'edited' | 'address'> & {
  /** Others that have another place now. */
  moved?: string[];
};

/** Brings the list in line after a comment has changed at the server, whose copy is the truth. */
export class ChangedComments {
  readonly #loader: Loader;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /**
   * Takes a comment and its replies anew from the server, after the reader has acted on it. Tells whether that has
   * worked. If not, the list stays as it is, unless the comment is gone.
   */
  refresh(id: string, { moved = [], ...action }: Action = {}): Promise<boolean> {
    const loader = this.#loader;
    return loader.loads.run(async () => {
      const item = loader.list.items().get(id);
      const replies = item?.children.flatMap(withReplies).map((reply) => reply.id) ?? [];
      const change = { id, parent: item?.parent ?? '', replies, ...action };
      this.distrust([change.parent || id, ...moved]);
      const pages: Batch[] = [];
      try {
        for await (const page of loader.adapter.refetch(change)) pages.push(page);
      } catch (error) {
        // The action itself has worked.
        console.warn(error);
      }
      loader.shareForm();
      const isKnown =
        !!action.isGone || pages.some(({ entries }) => entries.some((entry) => entry.id === id));
      const ownPage = action.edited?.held ? pages.at(-1)?.page : undefined;
      if (ownPage) keepHeldCommentOnReload(ownPage.url, loader.list);
      if (isKnown) await this.replace([id, ...moved], pages);
      return isKnown;
    });
  }

  /** Shows an edit's words in place of the `old` ones, where the server's copy could not be had. */
  async patch(id: string, old: Element[], html: string): Promise<void> {
    const [rows, item] = [await this.#loader.rows(), this.#loader.list.items().get(id)];
    const [first, ...others] = old;
    if (first?.matches('div,section,dd,td')) first.replaceChildren(...rows.editedWords(html));
    else first?.replaceWith(...rows.editedWords(html));
    for (const block of others) block.remove();
    if (item) this.#loader.list.changes.emit('updated', item);
    signalUpdate();
  }

  /** Has the next answers hold these comments and their replies, which the server may otherwise leave out as known. */
  distrust(ids: string[]): void {
    const { list } = this.#loader;
    for (const { id } of this.#itemsOf(ids).flatMap(withReplies)) list.strays.add(id);
  }

  /** Takes comments and their replies out of the list, and puts back those that the server's newer `pages` still have. */
  async replace(ids: string[], pages: Batch[]): Promise<void> {
    const { list } = this.#loader;
    const { root, changes } = list;
    if (!root || ids.length === 0) return;
    const leaving = new Set(this.#itemsOf(ids).flatMap(withReplies));
    const wasPinned = new Set(byPinning(list.threads).pinned.map(({ id }) => id));

    // No thread may be left to tell the list's element by.
    list.useRoot(root);
    const staying = [...list.items().values()].filter((item) => !leaving.has(item));
    const restoreView = holdView(
      root,
      staying.map(({ element }) => element),
    );
    signalComingUpdate();
    for (const item of leaving) {
      for (const node of item.nodes) changes.emit('leaving', node);
      takeOut(item, root);
      list.strays.delete(item.id);
    }
    const gone = new Set([...ids, ...[...leaving].map(({ id }) => id)]);
    for (const page of pages) await this.#putBack(gone, page, wasPinned);
    const lastPage = pages.at(-1)?.page;
    if (lastPage && list.items().size === 0 && !lastPage.list)
      dropCount(lastPage.document, root, list.dialect);
    await inSlices(renumbering(list.items()));
    list.updatePaging(this.#loader.adapter.more);
    restoreView();
    this.#tell(ids, [...leaving]);
  }

  #tell(ids: string[], before: Item[]): void {
    const { list } = this.#loader;
    const [updated, shown] = [this.#itemsOf(ids), list.items()];
    for (const { id } of before) if (!shown.has(id)) list.changes.emit('removed', { id });
    for (const item of updated) list.changes.emit('updated', item);
    // Whatever has come back has been signalled as it came.
    if (updated.length === 0) signalUpdate();
  }

  async #putBack(gone: Set<string>, page: Batch, wasPinned: Set<string>): Promise<void> {
    const { list, adapter } = this.#loader;
    const shown = list.items();
    const isLoaded = touchesList(page, list);
    const hasMore = !!(adapter.more.next ?? adapter.more.previous);
    const returning = new Set<string>();
    for (const { id, parent, pinned } of page.entries) {
      // A thread that is no longer pinned has gone back to its own page.
      const isElsewhere = wasPinned.has(id) && !pinned && !!page.page && !isLoaded && hasMore && !list.ranks;
      const hasPlace = parent ? shown.has(parent) : !isElsewhere;
      if (returning.has(parent) || (gone.has(id) && hasPlace)) returning.add(id);
    }
    const entries = page.entries.filter(({ id }) => shown.has(id) || returning.has(id));
    const batch = { ...page, entries: arranged(entries, list), partial: page.partial || !isLoaded };
    await this.#loader.show(batch, { flash: false });
  }

  #itemsOf(ids: string[]): Item[] {
    const items = this.#loader.list.items();
    return ids.flatMap((id) => items.get(id) ?? []);
  }
}
