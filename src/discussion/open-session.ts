// Chooses a list's composition root and loads its code. Requests run in parallel, as each step would cost a round trip.
import { LARGEST_PAGE } from '../backends/backend.js';
import { firstRequestOf } from '../backends/locator.js';
import { loadRows, prefetchBackend } from '../backends/table.js';
import { loadTexts } from '../locales/translations.js';
import { oneOf } from '../support/setting-values.js';
import type { PrintedList } from './list/printed-list.js';
import type { ShownList } from './list/shown-list.js';
import type { ListSession } from './session.js';

/** Resolves with `chunk`, loaded in parallel with its dependencies, which the browser would otherwise discover only later. */
export async function along<Chunk>(chunk: Promise<Chunk>, ...bases: Promise<unknown>[]): Promise<Chunk> {
  return (await Promise.all([chunk, ...bases]))[0];
}

/** Loads the chunks that most others depend on. */
export function loadCommon(): Promise<unknown> {
  return along(import('../locales/lookup.js'), import('./list/shown-list.js'));
}

function loadShowing(): Promise<unknown> {
  return along(import('./list/loader.js'), loadCommon());
}

export function loadPagesRoot(): Promise<typeof import('./roots/pages.js')> {
  return along(import('./roots/pages.js'), loadShowing());
}

export function loadDataRoot(): Promise<typeof import('./roots/data.js')> {
  return along(import('./roots/data.js'), loadShowing());
}

function prefetchData(list: PrintedList): Promise<unknown> {
  const { settings, signal, sources, isPrerendered } = list;
  // The first `Intl.DateTimeFormat` takes 40 ms to create, which is best spent while waiting for the network.
  setTimeout(() => new Intl.DateTimeFormat(list.language));
  const isPlainRequest = !settings.format && !settings.wpNonce && !settings.source;
  const request = firstRequestOf(settings, oneOf(settings.order, 'desc') ?? 'asc', isPrerendered);
  if (list.hasSource)
    prefetchBackend(settings, isPlainRequest && list.lacksComments ? request : undefined, signal);
  for (const source of sources)
    prefetchBackend(source, { page: 1, perPage: LARGEST_PAGE, order: 'asc' }, signal);
  return Promise.all([
    settings.comments && loadRows(),
    sources.length > 0 && import('./list/sources.js'),
    isPrerendered && import('./list/prerendered.js'),
  ]);
}

export async function openSession(
  printed: PrintedList,
  show: () => Promise<ShownList>,
): Promise<ListSession> {
  const { settings, sources, hasSource } = printed;
  const hasData = hasSource || !!settings.comments || sources.length > 0;
  const hasMarkup = settings.comments ? !!printed.root && !printed.isPrerendered : !printed.isBare;
  const data = hasData ? along(loadDataRoot(), prefetchData(printed)) : undefined;
  const read = show().then((list) => list.readAhead().then(() => list));
  const parts = Promise.all([read, loadTexts(printed.host, printed.language)]);
  if (data && (hasSource || !hasMarkup)) return (await along(data, parts)).openData(...(await parts));
  const [{ openPages }, mixed, [list, translate]] = await Promise.all([loadPagesRoot(), data, parts]);
  const session = openPages(list, translate);
  return mixed ? mixed.withData(session) : session;
}
