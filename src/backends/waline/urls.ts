import { decodedPath } from '../../support/page-key.js';
import { LARGEST_PAGE, type BackendUrls, type Locator } from '../backend.js';
import { keysOf } from '../post-keys.js';

/** Each key decoded, as Waline's own client has it, and then as it is, which comment-elements 0.2 stored under. */
export function walineKeys(where: Omit<Locator, 'src'>): string[] {
  return [...new Set(keysOf(where).flatMap((key) => [decodedPath(key), key]))];
}

export function walineCounts(src: string, keys: string[]): string {
  // A lone `url` would be split at its commas.
  const query = (keys.length > 1 ? keys : [...keys, ...keys]).map((key) => `url=${encodeURIComponent(key)}`);
  return `${src}/api/comment?type=count&${query.join('&')}`;
}

export function walinePage(src: string, path: string, page: number, size: number, sortBy: string): string {
  const pageSize = String(Math.min(size, LARGEST_PAGE));
  return `${src}/api/comment?${new URLSearchParams({ path, page: String(page), pageSize, sortBy })}`;
}

export const walineUrls: BackendUrls = {
  mailLink: /^(\d+|[\da-f]{24})$/,
  firstUrls(where, { perPage, order }) {
    const [key = '', ...others] = walineKeys(where);
    return [
      walinePage(where.src, key, 1, perPage, `insertedAt_${order}`),
      others[0] && walineCounts(where.src, others),
    ];
  },
};
