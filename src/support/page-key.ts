// One page has many URLs, and one key. The browser and the command both take it from here.
import { parametersBesides } from './query-parameters.js';

/** `m=1` asks Blogger for its mobile page. */
const TRACKING =
  /^((utm_\w*|\w+clid|gad_\w+|srsltid|[gw]braid|igshid|mc_[ce]id|_ga|_gl|_hs\w*|ref|ref_src|source|from|spm|isappinstalled|share|amp|replytocom|cpage)(=|$)|m=[01]$)/i;
/** No list of tracking parameters is complete, so without a canonical link only these count, as in `/?p=5`. */
const NAMING = /^(p|id|slug|post|article|(page|post|article|entry|story|topic)_?id)=./i;
export const INDEX_FILE = /\/index\.(html?|php)$/;

export function decodedPath(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** What all spellings of a path have in common: `/tea` for `/tea/`, `/tea.html` and `/tea/index.html`. */
export function stemOf(path: string): string {
  return decodedPath(path)
    .replace(INDEX_FILE, '')
    .replace(/\.html?$|\/$/, '');
}

/** A URL's `name=value` parts, verbatim, without those that only track the visit. */
export function lastingParameters(url: URL): string[] {
  return parametersBesides(url, []).filter((parameter) => !TRACKING.test(parameter));
}

function namingParameters(url: URL): string[] {
  return lastingParameters(url).filter((parameter) => NAMING.test(parameter));
}

/** Whether a canonical link names the page at `url`. Some themes give every page the same one. */
export function namesSamePage(canonical: URL, url: URL): boolean {
  const stated = lastingParameters(canonical);
  const own = lastingParameters(url);
  return (
    stemOf(canonical.pathname) === stemOf(url.pathname) &&
    stated.every((parameter) => own.includes(parameter)) &&
    (stated.length > 0 || namingParameters(url).length === 0)
  );
}

/** The key under which servers store the comments of the page at `url`: a path, with a query only if that names the page. */
export function pageKey(url: URL, canonical?: URL): string {
  const isStated = !!canonical && namesSamePage(canonical, url);
  const path = isStated ? canonical.pathname : url.pathname;
  const query = (isStated ? lastingParameters(canonical) : namingParameters(url)).sort().join('&');
  return path.replace(INDEX_FILE, '/') + (query && `?${query}`);
}

/** The key, and then the other paths at which hosts serve the same page. Comments may be stored under any of them. */
export function spellingsOf(key: string): string[] {
  if (!/^\/[^?#]*$/.test(key)) return [key];
  const path = key.replace(INDEX_FILE, '/');
  const bare = path.replace(/\.html?$|\/$/, '');
  // `/tea/` and `/tea.html` may be two pages, while `/tea` can stand for either.
  const asFolder = path === bare || path.endsWith('/') ? [`${bare}/`, `${bare}/index.html`] : [];
  return [...new Set([key, bare, ...asFolder, path === bare ? `${bare}.html` : ''])].filter(Boolean);
}
