import { emptyAdapter } from '../../backends/data/choose-adapter.js';
import { DataAdapter } from '../../backends/data/data-adapter.js';
import { loadRows } from '../../backends/table.js';
import type { Translate } from '../../locales/messages.js';
import type { Batch } from '../../markup/reading/batch.js';
import { sanitizeBody } from '../../markup/strict-policy.js';
import { createRenderer, type Renderer } from '../../render/default/comment.js';
import { create } from '../../render/dom.js';
import type { CommentData } from '../../thread/comment.js';
import type { Loader } from './loader.js';
import type { ShownList } from './shown-list.js';

export function rendererFor(
  { host, settings, language, formSettings }: ShownList,
  translate: Translate,
): Renderer {
  const template = host.querySelector<HTMLTemplateElement>(':scope>template');
  return createRenderer({
    options: settings,
    form: formSettings,
    template,
    translate,
    language,
    sanitize: sanitizeBody,
  });
}

/** Shows comments that come as data from outside the list's adapter: from a script, or in response to a post or an edit. */
export class RowList {
  /** Stores and renders individual comments. For a list rendered from data, this is also the list's adapter. */
  readonly #store: DataAdapter;

  constructor(
    readonly loader: Loader,
    readonly render: Renderer,
  ) {
    this.#store = loader.server instanceof DataAdapter ? loader.server : emptyAdapter(loader.list, render);
  }

  /** Whether the list's adapter paginates the comments from a script together with its own. */
  get isPaged(): boolean {
    return this.#store === this.loader.server;
  }

  async batchOfRows(rows: unknown[]): Promise<Batch> {
    const { readManyRows } = await loadRows();
    return this.#relatedToList(this.#store.add(await readManyRows(rows), 'script'));
  }

  async add(rows: unknown[]): Promise<void> {
    await this.loader.show(await this.batchOfRows(rows));
  }

  batchOfPosted(comment: CommentData): Batch {
    return this.#relatedToList(this.#store.add([comment], 'post'));
  }

  /** Replaces a comment's text blocks with the edited `html`, for when the server's copy could not be fetched. */
  patch(id: string, [first, ...others]: Element[], html: string): void {
    const { list, translate } = this.loader;
    const item = list.items().get(id);
    const mark = create('p', { className: 'comment-edited', textContent: translate('edited') });
    const text = [...sanitizeBody(html).childNodes, ...(html.includes(mark.className) ? [] : [mark])];
    if (first?.matches('div,section,dd,td')) first.replaceChildren(...text);
    else first?.replaceWith(...text);
    for (const block of others) block.remove();
    if (item) list.changes.emit('updated', item);
    list.changes.emit('changed', {});
  }

  /** If another adapter fills the list, the store knows neither the total nor the parents: only the list does. */
  #relatedToList(batch: Batch): Batch {
    const shown = this.loader.list.items();
    for (const entry of batch.entries) {
      const parent = this.#store.parentOf(entry.id);
      if (!entry.parent && shown.has(parent)) entry.parent = parent;
    }
    return this.isPaged ? batch : { ...batch, total: undefined };
  }
}
