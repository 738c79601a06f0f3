// Chooses a list's composition root and loads its code. Requests run in parallel, as each step would cost a round trip.
import { loadTexts } from '../locales/translations.js';
import type { PrintedList } from './list/printed-list.js';
import type { ShownList } from './list/shown-list.js';
import type { ListSession } from './session.js';

/** Resolves with `chunk`, loaded in parallel with its dependencies, which the browser would otherwise discover only later. */
export async function along<Chunk>(chunk: Promise<Chunk>, ...bases: Promise<unknown>[]): Promise<Chunk> {
  return (await Promise.all([chunk, ...bases]))[0];
}

type Locating = typeof import('./locating.js');

let bundledLocating: Locating | undefined;

/** For an entry whose pages often have lists from data: with this code at hand, their first requests go a round trip sooner. */
export function bundleLocating(locating: Locating): void {
  bundledLocating = locating;
}

export async function loadLocating(): Promise<Locating> {
  return bundledLocating ?? import('./locating.js');
}

/** Loads the chunks that most others depend on. */
export function loadCommon(): Promise<unknown> {
  return along(import('../locales/lookup.js'), import('./list/shown-list.js'), loadLocating());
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

/** Without a wait where that code is at hand: a request that follows the other chunks' may have to queue for a connection. */
function prefetchFor(list: PrintedList): Promise<unknown> {
  return bundledLocating?.prefetchData(list) ?? loadLocating().then(({ prefetchData }) => prefetchData(list));
}

export async function openSession(
  printed: PrintedList,
  show: () => Promise<ShownList>,
): Promise<ListSession> {
  const { settings, sources, hasSource } = printed;
  const hasData = hasSource || !!settings.comments || sources.length > 0;
  const hasMarkup = settings.comments ? !!printed.root && !printed.isPrerendered : !printed.isBare;
  const data = hasData ? along(loadDataRoot(), prefetchFor(printed)) : undefined;
  const read = show().then((list) => list.readAhead().then(() => list));
  const parts = Promise.all([read, loadTexts(printed.host, printed.language)]);
  if (data && (hasSource || !hasMarkup)) return (await along(data, parts)).openData(...(await parts));
  const [{ openPages }, mixed, [list, translate]] = await Promise.all([loadPagesRoot(), data, parts]);
  const session = openPages(list, translate);
  return mixed ? mixed.withData(session) : session;
}
