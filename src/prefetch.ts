// Optional script for static pages: requests the first comments from Waline or Isso while the elements are still loading.
import { prefetch, TIMEOUT_MS } from './backends/http/prefetch.js';
import { issoUrls } from './backends/isso/urls.js';
import { firstRequestOf, locate } from './backends/locator.js';
import { walineUrls } from './backends/waline/urls.js';
import { oneOf } from './support/setting-values.js';

for (const [backend, urls] of Object.entries({ waline: walineUrls, isso: issoUrls })) {
  for (const list of document.querySelectorAll(
    `comment-list[backend=${backend} i][src]:not([loading=lazy],:defined)`,
  )) {
    const read = (name: string): string | undefined => list.getAttribute(name) ?? undefined;
    const settings = { perPage: Number(read('per-page')), firstPage: read('first-page') };
    const isPrerendered = !!list.querySelector('[data-prerendered]');
    // A list with printed comments requests nothing until the reader loads more.
    if (!isPrerendered && list.querySelector('li')) continue;
    const request = firstRequestOf(settings, oneOf(read('order'), 'desc') ?? 'asc', isPrerendered);
    for (const url of urls.firstUrls?.(locate({ src: read('src'), post: read('post') }, urls), request) ?? [])
      if (url) prefetch(url, AbortSignal.timeout(TIMEOUT_MS));
  }
}
