// The exports of Waline, Valine, Twikoo, Remark42 and Commento, and Isso's generic format. Each is detected by its fields.
import { isObject, objectAt, objectsIn, textOf, type Json } from '../../support/json-values.js';
import { once } from '../../support/once.js';
import { jsonObjects } from './json-objects.js';
import {
  isoDateOf,
  isSet,
  parentOf,
  websiteOf,
  withEntities,
  type ExportRecord,
  type Format,
  type Reason,
} from './records.js';

/** The arrays that may hold comments. */
const COMMENT_ARRAYS = [undefined, '', 'Comment', 'results', 'data', 'comments'];

function countOf(value: unknown): number | undefined {
  const count = Array.isArray(value) ? value.length : Number(value);
  return count > 0 ? count : undefined;
}

function formatOf(record: Json, within?: string): Format | undefined {
  if (isObject(record.locator)) return 'Remark42';
  if ('commentHex' in record) return 'Commento';
  if ('_id' in record && 'comment' in record) return 'Twikoo';
  if (within === 'Comment' || record.type === 'waline') return 'Waline';
  if ('objectId' in record && 'comment' in record) return 'Valine';
  return 'id' in record && Array.isArray(record.comments) ? 'Isso' : undefined;
}

function walineState({ status, isSpam, ACL: access }: Json): Reason | undefined {
  if (status && status !== 'approved') return status === 'spam' ? 'spam' : 'held';
  // Approving a comment in Waline does not clear Valine's `isSpam`, so `status` takes precedence.
  if (!status && isSet(isSpam)) return 'spam or held';
  return isObject(access) && objectAt(access['*']).read !== true ? 'private' : undefined;
}

/** Waline grew out of Valine, and has its fields. */
function fromWaline(comment: Json, user: Json = {}): ExportRecord {
  const { insertedAt, createdAt } = comment;
  return {
    kind: 'comment',
    page: textOf(comment.url),
    leftOut: walineState(comment),
    row: {
      id: textOf(comment.objectId ?? comment.id),
      parent: parentOf(comment.pid || comment.rid),
      author: withEntities(user.display_name ?? comment.nick),
      author_url: websiteOf(user.url ?? comment.link),
      date: isoDateOf(objectAt(insertedAt).iso, insertedAt, createdAt),
      content: textOf(comment.comment),
      owner: user.type === 'administrator' || undefined,
      pinned: isSet(comment.sticky) || undefined,
      likes: countOf(comment.like),
    },
  };
}

function fromTwikoo(comment: Json): ExportRecord {
  return {
    kind: 'comment',
    page: textOf(comment.url) || textOf(comment.href),
    leftOut: isSet(comment.isSpam) ? 'spam or held' : undefined,
    row: {
      id: textOf(objectAt(comment._id).$oid ?? comment._id),
      parent: parentOf(comment.pid || comment.rid),
      author: withEntities(comment.nick),
      author_url: websiteOf(comment.link),
      date: isoDateOf(comment.created, objectAt(comment.created).$numberLong),
      content: textOf(comment.comment),
      owner: isSet(comment.master) || undefined,
      pinned: isSet(comment.top) || undefined,
      likes: countOf(comment.ups) ?? countOf(comment.like),
    },
  };
}

function isBlocked({ blocked }: Json = {}): boolean {
  const { status, until } = objectAt(blocked);
  return isSet(status) && !(Date.parse(textOf(until)) < Date.now());
}

/** `account` is the author's entry in the backup's header. */
function fromRemark(comment: Json, account?: Json): ExportRecord {
  const user = objectAt(comment.user);
  return {
    kind: 'comment',
    page: textOf(objectAt(comment.locator).url),
    leftOut: isSet(comment.delete)
      ? 'deleted'
      : isSet(user.block) || isBlocked(account)
        ? 'of a blocked user'
        : undefined,
    row: {
      id: textOf(comment.id),
      parent: parentOf(comment.pid),
      // Remark42 already stores names with HTML entities.
      author: textOf(user.name),
      date: isoDateOf(comment.time),
      content: textOf(comment.text),
      owner: isSet(user.admin) || undefined,
      pinned: isSet(comment.pin) || undefined,
      likes: countOf(comment.score),
    },
  };
}

function commentoState({ state, deleted, markdown }: Json): Reason | undefined {
  // Commento's export does not set `deleted`, but deleting replaces the text.
  if (isSet(deleted) || markdown === '[deleted]') return 'deleted';
  return state === 'approved' ? undefined : state === 'flagged' ? 'spam' : 'held';
}

function fromCommento(comment: Json, commenter: Json = {}): ExportRecord {
  return {
    kind: 'comment',
    page: textOf(comment.url ?? comment.path),
    leftOut: commentoState(comment),
    row: {
      id: textOf(comment.commentHex),
      parent: comment.parentHex === 'root' ? undefined : parentOf(comment.parentHex),
      author: withEntities(commenter.name),
      author_url: websiteOf(commenter.link),
      date: isoDateOf(comment.creationDate),
      content: textOf(comment.markdown),
      owner: isSet(commenter.isModerator) || undefined,
      likes: countOf(comment.score),
    },
  };
}

/** A row of Isso's database, or a comment of its generic format. */
export function fromIsso(comment: Json, page: string, idPrefix = ''): ExportRecord {
  const mode = 'mode' in comment ? Number(comment.mode) : 1;
  const parent = parentOf(comment.parent);
  return {
    kind: 'comment',
    page,
    leftOut: mode === 1 ? undefined : mode === 2 ? 'held' : 'deleted',
    row: {
      id: idPrefix + textOf(comment.id),
      parent: parent && idPrefix + parent,
      author: textOf(comment.author),
      author_url: websiteOf(comment.website),
      date: isoDateOf(comment.created),
      content: textOf(comment.text),
      likes: countOf(Number(comment.likes) - (Number(comment.dislikes) || 0)),
    },
  };
}

/** Waline and Commento list their users after the comments, so the file is read a second time for them. */
async function usersIn(text: AsyncIterable<string>): Promise<Map<string, Json>> {
  const users = new Map<string, Json>();
  for await (const { value, within } of jsonObjects(text)) {
    const { objectId, id, display_name, url, type, commenterHex, name, link, isModerator } = value;
    if (within === 'Users') users.set(textOf(objectId ?? id), { display_name, url, type });
    if (within === 'commenters') users.set(textOf(commenterHex), { name, link, isModerator });
  }
  return users;
}

export async function* jsonRecords(read: () => AsyncIterable<string>): AsyncIterable<ExportRecord> {
  const users = once(() => usersIn(read()));
  const accounts = new Map<unknown, Json>();
  const userOf = async (id: unknown): Promise<Json | undefined> =>
    id ? (await users()).get(textOf(id)) : undefined;
  const recordOf = async (format: Format, comment: Json): Promise<ExportRecord> => {
    if (format === 'Remark42') return fromRemark(comment, accounts.get(objectAt(comment.user).id));
    if (format === 'Twikoo') return fromTwikoo(comment);
    if (format === 'Commento') return fromCommento(comment, await userOf(comment.commenterHex));
    return fromWaline(comment, format === 'Waline' ? await userOf(comment.user_id) : undefined);
  };
  let known: Format | undefined;
  let threads = 0;
  for await (const { value, within, place } of jsonObjects(read())) {
    if (within === 'users' && value.id) accounts.set(value.id, { blocked: value.blocked });
    if (!COMMENT_ARRAYS.includes(within)) continue;
    const format = formatOf(value, within);
    if (format && !known) yield { kind: 'format', format: (known = format) };
    // A wrapper around the records, or a header before them.
    const isFrame =
      within === undefined &&
      (value.type === 'waline' || ['version', 'results', 'data', 'comments'].some((name) => name in value));
    if (isFrame && format !== 'Isso') continue;
    if (!format)
      throw new Error(
        `${place}: this is no comment of ${known ?? 'Waline, Valine, Twikoo, Remark42, Commento or Isso'}.`,
      );
    if (format === 'Isso') {
      // Isso's ids restart in each thread.
      threads++;
      yield* objectsIn(value.comments).map((comment) => fromIsso(comment, textOf(value.id), `${threads}-`));
      continue;
    }
    const record = await recordOf(format, value);
    if (record.kind === 'comment' && !record.row.id) throw new Error(`${place}: this comment has no id.`);
    yield record;
  }
}
