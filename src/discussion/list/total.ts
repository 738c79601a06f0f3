import type { ServerAdapter } from '../../backends/adapter.js';
import type { Translate } from '../../locales/messages.js';
import { showLinkedTotal, showTotal } from '../../markup/merging/count-heading.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { countText } from '../../render/count-text.js';
import { isFromSource } from '../../thread/ids.js';
import type { ShownList } from './shown-list.js';

/** Keeps a list's comment count correct when there is no server-rendered page to copy it from. */
export class Total {
  /** The count without comments from additional sources. */
  #own?: number;
  /** How many comments from additional sources have been added to the server's heading. */
  #countedFromSources = 0;
  /** "No comments yet" waits for every source. */
  #awaitsSources: boolean;

  /** `frame` is missing where the page has a heading of its own. */
  constructor(
    readonly list: ShownList,
    readonly translate: Translate,
    readonly server: ServerAdapter,
    readonly frame?: { show(state: { total?: number }): void },
  ) {
    this.#awaitsSources = list.sources.length > 0;
  }

  noteMerge({ page, entries, total, edge, partial }: Batch, added: Item[]): void {
    if (!page && (entries.length > 0 || total !== undefined || edge)) {
      this.show(total, partial ? added.filter((item) => !isFromSource(item)).length : 0);
    } else if (page?.list && this.list.sources.length > 0) {
      // The heading has just been copied from the server, which does not know of other sources.
      this.#countedFromSources = 0;
      this.show();
    }
  }

  noteSources(haveAllResponded: boolean): void {
    this.#awaitsSources = !haveAllResponded;
    this.show();
  }

  /** Without a `total`, adds `added` to the previous one. */
  show(total?: number, added = 0): void {
    const { list, translate, server } = this;
    const shown = list.items().size;
    const fromSources = list.sources.length > 0 ? [...list.items().values()].filter(isFromSource).length : 0;
    if (total !== undefined) this.#own = total;
    else if (this.#own !== undefined) this.#own += added;
    const wording = (count: number): string => countText(list.settings, translate, count);

    if (this.frame) {
      const own = this.#own ?? (server.more.next ? undefined : shown - fromSources);
      const all = own === undefined ? undefined : own + fromSources;
      const old = list.total;
      list.total = all === 0 && this.#awaitsSources ? undefined : all;
      this.frame.show({ total: list.total });
      if (list.total !== undefined) list.changes.emit('counted', list.total);
      if (list.root && old !== undefined && list.total !== undefined)
        showLinkedTotal(list.root, list.dialect, [old, list.total], wording);
    } else if (list.root) {
      const counted = this.#countedFromSources;
      const update = (old: number): number => (total ?? old + added - counted) + fromSources;
      showTotal(list.root, list.dialect, update, wording, shown - fromSources - added === 1 && counted === 0);
      this.#countedFromSources = fromSources;
    }
  }
}
