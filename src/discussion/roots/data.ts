// The composition root for comments that come as data.
import { adapterFor, emptyAdapter } from '../../backends/data/choose-adapter.js';
import { DataAdapter } from '../../backends/data/data-adapter.js';
import type { Translate } from '../../locales/messages.js';
import type { ListFrame } from '../../render/default/list-frame.js';
import { isFromSource } from '../../thread/ids.js';
import { loadFirst, openFrame } from '../list/first-load.js';
import { keepHashRoute } from '../list/hash-route.js';
import { keepHeldComments } from '../list/held-comments.js';
import { Loader } from '../list/loader.js';
import { remove } from '../list/reconcile.js';
import { rendererFor, RowList } from '../list/row-list.js';
import type { ShownList } from '../list/shown-list.js';
import { Total } from '../list/total.js';
import type { ListSession } from '../session.js';
import { signalChanges } from '../wordpress/signals.js';

/** Loads the first comments, and those of any further sources. */
async function start(rows: RowList, isOnlyData: boolean, frame?: ListFrame): Promise<ListSession> {
  const { loader, render } = rows;
  const { list } = loader;
  const [prerendered, further] = await Promise.all([
    list.isPrerendered ? import('../list/prerendered.js') : undefined,
    list.sources.length > 0 ? import('../list/sources.js') : undefined,
  ]);
  if (list.signal.aborted) return { loader, rows: async () => rows, started: Promise.resolve() };
  const started =
    prerendered?.refreshPrerendered(rows) ??
    loadFirst(rows, isOnlyData && list.model.threads.every(isFromSource), frame);
  return { loader, rows: async () => rows, started, sources: further && new further.Sources(loader, render) };
}

export async function openData(list: ShownList, translate: Translate): Promise<ListSession> {
  const render = rendererFor(list, translate);
  const server = (await adapterFor(list, render)) ?? emptyAdapter(list, render);
  list.model.begin();
  // Any comments that the server has printed may lie anywhere in the adapter's order.
  list.model.restart();
  signalChanges(list.changes);
  const frame = openFrame(list, translate);
  // Otherwise a restart would take the loaded comments for printed ones, and keep them for another post.
  if (!frame && list.lacksComments)
    list.signal.addEventListener('abort', () => remove(list, list.model.threads));
  const loader = new Loader(list, translate, { server, total: new Total(list, translate, server, frame) });
  const rows = new RowList(loader, render);
  const session = await start(rows, true, frame);
  keepHashRoute(list);
  if (server instanceof DataAdapter) keepHeldComments(rows, server, session.started).catch(console.warn);
  return session;
}

export function rowsFor(loader: Loader): RowList {
  return new RowList(loader, rendererFor(loader.list, loader.translate));
}

/** A list from a server's pages, with further sources or a script's comments mixed in. */
export async function withData(pages: ListSession): Promise<ListSession> {
  return start(await pages.rows(), false);
}
