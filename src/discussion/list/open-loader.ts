// A list from data needs code, words and comments. Asked for together, they take one round trip.
import {
  firstRequestsOf,
  LARGEST_PAGE,
  PER_PAGE,
  type Naming,
  type PageRequest,
} from '../../backends/addresses.js';
import { openBackend } from '../../backends/built-in.js';
import { askEarly } from '../../backends/early-answers.js';
import { loadingOrderOf } from '../../backends/settings.js';
import { loadWords } from '../../locales/words.js';
import { wholeNumber } from '../../support/setting-values.js';
import { loadData, loadPosting, loadPrerendered, loadShowing, loadSources } from '../chunks/index.js';
import type { Loader } from './loader.js';
import type { ShownList } from './shown-list.js';

function askAtOnce(naming: Naming, request: PageRequest, { signal, language }: ShownList): void {
  for (const address of firstRequestsOf(naming, request)) askEarly(address, signal);
  // Whatever fails here is tried again, and reported, when it is needed.
  if (naming.backend) openBackend(naming, language).catch(() => undefined);
}

function giveHeadStart(list: ShownList): void {
  const { settings } = list;
  // The first format takes 40 ms to set up, which is better spent while the network is busy.
  if (list.hasSource || list.sources.length > 0) setTimeout(() => new Intl.DateTimeFormat(list.language));
  for (const source of list.sources)
    askAtOnce(source, { page: 1, perPage: LARGEST_PAGE, order: 'asc' }, list);
  const isPlainRequest = !settings.format && !settings.wpNonce && !settings.source;
  if (!list.hasSource || !isPlainRequest || (list.items().size > 0 && !list.isPrerendered)) return;
  const perPage = list.isPrerendered ? LARGEST_PAGE : wholeNumber(settings.perPage, PER_PAGE);
  askAtOnce(settings, { page: 1, perPage, order: loadingOrderOf(settings, list.order()) }, list);
}

export async function openLoader(list: ShownList): Promise<Loader> {
  const hasSources = list.sources.length > 0;
  const isFromData = list.hasSource || (hasSources && list.isBare);
  giveHeadStart(list);
  const [{ Loader }, words, posting, sources, prerendered] = await Promise.all([
    loadShowing(),
    loadWords(list.host, list.language),
    isFromData ? undefined : loadPosting(),
    hasSources ? loadSources() : undefined,
    list.isPrerendered ? loadPrerendered() : undefined,
    (isFromData || list.settings.comments) && loadData(),
  ]);
  return Loader.create(list, words, {
    pages: posting && new posting.ServerPages(list),
    loadRenderer: async () => prerendered?.PrerenderedList ?? (await loadData()).DataList,
    Sources: sources?.Sources,
  });
}
