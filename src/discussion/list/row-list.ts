import { emptyAdapter } from '../../backends/data/choose-adapter.js';
import { DataAdapter } from '../../backends/data/data-adapter.js';
import { loadRows } from '../../backends/table.js';
import type { Translate } from '../../locales/messages.js';
import { isDeepest } from '../../markup/reading/answered.js';
import type { Batch, Entry } from '../../markup/reading/batch.js';
import type { Item } from '../../markup/reading/items.js';
import { authorOf } from '../../markup/reading/parts.js';
import { sanitizeBody } from '../../markup/strict-policy.js';
import { createRenderer, type Renderer } from '../../render/default/comment.js';
import { create } from '../../render/dom.js';
import { DEEPEST_INDENT, maxDepthOf } from '../../render/options.js';
import { DEEPEST, REPLY_TO } from '../../render/reply-to.js';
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
    if (first?.matches('div,section,dd,td'))
      first.replaceChildren(...first.querySelectorAll(`.${REPLY_TO}`), ...text);
    else first?.replaceWith(...text);
    for (const block of others) block.remove();
    if (item) list.changes.emit('updated', item);
    list.changes.emit('changed', {});
  }

  /** If another adapter fills the list, the store knows neither the total nor the parents: only the list does. */
  #relatedToList(batch: Batch): Batch {
    const shown = this.loader.list.items();
    for (const entry of batch.entries) {
      const parent = shown.get(this.#store.parentOf(entry.id));
      if (parent && !entry.parent && !entry.answered) Object.assign(entry, this.#asReplyTo(parent, entry));
    }
    return this.isPaged ? batch : { ...batch, total: undefined };
  }

  #asReplyTo(parent: Item, { comment }: Entry): Partial<Entry> {
    const { settings, dialect } = this.loader.list;
    const isBeside = isDeepest(parent) || parent.depth >= maxDepthOf(settings);
    if (!comment || (!isBeside && parent.depth < DEEPEST_INDENT)) return { parent: parent.id };
    const answered = { id: parent.id, author: authorOf(parent, dialect) ?? '' };
    const create = (depth: number): HTMLElement => {
      const element = this.render(comment, depth, answered);
      element.classList.toggle(DEEPEST, isBeside || element.classList.contains(DEEPEST));
      return element;
    };
    return { parent: isBeside ? parent.parent : parent.id, answered, create };
  }
}
