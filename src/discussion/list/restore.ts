import { lacksThreads, type Extent } from '../../thread/extent.js';
import { WAYS } from '../../thread/pages.js';
import { ChangedComments, collect } from './changed-comments.js';
import { Pager } from './pager.js';
import type { Sorter } from './sorter.js';

/** Restores the reader's sort order and loaded pages, and fetches the comments that a cached page lacks. */
export async function restore(sorter: Sorter, extent: Extent, started?: Promise<void>): Promise<void> {
  const { loader, display } = sorter;
  const { model } = loader.list;
  model.noteReturn();
  model.order({ entries: [], order: extent.order });
  await started;
  if (extent.sorting) await sorter.sort(extent.sorting, true);
  const added = await loader.loads.run(async () => {
    const outdated = extent.outdated.filter((id) => model.nodes.has(id));
    const pager = new Pager(loader, display);
    for (const way of WAYS) {
      for (let pages = 0; lacksThreads(model, extent, way, pages); pages++)
        await pager.loadQuietly(way, pages > 0);
    }

    const missing = new Set(extent.shown.filter((id) => !model.nodes.has(id)));
    if (missing.size + outdated.length === 0) return [];
    const changed = new ChangedComments(loader, display);
    const findings =
      (await changed.query({ ids: [...missing, ...outdated] })) ??
      (await collect(loader.adapter.reread?.(outdated)));
    loader.refreshForm();
    // The server has already reported these comments as gone.
    const removed = outdated.filter((id) => !extent.shown.includes(id));
    return changed.apply(findings, {
      outdated,
      removed,
      expected: outdated,
      isWanted: ({ id }) => missing.has(id),
    });
  });
  // A list that was ranked in the browser has no rank for the threads that the cached page lacked.
  if (!model.ranks || loader.adapter !== loader.server || added.length === 0) return;
  model.endRanking();
  await sorter.sort('likes');
}
