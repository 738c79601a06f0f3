import type { BackendUrls, Locator, PageRequest } from '../backend.js';
import { keysOf } from '../post-keys.js';

export function issoThread({ src, post }: Locator): string {
  // Without `nested_limit`, the limit and offset for threads would cut each thread's replies too.
  return `${src}/?uri=${encodeURIComponent(post)}&nested_limit=100000`;
}

export function issoPage(where: Locator, { page, perPage, order }: PageRequest): string {
  // It takes two threads to see whether the server follows the order.
  const limit = Math.max(perPage, 2);
  return `${issoThread(where)}&limit=${limit}&offset=${(page - 1) * limit}&sort=${order === 'asc' ? 'oldest' : 'newest'}`;
}

export const issoUrls: BackendUrls = {
  mailLink: /^isso-(\d+)$/,
  firstUrls: (where, request) =>
    keysOf(where).map((post, place) => (place ? issoThread({ ...where, post }) : issoPage(where, request))),
};
