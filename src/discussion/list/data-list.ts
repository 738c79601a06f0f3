import type { ServerAdapter } from '../../backends/adapter.js';
import { adapterFor, emptyAdapter } from '../../backends/data/choose-adapter.js';
import { DataAdapter } from '../../backends/data/data-adapter.js';
import { readManyRows } from '../../backends/data/rows.js';
import type { Renderer } from '../../backends/data/thread-entries.js';
import type { Words } from '../../locales/messages.js';
import { showLinkedTotal, showTotal } from '../../markup/merging/count-heading.js';
import type { Batch } from '../../markup/reading/batch.js';
import { sanitizeBody } from '../../markup/strict-policy.js';
import { create, hasFocus } from '../../render/dom.js';
import { focusComment } from '../../render/viewport.js';
import { createRenderer } from '../../render/wordpress/comment.js';
import { countText, ListFrame } from '../../render/wordpress/list-frame.js';
import { adoptLook } from '../../render/wordpress/look.js';
import type { CommentData } from '../../thread/comment.js';
import { isFromSource } from '../../thread/ids.js';
import { loadTrouble } from './load-trouble.js';
import type { Loader, RowRenderer } from './loader.js';
import type { ShownList } from './shown-list.js';

export function rendererFor({ host, settings, language, formSettings }: ShownList, words: Words): Renderer {
  const template = host.querySelector<HTMLTemplateElement>(':scope>template');
  return createRenderer({
    options: settings,
    form: formSettings,
    template,
    words,
    language,
    sanitize: sanitizeBody,
  });
}

/** What a list needs once comments come from `src`, from a script, or as the answer to a post. */
export class DataList implements RowRenderer {
  readonly list: ShownList;
  readonly adapter?: ServerAdapter;
  /** Missing where the page has a list of its own. */
  readonly frame?: ListFrame;
  /** Keeps and renders single comments. It is the adapter too, where that deals in data. */
  readonly #store: DataAdapter;
  readonly render: Renderer;
  /** Without the comments of further sources. */
  #total?: number;
  /** How many of those the server's heading has been raised by. */
  #countedFromSources = 0;
  #isStarting = false;

  constructor(readonly loader: Loader) {
    const { list, words } = loader;
    this.list = list;
    const { host, settings, signal } = list;
    const render = rendererFor(list, words);
    this.render = render;
    const hasMarkup = !!list.root && !list.isPrerendered;
    const named = adapterFor(list, render);
    this.#store = named instanceof DataAdapter ? named : emptyAdapter(list, render);
    const hasOnlyData = settings.comments ? !hasMarkup : list.sources.length > 0 && list.isBare;
    this.adapter = named ?? (hasOnlyData ? this.#store : undefined);
    if (!this.adapter) return;

    // The server's own comments may lie anywhere in the adapter's order.
    list.model.restart();
    if (
      hasMarkup ||
      settings.target ||
      host.querySelector(':scope>:is(ol,ul):not([data-prerendered])') ||
      signal.aborted
    )
      return;
    adoptLook();
    const frame = new ListFrame(host, settings, words);
    signal.addEventListener('abort', () => {
      list.changes.emit('leaving', frame.root);
      frame.remove();
    });
    list.useRoot(frame.root);
    list.model.fixOrder();
    this.frame = frame;
  }

  async start(): Promise<void> {
    const { list, loader, frame, adapter } = this;
    if (this.#isStarting) return;
    this.#isStarting = true;
    frame?.show({ loading: true, error: '' });
    try {
      const loadsFirstPage = !!adapter && list.model.threads.every(isFromSource);
      const given = list.settings.comments && (await this.#batchOfRows(list.settings.comments));
      if (loadsFirstPage)
        await loader.loads.run(async () => loader.show(await adapter.load('next'), { flash: false }));
      // The adapter hands out the given comments with its own, page by page.
      if (given && !(loadsFirstPage && this.#keepsGivenComments)) await loader.show(given, { flash: false });
      const retryHadFocus = hasFocus(list.host);
      frame?.show({ loading: false, retry: undefined });
      const [first] = list.model.threads;
      if (retryHadFocus && first) focusComment(first.element, false);
    } catch (error) {
      if (list.signal.aborted) return;
      const trouble = loadTrouble(error, loader.words);
      list.changes.emit('loadFailed', trouble);
      frame?.show({ loading: false, error: trouble.message, retry: () => void this.start() });
    } finally {
      this.#isStarting = false;
    }
  }

  async add(rows: unknown[]): Promise<void> {
    await this.loader.show(await this.#batchOfRows(rows));
  }

  get #keepsGivenComments(): boolean {
    return this.adapter === this.#store;
  }

  async #batchOfRows(rows: unknown[]): Promise<Batch> {
    return this.#relatedToList(this.#store.add(await readManyRows(rows), 'script'));
  }

  batchOfPosted(comment: CommentData): Batch {
    return this.#relatedToList(this.#store.add([comment], 'post'));
  }

  editedWords(html: string): Node[] {
    const mark = create('p', { className: 'comment-edited', textContent: this.loader.words('edited') });
    return [...sanitizeBody(html).childNodes, ...(html.includes(mark.className) ? [] : [mark])];
  }

  showTotal(total: number | undefined, added: number): void {
    const { list, words, adapter, sources } = this.loader;
    const shown = list.items().size;
    const fromSources = list.sources.length > 0 ? [...list.items().values()].filter(isFromSource).length : 0;
    if (total !== undefined) this.#total = total;
    else if (this.#total !== undefined) this.#total += added;
    const wording = (count: number): string => countText(list.settings, words, count);

    if (this.frame) {
      const own = this.#total ?? (adapter.more.next ? undefined : shown - fromSources);
      const all = own === undefined ? undefined : own + fromSources;
      const old = list.total;
      // "No comments yet" waits for every source.
      list.total = all === 0 && list.sources.length > 0 && !sources?.isComplete ? undefined : all;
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

  recount(): void {
    this.#countedFromSources = 0;
    this.showTotal(undefined, 0);
  }

  /** In a list that another adapter fills, only the list knows the total, and the parents. */
  #relatedToList(batch: Batch): Batch {
    const shown = this.list.items();
    for (const entry of batch.entries) {
      const parent = this.#store.parentOf(entry.id);
      if (!entry.parent && shown.has(parent)) entry.parent = parent;
    }
    return this.#keepsGivenComments ? batch : { ...batch, total: undefined };
  }
}
