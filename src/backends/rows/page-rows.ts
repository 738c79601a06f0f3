// Picks this page's rows from a file that may hold the comments of a whole site.
import { rowKeys as keys } from '../../dialects/row-keys.js';
import { currentPageKey } from '../../support/current-page.js';
import { textOf } from '../../support/json-values.js';
import { pageKey, stemOf } from '../../support/page-key.js';
import type { BackendConfig } from '../backend.js';
import { SetupError } from '../setup-error.js';
import { RowFields } from './row-fields.js';

/** A path or a whole URL, unlike a page number or a path through a tree of ids. */
const PAGE_URL = /^(\/|https?:)|[a-z]\/$|\.html?$/i;

export const SPLIT_HINT = 'Make a file for each page of it with “npx comment-elements import”.';

/** The same for all spellings of a page's URL, on any host. */
function identityOf(url: string): string {
  try {
    return pageKey(new URL(url, location.origin)).replace(/^[^?]*/, stemOf);
  } catch {
    return url;
  }
}

function pageIn(fields: RowFields, names: string[]): string | undefined {
  return fields
    .all(names)
    .map(({ value }) => textOf(value))
    .find((text) => PAGE_URL.test(text));
}

function pageOfPost(fields: RowFields): string | undefined {
  return pageIn(fields, [...keys.page, ...keys.url, ...keys.permalink]);
}

/** A `url` may be the author's or the comment's own. It is the page's as a path beside a `nick`, or if one names this page. */
function urlsNamePages(here: string, all: RowFields[]): boolean {
  return all.some((fields) => {
    const url = pageIn(fields, keys.url);
    return !!url && (identityOf(url) === here || (url.startsWith('/') && !!fields.first(['nick', 'uri'])));
  });
}

/** A row that names no page is on that of its parent, or else on every page. */
function rowsOn(here: string, all: RowFields[], pages: (string | undefined)[]): boolean[] {
  const pageById = new Map<string, string | undefined>();
  return all.map((fields, place) => {
    const page = pages[place] ?? pageById.get(textOf(fields.value(keys.parent)) || '-');
    pageById.set(textOf(fields.value(keys.id)), page);
    return (page ?? here) === here;
  });
}

/** For rows that name their post by a slug or an id. A file that names only one is taken to be this page's. */
function bySlug(here: string, all: RowFields[]): boolean[] {
  const slugs = all.map((fields) => textOf(fields.value(keys.post)) || undefined);
  const named = [...new Set(slugs)].filter((slug) => slug !== undefined);
  if (named.length < 2) return all.map(() => true);
  const own = named.find((slug) => here.endsWith(identityOf(slug) || '/'));
  if (!own && named.every((slug) => /^[\da-f-]*\d[\da-f-]*$/.test(slug)))
    throw new SetupError(
      `This file has the comments of ${named.length} posts, and names them by id. Give its rows a path. ${SPLIT_HINT}`,
    );
  return rowsOn(own ?? '', all, slugs);
}

function pick(
  here: string,
  all: RowFields[],
  pageOf: (fields: RowFields) => string | undefined,
): RowFields[] {
  const pages = all.map(pageOf).map((url) => url && identityOf(url));
  const isWanted = pages.some((page) => page !== undefined) ? rowsOn(here, all, pages) : bySlug(here, all);
  const own = all.filter((_, place) => isWanted[place]);
  if (own.length === 0 && all.length > 0)
    console.info(`The file of comments names only other pages than ${here || '/'}.`);
  return own;
}

/** Some programs call a comment's replies `comments` too, but a comment with a text has a title only if its replies do. */
function arePosts(all: RowFields[]): boolean {
  const lists = all.map((fields) => fields.list(['comments']));
  const hasTitle = (row: unknown): boolean => !!new RowFields(row).first(['title']);
  return (
    lists.some(Boolean) &&
    !lists.some((list) => list?.some(hasTitle)) &&
    all.every((fields) => fields.first(['title']) || (fields.list(['comments']) && !fields.first(keys.text)))
  );
}

/** Takes comments, or posts that each hold `comments`. */
export function rowsOfPage(rows: unknown[], { src, page }: BackendConfig): unknown[] {
  const here = identityOf(page ?? currentPageKey());
  // Such a file is the page's own, even if its rows have a path from before a move.
  const isOwn = src?.includes('{path}');
  const all = rows.map((row) => new RowFields(row));
  if (!arePosts(all)) {
    if (isOwn) return rows;
    const names = urlsNamePages(here, all) ? [...keys.page, ...keys.url] : keys.page;
    const own = new Set(pick(here, all, (fields) => pageIn(fields, names)));
    return rows.filter((_, place) => own.has(all[place] as RowFields));
  }
  const isNamed = (post: RowFields): boolean => !!(pageOfPost(post) ?? post.first(keys.post));
  if (all.length > 1 && !all.some(isNamed))
    throw new SetupError(
      `This file lists ${all.length} posts with their comments. Give each its page’s path, or make a file for each page.`,
    );
  const posts =
    all.length === 1 && (isOwn || !all.some(isNamed)) ? all : pick(here, all.filter(isNamed), pageOfPost);
  return posts.flatMap((post) => post.list(['comments']) ?? []);
}
