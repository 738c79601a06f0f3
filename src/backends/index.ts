// Chooses the backend for a list whose comments come as data.
import { oneOf, wholeNumber } from '../thread/options.js';
import { once } from '../thread/once.js';
import { ApiBackend } from './api.js';
import type { Backend, ListView } from './backend.js';
import { DataBackend, PER_PAGE, type Renderer } from './data.js';
import { SourceFeed, wholeFeed } from './feed.js';
import { FragmentBackend } from './fragments.js';
import { cacheBuster } from './http.js';
import { jsonOf } from './json.js';
import { openBackend } from './named.js';
import { Endpoint } from './wordpress/endpoint.js';
import { RestBackend } from './wordpress/rest.js';

/** Holds only the comments that a script gives, or that a post is answered with. */
export function emptyBackend(list: ListView, render: Renderer): DataBackend {
  return new DataBackend(
    list,
    () => wholeFeed(async () => []),
    render,
    wholeNumber(list.settings.perPage, Infinity),
  );
}

function jsonBackend(list: ListView, render: Renderer): DataBackend {
  const endpoint = new Endpoint(list.settings, list.signal);
  const read = async (fresh: boolean): Promise<unknown> =>
    jsonOf(await endpoint.get(fresh ? cacheBuster() : {}));
  return new DataBackend(list, () => wholeFeed(read), render, wholeNumber(list.settings.perPage, Infinity));
}

/** Gives nothing where the settings name no server. */
export function backendFor(list: ListView, render: Renderer): Backend | undefined {
  const { settings, signal } = list;
  const { src, source, post } = settings;
  if (settings.backend) {
    return new ApiBackend(
      list,
      render,
      once(() => openBackend(settings, list.language)),
    );
  }
  if (source) {
    const perPage = wholeNumber(settings.perPage, PER_PAGE);
    return new DataBackend(
      list,
      (order) => new SourceFeed(source, { perPage, order, signal }),
      render,
      perPage,
    );
  }
  if (!src) return undefined;
  if (oneOf(settings.format, 'html')) return new FragmentBackend(list);
  return post ? new RestBackend(list, render) : jsonBackend(list, render);
}
