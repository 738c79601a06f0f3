import { wordsFor, type Words } from '../locales/words.js';
import type { Batch, Entry } from '../markup/batch.js';
import { syncCounts } from '../markup/counts.js';
import type { Item } from '../markup/items.js';
import { merge, renumber } from '../markup/merge.js';
import { flash } from '../render/flash.js';
import { holdView } from '../render/hold-view.js';
import { PageSource } from '../sources/pages.js';
import type { ListContext, Source } from '../sources/source.js';
import { orderOf } from '../thread/order.js';
import type { CommentList } from './comment-list.js';
import type { DataList } from './data-list.js';
import { CommentRenderEvent, CommentsAddedEvent } from './events.js';

/** How long merging may keep the page busy before it lets the browser paint and handle input. */
const SLICE_MS = 30;
/** The frame after a slice costs as much as the list is long, so without a limit the cost would be quadratic. */
const MAX_SLICES = 32;
const LONG_LIST = 500;

/** Changes a `<comment-list>`: one merge and one flash, whatever the source. */
export class ListController {
  readonly context: ListContext;
  source: Source;
  /** Settles once the first comments from `src` or a script are shown, or have failed to load. */
  started?: Promise<void>;
  /** Settles once what slipped in just before the reader's comment is shown too. */
  caughtUp?: Promise<unknown>;
  /** Comments that sorting has taken out of the page, to be used again. */
  readonly parked = new Map<string, HTMLElement>();
  #data?: Promise<DataList>;
  #queue: Promise<unknown> = Promise.resolve();

  static async create(host: CommentList, address: string, signal: AbortSignal): Promise<ListController> {
    const list = new ListController(host, await wordsFor(host), address, signal);
    if ((host.src ?? host.source ?? host.comments) && !signal.aborted)
      list.started = (await list.data()).start();
    return list;
  }

  constructor(
    readonly host: CommentList,
    readonly words: Words,
    address: string,
    readonly signal: AbortSignal,
  ) {
    this.context = {
      host,
      signal,
      strays: new Set(),
      items: () => host.items(),
      form: () => host.form,
      render: async (comment) => (await this.data()).render(comment),
      navSelector: () => host.navSelector,
      order: (hint) =>
        host.knownOrder ??
        (host.shownOrder = orderOf(hint?.entries.filter(({ parent }) => !parent).slice(0, 20) ?? [])) ??
        'asc',
    };
    this.source = new PageSource(this.context, address, host.paging);
  }

  /** What the list needs for comments that arrive as data. */
  data(): Promise<DataList> {
    return (this.#data ??= import('./data-list.js').then(({ DataList }) => DataList.create(this)));
  }

  /** Loads pages until a comment is there, and goes to it unless `scroll` is off. */
  async reveal(id: string, scroll = true): Promise<Item | undefined> {
    return (await import('./list-loading.js')).reveal(this, id, scroll);
  }

  /** Merges a batch in and resolves with the new comments. Those for which `isNews` holds flash. */
  show(batch: Batch, isNews: (item: Item) => boolean = () => true): Promise<Item[]> {
    const shown = this.#queue.then(() => this.#show(batch, isNews));
    this.#queue = shown.catch(() => undefined);
    if (batch.catchUp)
      this.caughtUp = shown
        .then(batch.catchUp)
        .then((rest) => this.show(rest, isNews))
        .catch(console.warn);
    return shown;
  }

  async #show(batch: Batch, isNews: (item: Item) => boolean): Promise<Item[]> {
    const { host, signal } = this;
    const { page, entries } = batch;
    const added: Item[] = [];
    if (signal.aborted) return added;
    const root = host.root ?? (entries[0] && (host.created = await this.#createRoot(batch)));
    if (root) {
      const needsStyles = entries[0]?.original?.querySelector('[class*=wp-container-],[class*=wp-elements-]');
      const styles = needsStyles && (await import('../markup/numbered-styles.js'));
      if (host.hasAttribute('data-look') && entries.length > LONG_LIST) host.dataset.look = 'long';
      const items = new Map(host.items());
      const restoreView = holdView(
        root,
        [...items.values()].map(({ element }) => element),
      );
      const order = this.context.order(batch);
      let deadline = performance.now() + SLICE_MS;
      let quota = 0;
      for (const item of merge(batch, {
        root,
        items,
        order,
        strays: this.context.strays,
        create: this.#create,
      })) {
        if (added.push(item) < quota || performance.now() < deadline) continue;
        if (batch.edge === 'start') restoreView();
        await new Promise((resume) => setTimeout(resume));
        if (signal.aborted) return added;
        deadline = performance.now() + SLICE_MS;
        quota = added.length + entries.length / MAX_SLICES;
      }
      const elements = added.map(({ element }) => element);
      if (page && styles) styles.adoptNumberedStyles(page.document, elements);
      if (page?.list) syncCounts(page.list, root, host.getAttribute('count'));
      if (added[0]) renumber(host.items());
      restoreView();
      const news = new Set(added.filter(isNews).map(({ id }) => id));
      flash(
        added.filter(({ id, parent }) => news.has(id) && !news.has(parent)).map(({ element }) => element),
      );
      if (added[0]) host.dispatchEvent(new CommentsAddedEvent(elements));
    }
    if (!page && (entries[0] || batch.total !== undefined || batch.edge))
      (await this.data()).showTotal(batch.total, batch.partial ? added.length : 0);
    host.paging = { ...host.paging, previous: this.source.more.previous, next: this.source.more.next };
    return added;
  }

  async #createRoot({ page }: Batch): Promise<Element> {
    const { host } = this;
    const { scope, form } = host;
    if (page?.list) {
      const { graftList } = await import('../markup/graft.js');
      const list = graftList(page.list, scope ?? form ?? host);
      if (list && (!scope || scope.contains(list))) return list;
    }
    const holder = scope ?? host;
    return (
      (holder.matches('ol,ul') ? holder : holder.querySelector(':scope>ol,:scope>ul')) ??
      holder.appendChild(Object.assign(document.createElement('ol'), { className: 'comment-list' }))
    );
  }

  #create = (entry: Entry, depth: number): HTMLElement => {
    const parked = this.parked.get(entry.id);
    if (parked) return parked;
    const element = entry.create(depth);
    this.host.dispatchEvent(new CommentRenderEvent(entry.id, element));
    return element;
  };
}
