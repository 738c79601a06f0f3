import { dateFormatFor } from '../../render/default/comment.js';
import { isFromSource } from '../../thread/ids.js';
import { loadProblem } from './load-problem.js';
import { reconcile } from './reconcile.js';
import type { RowList } from './row-list.js';
import type { ShownList } from './shown-list.js';

function showLocalTimes({ host, language }: ShownList): void {
  const format = dateFormatFor(language);
  for (const time of host.querySelectorAll<HTMLTimeElement>('time[data-utc]')) {
    time.textContent = format.format(new Date(time.dateTime));
    delete time.dataset.utc;
  }
}

/** Updates a list that `comment-elements render` has written into the page. Only what has changed since is replaced. */
export async function refreshPrerendered(rows: RowList): Promise<void> {
  const { loader } = rows;
  const { list, server, total } = loader;
  const own = [...list.items().values()].filter((item) => !isFromSource(item));
  showLocalTimes(list);
  // The `render` command cannot apply `renderComment`, so every comment counts as outdated.
  if (list.settings.renderComment)
    for (const { element } of list.items().values()) delete element.dataset.revision;
  const loading = server.everything?.();
  total.show(own.length);
  try {
    const batch = await loading;
    if (!batch || list.signal.aborted) return;
    await loader.loads.run(() => reconcile(loader, batch, (item) => !isFromSource(item)));
    for (const { id, comment } of batch.entries) {
      const { dataset } = list.items().get(id)?.element ?? {};
      if (dataset?.likes) dataset.likes = String(comment?.likes ?? dataset.likes);
    }
    if (list.settings.comments) await rows.add(list.settings.comments);
  } catch (error) {
    // The prerendered comments remain, so the reader is shown no error.
    if (!list.signal.aborted) list.changes.emit('loadFailed', loadProblem(error, loader.translate));
  }
}
