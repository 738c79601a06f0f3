// Reads a file of comments, which may be an export that was never meant for one page.
import { isObject, objectAt, objectsIn, type Json } from '../../support/json-values.js';
import type { CommentData } from '../../thread/comment.js';
import { isMissing, jsonOf } from '../http/endpoint.js';
import type { HttpResponse } from '../http/request.js';
import type { SourceSettings } from '../settings.js';
import { SetupError } from '../setup-error.js';
import { FILE_FORMAT, FILE_VERSION } from './file-format.js';
import { rowsOfPage, SPLIT_HINT } from './page-rows.js';
import { readManyRows, rowsIn } from './rows.js';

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

/** An `optional` file may be missing, which means that the page has no comments. */
function rowsInFile(response: HttpResponse, optional = false): unknown[] {
  if (optional && isMissing(response)) return [];
  if (response.ok && /^\s*<(\?xml|rss|disqus)/.test(response.text))
    throw new SetupError(`This file is XML. ${SPLIT_HINT}`);
  const value = (response.ok && linesIn(response.text)) || jsonOf(response);
  if (isObject(value) && value.format === FILE_FORMAT && Number(value.version) > FILE_VERSION)
    throw new SetupError(
      `This file has format ${String(value.version)}, which needs a newer comment-elements.`,
    );
  // As Mastodon and webmention.io wrap theirs.
  const { descendants, type, children } = objectAt(value);
  return rowsIn(descendants ?? (type === 'feed' ? children : value));
}

function isStatus(row: Json): boolean {
  return isObject(row.account) && ('in_reply_to_id' in row || 'acct' in row.account);
}

/** A network's saved response is read by that network's rules, which leave out private replies and likes. */
export async function commentsInFile(
  response: HttpResponse,
  { src = '', page, optional }: SourceSettings,
): Promise<CommentData[]> {
  const rows = rowsInFile(response, optional);
  const objects = objectsIn(rows);
  if (objects.length > 0 && objects.every(isStatus)) {
    const { commentsOfStatuses } = await import('../networks/mastodon.js');
    // A script that saves statuses may keep only some of their fields.
    return commentsOfStatuses(
      objects.map((status) => ({ visibility: 'public', ...status })),
      src,
    );
  }
  const own = rowsOfPage(rows, { src, page });
  if (!objects.some((row) => 'wm-property' in row)) return readManyRows(own);
  return (await import('../networks/webmention.js')).commentsOfEntries(objectsIn(own), src);
}
