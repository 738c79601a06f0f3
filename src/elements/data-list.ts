// Everything a <comment-list> needs once its comments come from `src` or from a script.
import { enData } from '../locales/en-data.js';
import { wordsFor } from '../locales/words.js';
import type { Batch } from '../markup/batch.js';
import { showTotal } from '../markup/total.js';
import { createRenderer } from '../render/comment.js';
import { countText, ListFrame } from '../render/list-frame.js';
import { focusComment } from '../render/viewport.js';
import { DataSource } from '../sources/data-source.js';
import { CustomFeed, wholeFeed, type Feed } from '../sources/feed.js';
import { FragmentSource } from '../sources/fragments.js';
import { cacheBuster } from '../sources/http.js';
import { Endpoint, jsonOf } from '../sources/json.js';
import { numberOption } from '../sources/list-options.js';
import { RestFeed } from '../sources/rest-feed.js';
import { readRows } from '../sources/rows.js';
import type { CommentData } from '../thread/comment.js';
import type { Order } from '../thread/order.js';
import type { ListController } from './list-controller.js';
import { inTurn, reportLoadError } from './list-loading.js';

export class DataList {
  readonly #data: DataSource;
  readonly #frame?: ListFrame;
  #starting = false;
  #total?: number;

  static async create(list: ListController): Promise<DataList> {
    await wordsFor(list.host, enData);
    return new DataList(list);
  }

  constructor(readonly list: ListController) {
    const { host, context, signal, words } = list;
    const { src, post, source } = host;
    const endpoint = new Endpoint(host, signal);
    const perPage = numberOption(host, 'per-page', post || source ? 20 : Infinity);
    const openFeed = (order: Order): Feed => {
      if (source) return new CustomFeed(source, { perPage, order, signal });
      if (src && post) return new RestFeed(endpoint, post, order);
      return wholeFeed(async (fresh) => (src ? jsonOf(await endpoint.get(fresh ? cacheBuster() : {})) : []));
    };
    this.#data = new DataSource(context, openFeed, createRenderer(host, words), perPage);

    const hasMarkup = !!host.root;
    if (!src && !source && (hasMarkup || !host.comments)) return;
    // The server's own comments may lie anywhere in the source's order.
    for (const id of context.items().keys()) context.strays.add(id);
    list.source =
      host.getAttribute('format') === 'html'
        ? new FragmentSource(context, endpoint, numberOption(host, 'per-page', 20))
        : this.#data;
    if (hasMarkup || host.target || host.querySelector(':scope>ol,:scope>ul') || signal.aborted) return;
    this.#frame = new ListFrame(host, words, signal);
    host.created = this.#frame.root;
    host.shownOrder = context.order();
  }

  /** Loads the first page where the server sent none, and merges in the comments that a script gave. */
  async start(): Promise<void> {
    const { list } = this;
    const isEmpty =
      !list.host.threads[0] && (list.source === this.#data || list.source instanceof FragmentSource);
    if (this.#starting) return;
    this.#starting = true;
    this.#frame?.show({ loading: true, error: '' });
    try {
      const given = list.host.comments && this.#data.add(readRows(list.host.comments), 'script');
      if (isEmpty) await inTurn(list, async () => list.show(await list.source.load('next'), () => false));
      if (given && (!isEmpty || list.source !== this.#data))
        await list.show(this.#relative(given), () => false);
      const hadFocus = list.host.contains(document.activeElement);
      this.#frame?.show({ loading: false, retry: undefined });
      if (hadFocus && list.host.threads[0]) focusComment(list.host.threads[0].element, false);
    } catch (error) {
      if (list.signal.aborted) return;
      const message = reportLoadError(list, error, list.host);
      this.#frame?.show({ loading: false, error: message, retry: () => void this.start() });
    } finally {
      this.#starting = false;
    }
  }

  async add(rows: unknown[]): Promise<void> {
    await this.list.show(this.#relative(this.#data.add(readRows(rows), 'script')));
  }

  /** The batch for the comment in an answer to a post. */
  render(comment: CommentData): Batch {
    return this.#relative(this.#data.add([comment], 'post'));
  }

  /** In a list that another source fills, only the list knows the total, and the parents. */
  #relative(batch: Batch): Batch {
    const shown = this.list.host.items();
    for (const entry of batch.entries) {
      const parent = this.#data.parentOf(entry.id);
      if (!entry.parent && shown.has(parent)) entry.parent = parent;
    }
    return this.list.source === this.#data ? batch : { ...batch, total: undefined };
  }

  /** Keeps the heading right for answers that bring no page to copy it from. */
  showTotal(total: number | undefined, added: number): void {
    const { host, words } = this.list;
    this.#total = total ?? (this.#total === undefined ? undefined : this.#total + added);
    if (this.#frame)
      this.#frame.show({
        total: this.#total ?? (this.list.source.more.next ? undefined : host.items().size),
      });
    else if (host.root)
      showTotal(
        host.root,
        host.getAttribute('count'),
        (old) => total ?? old + added,
        (count) => countText(host, words, count),
      );
  }
}
