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

/** A server and a post on it, with a backend's defaults filled in. */
export function locate({ src, post: given }: BackendConfig, urls?: BackendUrls): Locator {
  const post = given?.trim() || (urls?.defaultPost?.() ?? location.pathname);
  return { post, src: (src || urls?.defaultSrc?.(post) || '').replace(/\/$/, '') };
}

/** What a list asks its backend for first. One that is rendered ahead is read whole, to compare. */
export function firstRequestOf(
  settings: Pick<ListSettings, 'perPage' | 'firstPage'>,
  order: Order,
  isPrerendered: boolean,
): PageRequest {
  const perPage = isPrerendered ? LARGEST_PAGE : wholeNumber(settings.perPage, PER_PAGE);
  return { page: 1, perPage, order: loadingOrderOf(settings, order) };
}
