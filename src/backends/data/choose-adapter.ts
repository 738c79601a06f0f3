import type { Renderer } from '../../render/default/comment.js';
import { once } from '../../support/once.js';
import { oneOf, wholeNumber } from '../../support/setting-values.js';
import type { ListView, ServerAdapter } from '../adapter.js';
import { PER_PAGE } from '../backend.js';
import { openTyped } from '../open-backend.js';
import { isNetwork } from '../names.js';
import { loadRows } from '../table.js';
import { DataAdapter } from './data-adapter.js';

/** An adapter without a server: it holds only the comments that a script sets or that come in response to a post. */
export function emptyAdapter(list: ListView, render: Renderer): DataAdapter {
  const backend = { load: async () => ({ comments: [] }) };
  return new DataAdapter(list, async () => backend, render, wholeNumber(list.settings.perPage, Infinity));
}

/** The adapter for a list's `backend`, `source` or `src`. Undefined if it has none, or the backend is a social network. */
export async function adapterFor(list: ListView, render: Renderer): Promise<ServerAdapter | undefined> {
  const { settings, language, signal } = list;
  const { backend, src, source, post } = settings;
  if (!(backend || source || src) || isNetwork(settings)) return undefined;
  if (!backend && !source && oneOf(settings.format, 'html'))
    return new (await loadRows()).FragmentAdapter(list);
  // A file's comments all arrive at once.
  const perPage = wholeNumber(settings.perPage, backend || source || post ? PER_PAGE : Infinity);
  const open = once(() => openTyped(settings, language, signal));
  return new DataAdapter(list, open, render, perPage);
}
