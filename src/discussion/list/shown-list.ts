import type { ListView } from '../../backends/adapter.js';
import { anyServer } from '../../dialects/any-server.js';
import { answeredOf } from '../../markup/reading/answered.js';
import type { Batch } from '../../markup/reading/batch.js';
import type { Item, Items } from '../../markup/reading/items.js';
import { pagingPastTheEnd, readPaging } from '../../markup/reading/page-links.js';
import { NO_URL, type Paging } from '../../markup/reading/paging.js';
import { isPinned } from '../../markup/reading/states.js';
import { ageOf } from '../../markup/reading/times.js';
import { rootOf } from '../../render/dom.js';
import { keepInView } from '../../render/keep-in-view.js';
import { oneOf, wholeNumber } from '../../support/setting-values.js';
import { ListModel } from '../../thread/list-model.js';
import type { Order } from '../../thread/order.js';
import type { FirstPage, More } from '../../thread/pages.js';
import { PrintedList } from './printed-list.js';

/** A list with its model and pagination links. It feeds the model from the markup. */
export class ShownList extends PrintedList implements ListView {
  readonly model = new ListModel<Item>({
    readIfChanged: () => this.readIfChanged(),
    readPages: () => this.#readPages(),
    statedOrder: () => oneOf(this.settings.order, 'asc', 'desc') ?? anyServer.statedPaging(this.root)?.order,
    ageOf,
    isPinned,
    answeredOf,
  });
  #paging?: Paging;

  override items(): Items {
    return this.model.nodes;
  }

  order(hint?: Batch): Order {
    return this.model.order(hint);
  }

  /** The page's pagination links, with the URLs of what is still left to load. */
  get paging(): Paging {
    const { previous, next } = this.model.more;
    return { ...this.#links, previous, next };
  }

  /** Notes what is left to load. Without `more`, the page's own links are read again. */
  updatePaging(more?: More): void {
    if (more) {
      this.model.noteMore(more);
    } else {
      this.#paging = undefined;
      this.model.forgetPages();
    }
    this.changes.emit('paging', undefined);
  }

  /** Holds a linked comment in view while the page settles. */
  keepInView(target: Element): void {
    keepInView(target, this.signal);
  }

  get #links(): Paging {
    return (this.#paging ??= this.#readPaging());
  }

  #readPages(): FirstPage {
    const { previous, next, page, countsFromTop = false, isUnplaced, highest } = this.#links;
    return {
      more: { previous, next },
      url: this.url,
      number: page,
      visited: [],
      hasNumbers: !!page,
      countsFromTop,
      unplacedAfter: isUnplaced ? highest : undefined,
    };
  }

  #readPaging(): Paging {
    const nav = this.pageLinks ? rootOf(this.host).querySelector(this.pageLinks) : null;
    const paging = readPaging(this.root ?? this.host, this.url, this.dialect, nav);
    if (!this.hasSource) return this.root ? paging : { ...paging, ...pagingPastTheEnd(this.url) };
    // Nothing is fetched for a page that the server has rendered until the reader asks for more.
    const shown = this.items().size;
    const hasMore = !this.isPrerendered && shown > 0 && shown < wholeNumber(this.settings.total, Infinity, 0);
    return {
      ...paging,
      page: 0,
      previous: undefined,
      next: hasMore ? (paging.next ?? NO_URL) : undefined,
    };
  }
}
