import type { ListController } from '../elements/list-controller.js';
import { inTurn, reportLoadError } from '../elements/list-loading.js';
import type { Batch, Entry } from '../markup/batch.js';
import type { Item } from '../markup/items.js';
import { endOf, renumber } from '../markup/merge.js';
import { withPageNumber } from '../markup/paging.js';
import { moveBefore } from '../render/viewport.js';
import { Failure } from '../sources/failure.js';
import { findLastPage } from '../sources/page-search.js';
import { fetchPage } from '../sources/page.js';
import { PageSource } from '../sources/pages.js';
import { orderOf, type Order } from '../thread/order.js';

/** A source that can only be read from one end is loaded whole before it is turned round. */
const MAX_PAGES = 200;

function inOrder(entries: Entry[], order: Order): Entry[] {
  const threads: Entry[][] = [];
  for (const entry of entries) {
    if (!entry.parent) threads.push([]);
    threads.at(-1)?.push(entry);
  }
  const given = orderOf(entries.filter(({ parent }) => !parent).slice(0, 20));
  return given === order ? entries : threads.reverse().flat();
}

/** The page of WordPress's that goes on top, unless it is loaded already. */
async function restartPages(source: PageSource, order: Order): Promise<Batch | undefined> {
  const onward = source.more[order === 'asc' ? 'previous' : 'next'];
  if (!onward) return undefined;
  const first = await fetchPage(order === 'asc' ? withPageNumber(onward, 1) : onward, source.context);
  const batch = order === 'asc' ? first : await findLastPage(source, first);
  const { previous, next } = source.pagingOf(batch.page) ?? {};
  Object.assign(source.more, { previous, next });
  source.reached.previous = source.reached.next = batch.page.url;
  source.visited.clear();
  return { ...batch, entries: inOrder(batch.entries, order) };
}

async function loadRest(list: ListController): Promise<undefined> {
  for (let pages = 0; list.source.more.next ?? list.source.more.previous; pages++) {
    if (pages >= MAX_PAGES) throw new Failure('tooMany', { n: list.host.items().size });
    await list.show(await list.source.load(list.source.more.next ? 'next' : 'previous', true), () => false);
  }
}

/** Takes a thread out of the page. Its nodes come back when its page is loaded again. */
function park(list: ListController, item: Item): void {
  const end = endOf(item);
  for (const child of item.children) park(list, child);
  end.remove();
  item.element.remove();
  list.parked.set(item.id, item.element);
}

function reverse(threads: Item[]): void {
  const last = threads.at(-1);
  const end = last && endOf(last).nextSibling;
  for (const nodes of threads.map((thread) => new Set([thread.element, endOf(thread)])).reverse()) {
    for (const node of nodes) if (node.parentNode) moveBefore(node.parentNode, node, end ?? null);
  }
}

/** Shows the list from its other end. Resolves with a message if that failed, and the list is then as it was. */
export function reorder(list: ListController, order: Order): Promise<string> {
  const { host, source, context } = list;
  return inTurn(list, async () => {
    const before = host.shownOrder;
    let top: Batch | undefined;
    try {
      if (source instanceof PageSource && source.numbered) top = await restartPages(source, order);
      else if (source.restart && source.more.next) {
        host.shownOrder = order;
        top = await source.restart(order);
      } else await loadRest(list);
    } catch (error) {
      host.shownOrder = before;
      return reportLoadError(list, error, host);
    }

    host.shownOrder = order;
    host.created = host.root;
    if (source instanceof PageSource) source.arrange = (entries) => inOrder(entries, order);
    reverse(host.threads);
    const staying = new Set(top?.entries.map(({ id }) => id));
    for (const thread of top ? host.threads : []) {
      // The thread that the reader is answering stays.
      if (thread.element.contains(host.form ?? null) || endOf(thread).contains(host.form ?? null))
        context.strays.add(thread.id);
      else if (!staying.has(thread.id)) park(list, thread);
    }
    await list.show(top ?? { entries: [] }, () => false);
    renumber(host.items());
    host.announce(list.words(order === 'asc' ? 'oldest' : 'newest'));
    return '';
  });
}
