// The built-in backends, and all that a page does for one before its code has loaded.
import { withParameters } from '../support/query-parameters.js';
import {
  LARGEST_PAGE,
  type BackendUrls,
  type Connection,
  type Locator,
  type BackendConfig,
  type PageRequest,
} from './backend.js';
import { fileUrlsOf } from './http/file-urls.js';
import { prefetch } from './http/prefetch.js';
import { issoUrls } from './isso/urls.js';
import { locate } from './locator.js';
import { blueskyUrls, mastodonUrls, webmentionUrls } from './networks/urls.js';
import { nameOf } from './names.js';
import type { ListSettings, SourceSettings } from './settings.js';
import type { TypedBackend } from './typed-backend.js';
import { walineUrls } from './waline/urls.js';

interface BuiltIn extends BackendUrls {
  load(): Promise<{ open(connection: Connection): TypedBackend }>;
}

/** By the value of the `backend` attribute. */
export const BACKENDS = new Map<string, BuiltIn>([
  ['waline', { load: () => import('./waline/waline.js'), ...walineUrls }],
  ['isso', { load: () => import('./isso/isso.js'), ...issoUrls }],
  ['mastodon', { load: () => import('./networks/mastodon.js'), ...mastodonUrls }],
  ['bluesky', { load: () => import('./networks/bluesky.js'), ...blueskyUrls }],
  ['webmention', { load: () => import('./networks/webmention.js'), ...webmentionUrls }],
]);

/** For `src` and `post` without a `backend`. */
export const loadRest = (): Promise<typeof import('./wordpress/rest.js')> => import('./wordpress/rest.js');
/** For a count without a `backend`. */
export const loadRestCount = (): Promise<typeof import('./wordpress/rest-count.js')> =>
  import('./wordpress/rest-count.js');

/** For a file, a site's own backend or source, and comments that a script sets. */
export const loadRows = (): Promise<typeof import('./rows/index.js')> => import('./rows/index.js');

export function builtInOf(config: BackendConfig): BuiltIn | undefined {
  return BACKENDS.get(nameOf(config));
}

export function locatorOf(config: BackendConfig): Locator {
  return locate(config, builtInOf(config));
}

/** Prefetches a backend's code and, given a `request`, its first comments. Failures are reported when those are needed. */
export function prefetchBackend(
  settings: ListSettings | SourceSettings,
  request: PageRequest | undefined,
  signal: AbortSignal,
): void {
  const { backend, src, post } = settings;
  const [builtIn, where] = [builtInOf(settings), locatorOf(settings)];
  const isRest = !backend && !!post && !('format' in settings && settings.format);
  (builtIn?.load ?? (isRest ? loadRest : loadRows))().catch(() => undefined);
  if (!request || !where.src) return;
  const plainUrl = post
    ? withParameters(src ?? '', `post=${encodeURIComponent(post)}&per_page=${LARGEST_PAGE}`)
    : fileUrlsOf(settings)[0];
  for (const url of backend ? (builtIn?.firstUrls?.(where, request) ?? []) : [plainUrl])
    if (url) prefetch(url, signal);
}
