import { dropCount } from '../../markup/merging/copy-counts.js';
import { blocksOf, endOf, takeOut } from '../../markup/merging/merge.js';
import { renumbering } from '../../markup/merging/positions.js';
import { answeredOf } from '../../markup/reading/answered.js';
import type { Page } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { isHeld, isInUse } from '../../markup/reading/states.js';
import { flash, prepareFlash } from '../../render/flash.js';
import { holdView } from '../../render/hold-view.js';
import { moveBefore } from '../../render/move.js';
import { focusComment } from '../../render/viewport.js';
import { inSlices } from '../../support/slices.js';
import { keepRepliesBeside } from '../../thread/answers.js';
import type { Loader } from './loader.js';

/** Comments to remove from the page, some of which are reinserted in the server's current version. */
export interface Replacement {
  /** Each comment is followed by its replies. */
  leaving: Item[];
  /** The `leaving` comments that are reinserted unchanged. */
  kept: Item[];
  /** The ids of the comments that are to be reported as updated, if they are in the list afterwards. */
  changed: string[];
  putBack(): Promise<void>;
  /** The newest page that the server has sent. */
  page?: Page;
}

/** The DOM work, other than merging, of `Pager`, `Sorter`, `News` and `ChangedComments`, which touch no DOM themselves. */
export class Display {
  constructor(readonly loader: Loader) {}

  /** Whether the reader is replying to or editing this comment, or one of its replies. */
  isInUse(item: Item): boolean {
    return isInUse(item, this.loader.list.form);
  }

  isHeld(item: Item): boolean {
    return isHeld(item, this.loader.list.dialect);
  }

  /** Does slow one-time work before the comments arrive: a style sheet, and the first use of `Intl`. */
  expectNewComments(): void {
    setTimeout(prepareFlash);
    setTimeout(this.loader.translate, 0, 'loaded', { n: 0 });
  }

  focus({ element }: Item, scrolls = true): void {
    focusComment(element, scrolls);
  }

  flash({ nodes }: Item): void {
    flash(nodes);
  }

  keepOnReload(pageWithHeldComment: Page): void {
    this.loader.list.changes.emit('ownPageSeen', pageWithHeldComment.url);
  }

  /** `sorted` are all unpinned threads, in their new order. */
  rearrange(sorted: Item[]): void {
    const { list } = this.loader;
    // In a list with one level, replies stand among the threads.
    const threads = keepRepliesBeside(sorted, list.model.byPinning().others, answeredOf);
    const nodes = threads.flatMap(blocksOf);
    const last = list.model.threads.at(-1);
    const end = last ? endOf(last).nextSibling : null;
    list.model.rearrange(threads);
    for (const node of nodes) {
      if (node.parentNode) moveBefore(node.parentNode, node, end);
    }
    Array.from(renumbering(list.items()));
  }

  /** Takes threads out of the page until they are loaded again. */
  setAside(threads: Item[]): void {
    const { list, merger } = this.loader;
    // Remember the container: no thread may be left to find it by.
    list.useRoot(list.root);
    list.model.remove(threads);
    for (const thread of threads) merger.park(thread);
    Array.from(renumbering(list.items()));
  }

  async replace({ leaving, kept, changed, putBack, page }: Replacement): Promise<void> {
    const { list, merger } = this.loader;
    const { root, changes, model } = list;
    if (!root) return putBack();
    list.useRoot(root);
    model.remove(leaving, { outdated: true });
    const restoreView = holdView(
      root,
      [...model.nodes.values()].map(({ element }) => element),
    );
    changes.emit('changing', {});
    for (const node of leaving.flatMap(({ nodes }) => nodes)) changes.emit('leaving', node);
    for (const item of leaving.toReversed()) takeOut(item, root);
    for (const item of kept) merger.park({ ...item, children: [] });
    await putBack();
    if (page && model.nodes.size === 0 && !page.list) dropCount(page.document, root, list.dialect);
    await inSlices(renumbering(model.nodes));
    list.updatePaging(this.loader.adapter.more);
    restoreView();
    this.#tell(leaving, changed);
  }

  #tell(left: Item[], changed: string[]): void {
    const { list } = this.loader;
    const shown = list.items();
    for (const { id } of left) if (!shown.has(id)) list.changes.emit('removed', { id });
    const updated = changed.flatMap((id) => shown.get(id) ?? []);
    for (const item of updated) list.changes.emit('updated', item);
    // Reinserted comments have already emitted `changed` when they were merged.
    if (updated.length === 0) list.changes.emit('changed', {});
  }
}
