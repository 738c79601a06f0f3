import { LARGEST_PAGE, type BackendUrls } from '../backend.js';

/** The key that Waline's own client uses, then the undecoded one if it differs, which comment-elements 0.2 stored under. */
export function walineKeys(post: string): string[] {
  try {
    return [...new Set([decodeURI(post), post])];
  } catch {
    return [post];
  }
}

export function walinePage(src: string, path: string, page: number, size: number, sortBy: string): string {
  const pageSize = String(Math.min(size, LARGEST_PAGE));
  return `${src}/api/comment?${new URLSearchParams({ path, page: String(page), pageSize, sortBy })}`;
}

export const walineUrls: BackendUrls = {
  mailLink: /^(\d+|[\da-f]{24})$/,
  firstUrls({ src, post }, { perPage, order }) {
    const [key = post, oldKey] = walineKeys(post);
    return [
      walinePage(src, key, 1, perPage, `insertedAt_${order}`),
      oldKey && walinePage(src, oldKey, 1, LARGEST_PAGE, 'insertedAt_asc'),
    ];
  },
};
