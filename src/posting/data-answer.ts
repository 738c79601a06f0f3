// Answers that are not pages: JSON in the shapes that WordPress sites use, or a bare item.
import { enData } from '../locales/en-data.js';
import { wordsFor } from '../locales/words.js';
import type { Batch } from '../markup/batch.js';
import { parse } from '../markup/sanitize.js';
import { Failure } from '../sources/failure.js';
import { readFragment } from '../sources/fragments.js';
import type { Answer } from '../sources/http.js';
import { findJson, isObject, messageIn, type Json } from '../sources/json.js';
import { readRow } from '../sources/rows.js';
import type { ListContext } from '../sources/source.js';
import type { Outcome } from './outcome.js';
import { refusal } from './refusal.js';
import type { Submission } from './send.js';

let unnamed = 0;

function fromFragment(
  html: string,
  parent: string,
  { host }: ListContext,
  total?: unknown,
): Outcome | undefined {
  const fragment = parse(html);
  let entries = readFragment(fragment, host);
  if (!entries[0]) {
    const item = fragment.querySelector('body>li,body>.comment');
    if (!item) return undefined;
    item.id = `comment-posted-${++unnamed}`;
    item.classList.add('depth-1');
    entries = readFragment(fragment, host);
  }
  const batch: Batch = { entries, partial: true, total: Number(total) || undefined };
  const [only] = entries;
  // Among several, the reader's own is found by its text.
  if (!only || entries.length > 1) return { kind: 'accepted', batch };
  only.parent = parent;
  return { kind: 'accepted', batch, id: only.id };
}

async function fromComment(row: Json, context: ListContext): Promise<Outcome | undefined> {
  const comment = readRow(row);
  if (!comment) return undefined;
  const { id, approved, html } = comment;
  if (!html || /spam|trash/.test(String(row.status ?? row.comment_approved))) return { kind: 'accepted', id };
  return { kind: 'accepted', id, held: !approved, batch: await context.render({ ...comment, own: true }) };
}

function fromError(body: Json, status: number): Outcome {
  if (body.code === 'rest_comment_login_required')
    return { kind: 'refused', reason: new Failure('guestsNotAllowed'), status };
  const params = isObject(body.data) && isObject(body.data.params) ? body.data.params : {};
  const [field] = Object.keys(params);
  const message = `${messageIn(body)} ${messageIn(Object.values(params))}`.trim();
  const isDuplicate = JSON.stringify(body).includes('"comment_duplicate"');
  if (!message) return refusal(new Failure('rejected'), status);
  return refusal(
    new Error(message),
    isDuplicate ? 409 : status,
    field?.replace('author_name', 'author').replace('author_', ''),
  );
}

/** Resolves with nothing if the answer is neither. */
export async function readDataAnswer(
  answer: Answer,
  { data, parent }: Submission,
  context: ListContext,
): Promise<Outcome | undefined> {
  const { ok, status, text } = answer;
  await wordsFor(context.host, enData);
  // admin-ajax.php's own refusals.
  if (text.trim() === '-1') return refusal(new Failure('badNonce'), status);
  if (text.trim() === '0' && status === 400)
    return refusal(new Failure('badAction', { name: String(data.get('action')) }), status);

  const body = findJson(text);
  if (!isObject(body)) return ok && !/^\s*[[{]/.test(text) ? fromFragment(text, parent, context) : undefined;
  const says = (value: boolean): boolean =>
    [value, +value, `${value}`, `${+value}`].includes(body.success as string);
  if (!ok || says(false) || (!says(true) && (body.error || ('code' in body && 'message' in body))))
    return fromError(body, status);

  const result = isObject(body.data) ? body.data : body;
  const html = result.html ?? body.html ?? body.data;
  const outcome =
    (typeof html === 'string' ? fromFragment(html, parent, context, result.count) : undefined) ??
    (await fromComment(isObject(result.comment) ? result.comment : result, context));
  return outcome ?? (says(true) ? { kind: 'accepted' } : undefined);
}
