// Where a list's data is, and its first requests. A page whose server prints the comments starts without this code.
import { LARGEST_PAGE } from '../backends/backend.js';
import { firstRequestOf } from '../backends/locator.js';
import { loadRows, prefetchBackend } from '../backends/table.js';
import { oneOf } from '../support/setting-values.js';
import type { PrintedList } from './list/printed-list.js';

export { builtInOf } from '../backends/table.js';
export { onPageChange } from '../support/current-page.js';

export function prefetchData(list: PrintedList): Promise<unknown> {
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
