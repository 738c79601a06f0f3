// Reads a file of comments, which may be an export that was never meant for one page.
import { rowKeys as keys } from '../../dialects/row-keys.js';
import { isObject, textOf } from '../../support/json-values.js';
import { jsonOf } from '../http/endpoint.js';
import type { HttpResponse } from '../http/request.js';
import { FILE_FORMAT, FILE_VERSION } from './file-format.js';
import { RowFields } from './row-fields.js';
import { rowsIn } from './rows.js';

const CONVERT = 'Make a file for each page of it with “npx comment-elements import”.';

/** Parses JSON Lines: one object per line. */
function linesIn(text: string): unknown[] | undefined {
  const lines = text.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
  try {
    return lines.length > 1 && lines.every((line) => /^\s*{/.test(line))
      ? lines.map((line) => JSON.parse(line) as unknown)
      : undefined;
  } catch {
    return undefined;
  }
}

function pathOf(url: string): string {
  try {
    return decodeURI(new URL(url, location.origin).pathname).replace(/(\/index)?\.html$|\/$/, '');
  } catch {
    return url;
  }
}

/** The path of a row's page. In a row without `nick`, an absolute `url` may be the author's or the comment's, and is ignored. */
function pageOf(fields: RowFields): string | undefined {
  const page = fields.all(keys.page).find(({ name, value }) => {
    const text = textOf(value);
    return text.startsWith('/') || (/^https?:/.test(text) && (name !== 'url' || !!fields.first(['nick'])));
  });
  return page && pathOf(textOf(page.value));
}

function forThisPage(rows: unknown[]): unknown[] {
  const all = rows.map((row) => new RowFields(row));
  const pages = all.map(pageOf);
  const named = new Set(pages.filter((page) => page !== undefined));
  const here = pathOf(location.href);
  if (named.size > 1 && named.has(here)) return rows.filter((_, place) => (pages[place] ?? here) === here);
  const posts = new Set(all.map((fields) => textOf(fields.value(keys.post))).filter(Boolean));
  // If every row has a different path, those may be the comments' permalinks.
  const count = Math.max(named.size < rows.length || all[0]?.first(['nick']) ? named.size : 0, posts.size);
  if (count > 1)
    throw new Error(
      `This file has the comments of ${count} pages, and none is marked as this one. ${CONVERT}`,
    );
  return rows;
}

/** An `optional` file may be missing, which means that the page has no comments. */
export function rowsInFile(response: HttpResponse, optional = false): unknown[] {
  // For a missing file, some hosts respond with 403 or with an HTML page.
  const isMissing =
    [403, 404, 410].includes(response.status) || (response.ok && /^\s*<(!doctype|html)/i.test(response.text));
  if (optional && isMissing) return [];
  if (response.ok && /^\s*<(\?xml|rss|disqus)/.test(response.text))
    throw new Error(`This file is XML. ${CONVERT}`);
  const value = (response.ok && linesIn(response.text)) || jsonOf(response);
  if (isObject(value) && value.format === FILE_FORMAT && Number(value.version) > FILE_VERSION)
    throw new Error(`This file has format ${String(value.version)}, which needs a newer comment-elements.`);
  return forThisPage(rowsIn(value));
}
