// A folder of built pages, as a browser would find it on the web.
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { stemOf } from '../../support/page-key.js';
import { codeOf } from '../report.js';

/** Stands in for a site's origin where that is not known. It never reaches a page or the network. */
export const UNKNOWN_ORIGIN = 'https://site.invalid';

export class Site {
  private constructor(
    readonly folder: string,
    readonly url: URL | undefined,
  ) {}

  static async open(folder: string, url?: string): Promise<Site> {
    if (url !== undefined && !/^https?:\/\/[^/]/.test(url))
      throw new Error(`--site needs a whole address, such as https://blog.example/, and not “${url}”.`);
    const real = await realpath(folder).catch(() =>
      Promise.reject(new Error(`There is no folder ${folder}.`)),
    );
    if (!(await stat(real)).isDirectory())
      throw new Error(`${folder} is a file. Give the folder that holds the built site.`);
    return new Site(real, url ? new URL(url.replace(/\/?$/, '/')) : undefined);
  }

  /** The pages' paths, relative to the folder. Symlinks are not followed, as they may lead out of it. */
  async pages(within = ''): Promise<string[]> {
    const pages: string[][] = [];
    for (const entry of await readdir(join(this.folder, within), { withFileTypes: true })) {
      const path = within + entry.name;
      if (entry.isDirectory() && entry.name !== 'node_modules') pages.push(await this.pages(`${path}/`));
      else if (entry.isFile() && /\.html?$/i.test(path)) pages.push([path]);
    }
    return pages.flat().sort();
  }

  /**
   * A page's URL, and the folder's. A `canonical` link determines both, unless it points to another page.
   * `statedRoot` is set if that link puts the folder under another path than `--site` does.
   */
  locate(page: string, canonical?: string): { url: URL; root: URL; statedRoot?: URL } {
    const path = page.replace(/(^|\/)index\.html?$/, '$1').replace(/[%?#\\]/g, encodeURIComponent);
    const root = this.url ?? new URL(UNKNOWN_ORIGIN);
    const url = new URL(`./${path}`, root);
    const stated = canonical && URL.canParse(canonical, url.href) ? new URL(canonical, url) : undefined;
    const [own, theirs] = [stemOf(url.pathname), stemOf(stated?.pathname ?? '')];
    if (!stated || !/^https?:$/.test(stated.protocol)) return { url, root };
    if (own === theirs)
      return this.url
        ? { url: new URL(stated.pathname, root), root }
        : { url: stated, root: new URL('/', stated) };
    const inFolder = stemOf(new URL(`./${path}`, UNKNOWN_ORIGIN).pathname);
    if (!theirs.endsWith(inFolder)) return { url, root };
    const statedRoot = new URL(`${theirs.slice(0, theirs.length - inFolder.length)}/`, stated);
    if (!this.url) return { url: stated, root: statedRoot };
    // Any link would pass for the home page's, and one to another host marks a copy of an article.
    return inFolder && stated.origin === root.origin ? { url, root, statedRoot } : { url, root };
  }

  /** Returns undefined if the folder has no such file. */
  async read(url: URL, root: URL): Promise<Buffer | undefined> {
    if (!url.pathname.startsWith(root.pathname)) return undefined;
    const outside = new Error(`${url.pathname} leads out of the folder.`);
    const isInside = (path: string): boolean => relative(this.folder, path).split(sep)[0] !== '..';
    const path = join(this.folder, decodeURIComponent(url.pathname.slice(root.pathname.length)));
    if (!isInside(path)) throw outside;
    try {
      const real = await realpath(path);
      if (!isInside(real)) throw outside;
      return await readFile(real);
    } catch (error) {
      if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(String(codeOf(error)))) return undefined;
      throw error;
    }
  }
}
