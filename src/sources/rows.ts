// Reads REST-shaped objects and raw database rows into one checked shape.
import { decodeEntities, webAddress } from '../markup/sanitize-body.js';
import type { CommentData } from '../thread/comment.js';
import { Failure } from './failure.js';
import { isObject, type Json } from './json.js';

const MAX_COMMENTS = 200_000;

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

function idOf(value: unknown): string {
  return textOf(value)
    .replace(/^0+(?=\d*$)/, '')
    .replace(/\s+/g, '-');
}

/** A date without a zone is taken as UTC, and a number as Unix time. */
function dateOf(value: unknown): number | undefined {
  if (value instanceof Date) return +value || undefined;
  const text = textOf(value);
  if (/^\d{9,}$/.test(text)) return text.length > 11 ? +text : +text * 1000;
  const iso = /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+) ?(Z|UTC|[+-]\d\d)?:?(\d\d)?)?$/i.exec(text);
  if (!iso) return /GMT|[+-]\d{4}$/.test(text) ? Date.parse(text) || undefined : undefined;
  const [, day, time = '00:00', zone = '', minutes = '00'] = iso;
  const date = Date.parse(`${day}T${time}${/\d/.test(zone) ? `${zone}:${minutes}` : 'Z'}`);
  return date > 0 ? date : undefined;
}

/** A raw row's text has line breaks where rendered text has paragraphs. */
function htmlOf({ content, comment_content }: Json): string {
  const text = textOf(isObject(content) ? (content.rendered ?? content.raw) : (content ?? comment_content));
  if (/<(p|div|pre)[\s>]/i.test(text)) return text;
  return text
    .split(/\s*\n\s*\n\s*/)
    .map((part) => part && `<p>${part.replace(/\r?\n/g, '<br>\n')}</p>`)
    .join('\n');
}

export function readRow(row: unknown): CommentData | undefined {
  if (!isObject(row)) return undefined;
  const id = idOf(row.id ?? row.comment_ID);
  if (!id) return undefined;
  const status = row.status ?? row.comment_approved ?? row.approved ?? true;
  const avatars = Object.entries(
    isObject(row.author_avatar_urls) ? row.author_avatar_urls : { 96: row.avatar },
  );
  const authorIsName = Number.isNaN(Number(row.author));
  return {
    id,
    parent: idOf(row.parent ?? row.comment_parent),
    author: decodeEntities(textOf(row.author_name ?? row.comment_author ?? (authorIsName ? row.author : ''))),
    authorUrl: webAddress(decodeEntities(textOf(row.author_url ?? row.comment_author_url))),
    userId: Number(row.user_id ?? row.author) || 0,
    avatars: Object.fromEntries(
      avatars.map(([size, url]) => [size, webAddress(url) ?? '']).filter(([, url]) => url),
    ),
    date: dateOf(row.date_gmt) ?? dateOf(row.comment_date_gmt) ?? dateOf(row.date ?? row.comment_date),
    html: htmlOf(row),
    link: webAddress(row.link),
    type: textOf(row.type ?? row.comment_type).replace(/[^\w-]/g, '') || 'comment',
    approved:
      status === true ||
      /^(approved?|publish(ed)?|1|true|)$/i.test(typeof status === 'boolean' ? 'no' : textOf(status)),
    own: row.own === true,
    canReply: row.can_reply !== false,
    fields: row,
  };
}

export function readRows(rows: unknown): CommentData[] {
  if (isObject(rows) && 'html' in rows)
    throw new Error('This src answers with HTML, so the list needs format="html".');
  if (!Array.isArray(rows)) throw new Failure('notComments');
  if (rows.length > MAX_COMMENTS) throw new Failure('tooMany', { n: MAX_COMMENTS });
  const comments = rows.map((row, index) => {
    const comment = readRow(row);
    if (!comment) throw new Failure('noId', { n: index + 1 });
    return comment;
  });
  // "01/02/2024" could be either month, so it is left out rather than guessed.
  const undated = comments.find(
    ({ date, fields }) =>
      !date && /[1-9]/.test(textOf(fields.date_gmt ?? fields.date ?? fields.comment_date)),
  );
  if (undated)
    console.warn(`The date of comment ${undated.id} is not ISO 8601 or Unix time, so it is not shown.`);
  return comments;
}
