// Reads REST-shaped objects and raw database rows into one checked shape.
import { wordpressKeys as keys } from '../dialects/wordpress-rows.js';
import { decodeEntities } from '../markup/sanitize-body.js';
import { webAddress } from '../render/web-address.js';
import type { CommentData } from '../thread/comment.js';
import { Failure } from './failure.js';
import { isObject, type Json } from './json.js';

const MAX_COMMENTS = 200_000;

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** The value of the first of `names` that the row has. */
function pick(row: Json, names: string[]): unknown {
  return names.map((name) => row[name]).find((value) => value !== undefined && value !== null);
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
function htmlOf(content: unknown): string {
  const text = textOf(isObject(content) ? (content.rendered ?? content.raw) : content);
  if (/<(p|div|pre)[\s>]/i.test(text)) return text;
  return text
    .split(/\s*\n\s*\n\s*/)
    .map((part) => part && `<p>${part.replace(/\r?\n/g, '<br>\n')}</p>`)
    .join('\n');
}

function avatarsOf(row: Json): Record<string, string> {
  const bySize = pick(row, keys.avatars);
  const avatars: Record<string, string> = {};
  for (const [size, value] of Object.entries(isObject(bySize) ? bySize : { 96: row.avatar })) {
    const address = webAddress(value);
    if (address) avatars[size] = address;
  }
  return avatars;
}

export function statusOf(row: Json): string {
  return String(pick(row, keys.status) ?? '').trim();
}

export function readRow(row: unknown): CommentData | undefined {
  if (!isObject(row)) return undefined;
  const id = idOf(pick(row, keys.id));
  if (!id) return undefined;
  const nameAsAuthor = Number.isNaN(Number(row.author)) ? row.author : '';
  return {
    id,
    parent: idOf(pick(row, keys.parent)),
    author: decodeEntities(textOf(pick(row, keys.author) ?? nameAsAuthor)),
    authorUrl: webAddress(decodeEntities(textOf(pick(row, keys.authorUrl)))),
    userId: Number(pick(row, keys.userId)) || 0,
    avatars: avatarsOf(row),
    date: keys.date.map((name) => dateOf(row[name])).find(Boolean),
    html: htmlOf(pick(row, keys.text)),
    link: webAddress(row.link),
    type: textOf(pick(row, keys.type)).replace(/[^\w-]/g, '') || 'comment',
    approved: /^(approved?|publish(ed)?|1|true|)$/i.test(statusOf(row)),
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
  const undated = comments.find(({ date, fields }) => !date && /[1-9]/.test(textOf(pick(fields, keys.date))));
  if (undated)
    console.warn(`The date of comment ${undated.id} is not ISO 8601 or Unix time, so it is not shown.`);
  return comments;
}
