// Updates comments that were rendered from data to match newer data. Unchanged comments keep their nodes.
import { takeOut } from '../../markup/merging/merge.js';
import { answeredOf } from '../../markup/reading/answered.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { isOtherAnswered } from '../../thread/answers.js';
import { withReplies } from '../../thread/tree.js';
import { holdView } from '../../render/hold-view.js';
import { revisionsFor, type RevisionOf } from '../../render/revision.js';
import type { Loader } from './loader.js';
import type { ShownList } from './shown-list.js';

function isOutdated(item: Item, entry: Entry | undefined, revisionOf: RevisionOf): boolean {
  if (entry?.parent !== item.parent || isOtherAnswered(answeredOf(item), entry.answered)) return true;
  return !!entry.comment && item.element.dataset.revision !== revisionOf(entry.comment);
}

/** Takes comments out of the list, with their replies. */
export function remove(list: ShownList, items: Item[]): Item[] {
  const { root } = list;
  const leaving = new Set(items.flatMap(withReplies));
  if (!root || leaving.size === 0) return [];
  // Remember the container: no thread may be left to find it by.
  list.useRoot(root);
  const staying = [...list.items().values()].filter((item) => !leaving.has(item));
  const restoreView = holdView(
    root,
    staying.map(({ element }) => element),
  );
  list.model.remove([...leaving]);
  for (const item of leaving) {
    list.changes.emit('leaving', item.element);
    takeOut(item, root);
  }
  restoreView();
  return [...leaving];
}

/** `batch` must be complete for the comments that match `isCovered`: any that it lacks are removed. */
export async function reconcile(
  loader: Loader,
  batch: Batch,
  isCovered: (item: Item) => boolean,
): Promise<void> {
  const { list } = loader;
  const entries = new Map(batch.entries.map((entry) => [entry.id, entry]));
  const revisionOf = revisionsFor(list);
  const outdated = [...list.items().values()].filter(
    (item) => isCovered(item) && isOutdated(item, entries.get(item.id), revisionOf),
  );
  const gone = remove(list, outdated);
  await loader.show(batch, { flash: false });
  for (const { id } of gone) {
    const item = list.items().get(id);
    if (item) list.changes.emit('updated', item);
    else list.changes.emit('removed', { id });
  }
}
