// Staticman keeps each comment in a file, in a folder that is named after the post's slug. The theme chooses the fields.
import { join, posix } from 'node:path';
import { digest } from '../../support/digest.js';
import { textOf, type Json } from '../../support/json-values.js';
import { messageOf } from '../report.js';
import { filesUnder } from './files-under.js';
import {
  isoDateOf,
  isSet,
  PAGE_KEY,
  websiteOf,
  withEntities,
  type ExportRecord,
  type Reason,
} from './records.js';
import { fieldsOf, STATICMAN_FILE } from './staticman-file.js';

const TEXT = ['message', 'comment', 'body', 'content', 'text'];
const DATE = ['date', 'timestamp', 'created', 'time'];
/** The nearest parent comes before the thread's first comment. */
const PARENT = [
  'replying_to_uid',
  'replyid',
  'reply_to',
  'replyto',
  'replying_to',
  'replythread',
  'parent_id',
  'parent',
  '_parent',
];
const POST = ['slug', 'post_id', 'post', 'path'];
const PAGE_URL = /^(https?:\/)?\//;

interface Entry {
  file: string;
  fields: Json;
}

function valuesOf(fields: Json, names: string[]): string[] {
  return names.map((name) => textOf(fields[name])).filter((value) => !/^(null|~|)$/.test(value));
}

function textIn(fields: Json): string | undefined {
  return TEXT.map((name) => textOf(fields[name])).find(Boolean);
}

/** A site's posts and data files must not pass for comments. Those moved from another system may have no `_id`. */
function isComment(fields: Json): boolean {
  const isSigned = 'name' in fields && valuesOf(fields, DATE).length > 0 && !('title' in fields);
  return textIn(fields) !== undefined && ('_id' in fields || isSigned);
}

/** Staticman holds a comment as a pull request, so a file is public unless the theme marks it. */
function stateOf(fields: Json): Reason | undefined {
  const named = (names: RegExp): unknown[] =>
    Object.keys(fields).flatMap((name) =>
      names.test(name.replace(/^_?is[_-]?/i, '')) ? [fields[name]] : [],
    );
  if (named(/^spam$/i).some(isSet)) return 'spam';
  if (named(/^(deleted|removed)$/i).some(isSet)) return 'deleted';
  const isHidden = named(/^(draft|hidden|private|pending|held)$/i).some(isSet);
  const isApproved = named(/^(approved|published|public|visible|status|state)$/i).every((state) =>
    /^(true|yes|1|approved|published|public)$/i.test(textOf(state)),
  );
  return isApproved && !isHidden ? undefined : 'held';
}

/** Many themes put the post's URL into `_parent`. It comes from the reader's browser, so the majority decides. */
function urlOf(entries: Entry[]): string {
  const counts = new Map<string, number>();
  for (const url of entries.map(({ fields }) => textOf(fields._parent)))
    if (PAGE_URL.test(url)) counts.set(url, (counts.get(url) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

/** `post` is a slug or a URL, or empty if it is not known. */
function* threadOf(post: string, entries: Entry[]): Generator<ExportRecord> {
  const page = PAGE_KEY + post;
  const named = PAGE_URL.test(post) ? { url: post } : { url: urlOf(entries), slug: post };
  yield { kind: 'page', key: page, ...named, isPublic: true };
  /** From each name by which a reply may call a comment, to its id. */
  const ids = new Map<string, string>();
  const comments = entries.map(({ file, fields }) => {
    const own = textOf(fields._id);
    // Owners answer by copying a file, with its `_id`.
    const id = own && !ids.has(own) ? own : digest(file);
    for (const name of [own, textOf(fields.id), posix.parse(file).name])
      if (name && !ids.has(name)) ids.set(name, id);
    return { id, fields };
  });
  // In `replying_to`, Jekyll's themes count the comments that are no replies, from 1.
  const roots = comments.filter(({ fields }) => !textOf(fields.replying_to));
  for (const { id, fields } of comments) {
    const named = valuesOf(fields, PARENT).map((name) => ids.get(name));
    const parent = [...named, roots[Number(fields.replying_to) - 1]?.id].find((each) => each && each !== id);
    yield {
      kind: 'comment',
      page,
      leftOut: stateOf(fields),
      row: {
        id,
        parent,
        author: withEntities(valuesOf(fields, ['name', 'author'])[0]),
        author_url: websiteOf(valuesOf(fields, ['url', 'website', 'site'])[0]),
        date: isoDateOf(...valuesOf(fields, DATE)),
        content: textIn(fields) ?? '',
      },
    };
  }
}

export async function* staticmanRecords(folder: string): AsyncIterable<ExportRecord> {
  const threads = new Map<string, Entry[]>();
  const others: string[] = [];
  for (const file of filesUnder(folder).filter((name) => STATICMAN_FILE.test(name))) {
    const fields = await fieldsOf(join(folder, file)).catch((cause: unknown) => {
      throw new Error(`It is a folder, and so is read as Staticman’s. ${file}: ${messageOf(cause)}`, {
        cause,
      });
    });
    if (!isComment(fields)) {
      others.push(file);
      continue;
    }
    const post = posix.parse(file).dir || valuesOf(fields, POST)[0] || urlOf([{ file, fields }]);
    if (!threads.has(post)) threads.set(post, []);
    threads.get(post)?.push({ file, fields });
  }
  if (threads.size === 0)
    throw new Error(
      'It is a folder without Staticman’s comments. For any other program, name the export’s file.',
    );
  if (threads.size === 1 && threads.has(''))
    throw new Error('Its files name no post. Give the folder that has one folder for each post.');
  yield { kind: 'format', format: 'Staticman' };
  for (const file of others) yield { kind: 'other file', file };
  for (const [post, entries] of threads) yield* threadOf(post, entries);
}
