// Chooses the backend for a list whose comments come as data.
import { once } from '../../support/once.js';
import { oneOf, wholeNumber } from '../../support/setting-values.js';
import type { ListView, ServerAdapter } from '../adapter.js';
import { isNetwork, PER_PAGE } from '../addresses.js';
import { openBackend } from '../built-in.js';
import type { Query } from '../http/request.js';
import { Endpoint } from '../wordpress/endpoint.js';
import { RestAdapter } from '../wordpress/rest-adapter.js';
import { BackendAdapter } from './backend-adapter.js';
import { rowsInFile } from './comment-file.js';
import { DataAdapter } from './data-adapter.js';
import type { Renderer } from './thread-entries.js';
import { FragmentAdapter } from './fragment-adapter.js';
import { SourceCursor, wholeCursor } from './thread-cursor.js';

/** Holds only the comments that a script gives, or that a post is answered with. */
export function emptyAdapter(list: ListView, render: Renderer): DataAdapter {
  return new DataAdapter(
    list,
    () => wholeCursor(async () => []),
    render,
    wholeNumber(list.settings.perPage, Infinity),
  );
}

function jsonAdapter(list: ListView, render: Renderer): DataAdapter {
  const endpoint = new Endpoint(list.settings, list.signal);
  const read = async (query: Query): Promise<unknown> =>
    rowsInFile(await endpoint.get(query), list.settings.optional);
  return new DataAdapter(list, () => wholeCursor(read), render, wholeNumber(list.settings.perPage, Infinity));
}

/** Gives nothing where the settings name no server. */
export function adapterFor(list: ListView, render: Renderer): ServerAdapter | undefined {
  const { settings, signal } = list;
  const { src, source, post } = settings;
  // A network is merged in as a source.
  if (isNetwork(settings)) return undefined;
  if (settings.backend) {
    return new BackendAdapter(
      list,
      render,
      once(() => openBackend(settings, list.language)),
    );
  }
  if (source) {
    const perPage = wholeNumber(settings.perPage, PER_PAGE);
    return new DataAdapter(
      list,
      (order) => new SourceCursor(source, { perPage, order, signal }),
      render,
      perPage,
    );
  }
  if (!src) return undefined;
  if (oneOf(settings.format, 'html')) return new FragmentAdapter(list);
  return post ? new RestAdapter(list, render) : jsonAdapter(list, render);
}
