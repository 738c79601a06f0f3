import { decodedPath, stemOf } from '../../../support/page-key.js';
import { UNKNOWN_ORIGIN } from '../../render/site.js';

/** Exports name a page by a whole URL or by a path. */
export function urlOf(text: string): URL | undefined {
  // A browser that has opened `https://blog.example//tea/` reports a path that looks like a host.
  const reference = text.trim().replace(/^\/{2,}(?=[^./]*(\/|$))/, '/');
  return reference && URL.canParse(reference, UNKNOWN_ORIGIN)
    ? new URL(reference, UNKNOWN_ORIGIN)
    : undefined;
}

/** The path with which every page of the site starts, with a slash at both ends. */
export function basePathOf(option: string): string {
  const url = urlOf(option);
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash)
    throw new Error(`--base needs a path, such as /blog/, and not “${option}”.`);
  return url.pathname.replace(/\/?$/, '/');
}

export function isUnder(base: string, url: URL): boolean {
  return `${stemOf(url.pathname)}/`.startsWith(decodedPath(base));
}

export function prefixed(base: string, url: URL): URL {
  const moved = new URL(url);
  moved.pathname = base + url.pathname.slice(1);
  return moved;
}
