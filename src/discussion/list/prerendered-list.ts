import { dateFormatFor } from '../../render/wordpress/comment.js';
import { isFromSource } from '../../thread/ids.js';
import { DataList } from './data-list.js';
import { loadTrouble } from './load-trouble.js';
import { reconcile } from './reconcile.js';

/** A list whose comments `comment-elements render` has written into the page. It only changes what has changed since. */
export class PrerenderedList extends DataList {
  override async start(): Promise<void> {
    const { list, loader, adapter } = this;
    const own = [...list.items().values()].filter((item) => !isFromSource(item));
    this.#showLocalTimes();
    // The command knows nothing of a script's own markup.
    if (list.settings.renderComment)
      for (const { element } of list.items().values()) delete element.dataset.revision;
    const loading = adapter?.everything?.();
    this.showTotal(own.length, 0);
    try {
      const batch = await loading;
      if (!batch || list.signal.aborted) return;
      await loader.loads.run(() => reconcile(loader, batch, (item) => !isFromSource(item)));
      for (const { id, comment } of batch.entries) {
        const { dataset } = list.items().get(id)?.element ?? {};
        if (dataset?.likes) dataset.likes = String(comment?.likes ?? dataset.likes);
      }
      if (list.settings.comments) await this.add(list.settings.comments);
    } catch (error) {
      // The reader has the comments as they were, and needs no alarm.
      if (!list.signal.aborted) list.changes.emit('loadFailed', loadTrouble(error, loader.words));
    }
  }

  #showLocalTimes(): void {
    const format = dateFormatFor(this.list.language);
    for (const time of this.list.host.querySelectorAll<HTMLTimeElement>('time[data-utc]')) {
      time.textContent = format.format(new Date(time.dateTime));
      delete time.dataset.utc;
    }
  }
}
