// Normalizes and validates comments from APIs, databases and exports.
import { DISCARDED_STATUS, HELD_STATUS, PUBLIC_STATUS, rowKeys as keys } from '../../dialects/row-keys.js';
import { decodeEntities } from '../../markup/sanitize.js';
import { webUrl, withScheme } from '../../render/web-url.js';
import { isObject, textOf, type Json } from '../../support/json-values.js';
import { inSlices } from '../../support/slices.js';
import type { CommentData } from '../../thread/comment.js';
import { Failure } from '../failure.js';
import { MAX_COMMENTS } from '../limits.js';
import { SetupError } from '../setup-error.js';
import { avatarsIn } from '../typed-backend.js';
import { readDate } from './dates.js';
import { RowFields, type Field } from './row-fields.js';
import { withIds } from './row-ids.js';
import { htmlOf } from './row-text.js';

const MAX_WARNINGS = 20;
const LONGEST_QUOTED = 60;

export type Status = 'public' | 'held' | 'discarded' | 'unknown';

function idOf(value: unknown): string {
  const text = textOf(isObject(value) ? value.id : value);
  if (/^(null|none|nil|false)$/i.test(text)) return '';
  // A spreadsheet writes 12 as 12.0.
  const digits = /^(\d+)(\.0+)?$/.exec(text)?.[1];
  return digits?.replace(/^0+/, '') ?? text.replace(/\s+/g, '-');
}

/** `author` may also be a user's id, or an object with the name in it. */
function nameIn(fields: RowFields): string | undefined {
  const isName = ({ name, value }: Field): boolean =>
    !isObject(value) && (!/^(author|user)$/i.test(name) || Number.isNaN(Number(value)));
  const field = fields.all(keys.author).find(isName);
  return field && textOf(field.value);
}

function isSet({ value }: Field): boolean {
  return !/^(0|false|no|null|)$/i.test(textOf(value));
}

function statusIn(fields: RowFields): Status {
  if (fields.all(keys.withdrawn).some(isSet)) return 'discarded';
  // Any other value of `published` is the date.
  if (fields.value(['published']) === false) return 'held';
  const texts = fields.all(keys.status).map(({ value }) => textOf(value).normalize('NFKC'));
  if (texts.some((text) => DISCARDED_STATUS.test(text))) return 'discarded';
  if (texts.some((text) => HELD_STATUS.test(text))) return 'held';
  return PUBLIC_STATUS.test(texts[0] ?? '') ? 'public' : 'unknown';
}

export function statusOf(row: Json): Status {
  return statusIn(new RowFields(row));
}

/** A path is a profile on this site. Anything else is a host, whose scheme people leave out. */
function websiteOf(value: unknown): string | undefined {
  const url = decodeEntities(textOf(value));
  return webUrl(/^[./]/.test(url) ? url : withScheme(url));
}

function commentFrom(row: Json, fields: RowFields): CommentData {
  const person = new RowFields(fields.all(keys.author).find(({ value }) => isObject(value))?.value);
  // In rows with a `nick`, `link` is the author's website. In authors with a `login`, `url` is an API URL.
  const hasNick = !!fields.first(['nick']);
  const profile = person.value([...keys.authorUrl, 'htmlUrl', ...(person.first(['login']) ? [] : ['url'])]);
  const website = fields.value(keys.authorUrl) ?? (hasNick ? row.link : profile);
  const avatars = fields.value(keys.avatars);
  const status = statusIn(fields);
  const likes = parseInt(textOf(fields.value(keys.likes)));
  return {
    id: idOf(fields.value(keys.id)),
    parent: idOf(fields.value(keys.parent)),
    author: decodeEntities(nameIn(fields) ?? nameIn(person) ?? ''),
    authorUrl: websiteOf(website),
    userId: Number(fields.value(keys.userId)) || 0,
    avatars: avatarsIn(
      isObject(avatars) ? avatars : { 96: fields.value(keys.avatar) ?? person.value(keys.avatar) },
    ),
    date: fields
      .all(keys.date)
      .map(({ value }) => readDate(value))
      .find(Boolean),
    html: row.is_rendered === true ? textOf(fields.value(keys.text)) : htmlOf(fields.value(keys.text)),
    link: hasNick ? undefined : webUrl(row.link ?? row.html_url),
    type: textOf(fields.value(keys.type)).replace(/[^\w-]/g, '') || 'comment',
    approved: status === 'public' || status === 'unknown',
    own: row.own === true,
    canReply: fields.value(['canReply']) !== false,
    pinned: fields.all(keys.pinned).some(isSet),
    likes: likes >= 0 ? likes : undefined,
    isOwner: row.owner === true || row.master === true,
    badge: textOf(row.badge),
    isEdited: typeof row.edited === 'boolean' ? row.edited : undefined,
    isDeleted: typeof row.tombstone === 'boolean' ? row.tombstone : undefined,
    ticket: textOf(row.comment_elements_ticket),
    fields: row,
  };
}

/** Returns undefined for a row without an id. */
export function readRow(row: unknown): CommentData | undefined {
  const comment = isObject(row) ? commentFrom(row, new RowFields(row)) : undefined;
  return comment?.id ? comment : undefined;
}

function quoted({ name, value }: Field): string {
  return `${name} ${JSON.stringify(value).slice(0, LONGEST_QUOTED)}`;
}

/** Warnings about a comment that can still be shown. */
function* flawsOf(comment: CommentData, fields: RowFields, earlier?: CommentData): Generator<string> {
  const { id, date, approved, html } = comment;
  const dateField = fields.all(keys.date).find(({ value }) => /[1-9]/.test(textOf(value)));
  if (earlier && earlier.html !== html) yield `Two comments have the id ${id}, and only the first is shown.`;
  if (approved && !fields.first(keys.text))
    yield `Comment ${id} has no content, body or text among its fields: ${Object.keys(comment.fields).join(', ')}.`;
  if (!date && dateField)
    yield `Comment ${id} has the ${quoted(dateField)}, which is ambiguous or no date, so it is not shown. Write it as 2026-03-04.`;
}

export function rowsIn(value: unknown): unknown[] {
  if (isObject(value) && 'html' in value)
    throw new SetupError(
      'This src responds with HTML, so the list needs format="html".',
      new Failure('notComments'),
    );
  const rows = Array.isArray(value) ? (value as unknown[]) : new RowFields(value).list(keys.list);
  if (!rows) throw new Failure('notComments');
  return rows;
}

function* commentsIn(value: unknown): Generator<CommentData> {
  const queue = withIds(rowsIn(value)).map((row) => ({ row, nestedIn: '' }));
  let count = 0;
  const byId = new Map<string, CommentData>();
  const flaws: string[] = [];
  for (const { row, nestedIn } of queue) {
    if (queue.length > MAX_COMMENTS) throw new Failure('tooMany', { n: MAX_COMMENTS });
    const fields = new RowFields(row);
    const comment = isObject(row) ? commentFrom(row, fields) : undefined;
    if (!comment?.id) throw new Failure('noId', { n: count + 1 });
    // Guessing an unknown status would either hide comments or publish held ones.
    const status = statusIn(fields) === 'unknown' && fields.first(keys.status);
    if (status) {
      const cause = new Error(`Comment ${comment.id} has the unknown ${quoted(status)}.`);
      throw new SetupError(`${cause.message} Write "approved" or "hold".`, cause);
    }

    comment.parent ||= nestedIn;
    flaws.push(...flawsOf(comment, fields, byId.get(comment.id)));
    byId.set(comment.id, comment);
    count++;
    yield comment;
    for (const reply of fields.list(keys.replies) ??
      new RowFields(fields.value(keys.replies)).list(keys.list) ??
      []) {
      // A bare id refers to a reply that has its own row.
      if (isObject(reply)) queue.push({ row: reply, nestedIn: comment.id });
    }
  }
  for (const flaw of flaws.slice(0, MAX_WARNINGS)) console.warn(flaw);
  if (flaws.length > MAX_WARNINGS)
    console.warn(`The comments have ${flaws.length - MAX_WARNINGS} more such flaws.`);
}

/** Takes a flat list, or one with replies nested in their parents. */
export function readRows(value: unknown): CommentData[] {
  return [...commentsIn(value)];
}

/** Like `readRows`, but in time slices, so that a long discussion does not block the page. */
export function readManyRows(value: unknown): Promise<CommentData[]> {
  return inSlices(commentsIn(value));
}
