// Decides under which page of today's site a thread is filed.
import { folderOf } from '../../../support/page-folder.js';
import { pageKey } from '../../../support/page-key.js';
import type { ExportPage } from '../records.js';
import { BuiltSite } from './built-site.js';
import { readRules } from './map-file.js';
import { UrlMap } from './url-map.js';
import { basePathOf, isUnder, prefixed, urlOf } from './urls.js';

export interface PageOptions {
  base?: string;
  map?: string;
  site?: string;
}

export interface Place {
  folder: string;
  /** The thread's URL or slug, if no page will find it there. */
  unmatched?: string;
}

const MAX_REDIRECTS = 10;

export class PageFinder {
  private constructor(
    readonly base: string,
    readonly map: UrlMap,
    readonly site?: BuiltSite,
  ) {}

  static async open({ base = '/', map, site }: PageOptions): Promise<PageFinder> {
    const path = basePathOf(base);
    const rules = map === undefined ? [] : await readRules(map);
    return new PageFinder(
      path,
      new UrlMap(rules),
      site === undefined ? site : await BuiltSite.open(site, path),
    );
  }

  /** Undefined for a thread without a URL. */
  placeOf({ url: stated, slug }: ExportPage): Place | undefined {
    const slugUrl = urlOf(slug?.replace(/[%?#:\\]/g, encodeURIComponent) ?? '');
    const url = urlOf(stated);
    const target = (slugUrl && this.map.exact(slugUrl)) ?? (url && this.#mapped(url));
    const now = target ?? url ?? slugUrl;
    if (!now) return undefined;
    const isNamed = !!(target ?? url);
    const key =
      (isNamed ? this.#keyInSite(now) : undefined) ??
      (slug && !target ? this.site?.keyOfSlug(slug) : undefined);
    const based = this.#based(now);
    const folder = folderOf(key ?? based.href) ?? '';
    // Without the site, only a slug or a query that the browser ignores is known to match nothing.
    const isFound = this.site ? key !== undefined : isNamed && folderOf(pageKey(based)) === folder;
    if (isFound) return { folder };
    return {
      folder,
      unmatched: (slug || stated) + (target ? `, mapped to ${target.pathname}${target.search}` : ''),
    };
  }

  #based(url: URL): URL {
    return isUnder(this.base, url) ? url : prefixed(this.base, url);
  }

  #mapped(url: URL): URL | undefined {
    const named = this.map.exact(url) ?? this.map.exact(this.#based(url));
    // As on Netlify, a wildcard does not move a page that is still there.
    if (named || this.site?.keyAt(this.#based(url))) return named;
    return this.map.matching(url) ?? this.map.matching(this.#based(url));
  }

  /** A page may have moved more than once. */
  #keyInSite(first: URL): string | undefined {
    let url: URL | undefined = first;
    for (let count = 0; this.site && url && count < MAX_REDIRECTS; count++) {
      // A site under `/blog/` may have a section `blog` too.
      const key = this.site.keyAt(this.#based(url)) ?? this.site.keyAt(prefixed(this.base, url));
      if (key) return key;
      url = this.#mapped(url);
    }
    return undefined;
  }
}
