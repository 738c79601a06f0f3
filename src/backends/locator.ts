import { currentPageKey, formerPageKey } from '../support/current-page.js';
import { wholeNumber } from '../support/setting-values.js';
import type { Order } from '../thread/order.js';
import {
  LARGEST_PAGE,
  PER_PAGE,
  type BackendUrls,
  type Locator,
  type BackendConfig,
  type PageRequest,
} from './backend.js';
import { loadingOrderOf, type ListSettings } from './settings.js';

export function locate({ src, post: given, page }: BackendConfig, urls?: BackendUrls): Locator {
  const key = page ?? currentPageKey();
  const post = given?.trim() || (urls?.defaultPost?.(key) ?? key);
  const formerPost = (given?.trim() ?? page) ? undefined : formerPageKey();
  return { post, formerPost, src: (src || urls?.defaultSrc?.(post) || '').replace(/\/$/, '') };
}

/** A list's first request to its backend. A prerendered list is read in full, to compare it with fresh data. */
export function firstRequestOf(
  settings: Pick<ListSettings, 'perPage' | 'firstPage'>,
  order: Order,
  isPrerendered: boolean,
): PageRequest {
  const perPage = isPrerendered ? LARGEST_PAGE : wholeNumber(settings.perPage, PER_PAGE);
  return { page: 1, perPage, order: loadingOrderOf(settings, order) };
}
