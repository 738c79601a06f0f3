// `--site`: the pages of the built site, to be found by any spelling of their URLs.
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { folderOf } from '../../../support/page-folder.js';
import { lastingParameters, pageKey, stemOf } from '../../../support/page-key.js';
import { attributeOf, PageSource } from '../../render/page-source.js';
import { Site, UNKNOWN_ORIGIN } from '../../render/site.js';

export interface BuiltPage {
  url: URL;
  canonical?: URL;
  /** WordPress's `/?p=5`, which a static copy of its pages still names. */
  shortlink?: URL;
  /** Where an alias page sends the reader. */
  redirect?: URL;
  hasList: boolean;
}

const SCRIPT = /\.(php|aspx?|jsp|cgi)$/;
const POST_PARAMETER = /^(p|page_id|attachment_id)=/;

function pageFrom(bytes: Buffer, url: URL): BuiltPage {
  // Parsing whole pages would take most of an import's time.
  const end = bytes.indexOf('<body');
  const head = new PageSource(end < 0 ? bytes : bytes.subarray(0, end));
  const resolved = (href?: string): URL | undefined =>
    href && URL.canParse(href, url.href) ? new URL(href, url) : undefined;
  const valueOf = (tag: string, name: string, value: string, wanted: string): string | undefined =>
    attributeOf(
      head.all(tag).find((each) => attributeOf(each, name)?.toLowerCase() === value),
      wanted,
    );
  const refresh = valueOf('meta', 'http-equiv', 'refresh', 'content') ?? '';
  return {
    url,
    canonical: resolved(valueOf('link', 'rel', 'canonical', 'href')),
    shortlink: resolved(valueOf('link', 'rel', 'shortlink', 'href')),
    redirect: resolved(/^[\d.\s]*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i.exec(refresh)?.[1]),
    hasList: bytes.includes('<comment-list'),
  };
}

/** Themes make a slug of a path by dropping or replacing its slashes. */
function lettersOf(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function looseStemOf({ pathname }: URL): string {
  return stemOf(pathname.replace(/\/{2,}/g, '/').replace(/\/(amp|comment-page-\d+)\/?$/, '/'))
    .normalize()
    .toLowerCase();
}

export class BuiltSite {
  /** The pages by several kinds of name. A name that two pages share finds neither. */
  readonly #index = new Map<string, BuiltPage[]>();
  readonly #hosts = new Set<string>();

  private constructor(
    pages: BuiltPage[],
    readonly base: string,
  ) {
    for (const page of pages) {
      const stem = looseStemOf(page.url);
      const segments = stem.split('/');
      const names = [
        `folder ${folderOf(page.url.pathname)}`,
        `stem ${stem}`,
        ...(page.shortlink?.search ? [`shortlink ${folderOf(page.shortlink.href)}`] : []),
        `name ${segments.at(-1)}`,
        ...segments.map((_, start) => `tail ${lettersOf(segments.slice(start).join(''))}`),
      ];
      for (const name of new Set(names)) {
        if (!this.#index.has(name)) this.#index.set(name, []);
        this.#index.get(name)?.push(page);
      }
      if (page.canonical && !page.redirect) this.#hosts.add(page.canonical.host);
    }
    this.#hosts.delete(new URL(UNKNOWN_ORIGIN).host);
  }

  static async open(folder: string, base: string): Promise<BuiltSite> {
    if (!(await stat(folder).catch(() => undefined))?.isDirectory())
      throw new Error(`--site needs the folder of the built site, and there is no folder ${folder}.`);
    const site = await Site.open(folder, UNKNOWN_ORIGIN + base);
    const pages: BuiltPage[] = [];
    for (const path of await site.pages())
      pages.push(pageFrom(await readFile(join(folder, path)), site.locate(path).url));
    if (pages.length === 0) throw new Error(`${folder} has no HTML pages. Build the site first.`);
    return new BuiltSite(pages, base);
  }

  /** The key of the page that a reader of this URL ends up on. */
  keyAt(url: URL): string | undefined {
    return this.#keyOf(this.#pageAt(url));
  }

  /** The key of the only page whose path ends in this slug. */
  keyOfSlug(slug: string): string | undefined {
    const name = slug
      .replace(/\.(md|markdown|html)$/, '')
      .normalize()
      .toLowerCase();
    const undated = name.replace(/^(.*\/)?(\d{4}-\d\d-\d\d-)?/, '');
    for (const each of [name, undated].filter(lettersOf)) {
      const pages = this.#index.get(`name ${each}`) ?? this.#index.get(`tail ${lettersOf(each)}`) ?? [];
      // A tag's page may have a post's name.
      const withList = pages.filter(({ hasList }) => hasList);
      const keys = new Set(
        (withList.length > 0 ? withList : pages).flatMap((page) => this.#keyOf(page) ?? []),
      );
      if (keys.size > 0) return keys.size === 1 ? [...keys][0] : undefined;
    }
    return undefined;
  }

  #only(name: string): BuiltPage | undefined {
    const pages = this.#index.get(name);
    return pages?.length === 1 ? pages[0] : undefined;
  }

  #pageAt(url: URL): BuiltPage | undefined {
    const stem = looseStemOf(url);
    const query = lastingParameters(url);
    // Without its query, `/?p=5` would be the home page.
    const readsQuery = ['', stemOf(this.base).toLowerCase()].includes(stem) || SCRIPT.test(url.pathname);
    const isInKey = pageKey(url).includes('?');
    if (isInKey || query.some((parameter) => readsQuery || POST_PARAMETER.test(parameter)))
      return this.#only(`shortlink ${folderOf(url.href)}`);
    return this.#index.get(`folder ${folderOf(url.pathname)}`)?.[0] ?? this.#only(`stem ${stem}`);
  }

  #keyOf(first: BuiltPage | undefined): string | undefined {
    // A set visits no page twice, and aliases may form a circle.
    const chain = new Set([first]);
    for (const page of chain) {
      if (!page?.redirect) return page && pageKey(page.url, page.canonical);
      const { host, origin } = page.redirect;
      const isOwn = origin === UNKNOWN_ORIGIN || this.#hosts.size === 0 || this.#hosts.has(host);
      if (isOwn) chain.add(this.#pageAt(page.redirect));
    }
    return undefined;
  }
}
