// Reads responses to a post that are not pages: JSON in the usual shapes, or a bare item.
import type { Dialect } from '../../markup/dialect.js';
import { entriesOf, type Batch } from '../../markup/reading/batch.js';
import { readItems } from '../../markup/reading/items.js';
import { parse } from '../../markup/sanitize.js';
import { isObject, type Json } from '../../support/json-values.js';
import type { Outcome, Submission } from '../adapter.js';
import { findJson } from '../http/json-response.js';
import type { HttpResponse } from '../http/request.js';
import { readRow, statusOf } from './rows.js';

let unnamed = 0;

function fromFragment(html: string, parent: string, dialect: Dialect, total?: unknown): Outcome | undefined {
  const { body } = parse(html);
  if (readItems(body, dialect).size === 0) {
    const item = body.querySelector('body>li,body>.comment');
    if (!item) return undefined;
    item.id = `comment-posted-${++unnamed}`;
    item.classList.add('depth-1');
  }
  const entries = entriesOf(readItems(body, dialect), dialect);
  const batch: Batch = { entries, partial: true, total: Number(total) || undefined };
  const [only] = entries;
  // Among several comments, the reader's own is found later, by its text.
  if (!only || entries.length > 1) return { kind: 'accepted', batch };
  only.parent = parent;
  return { kind: 'accepted', batch, id: only.id };
}

function fromRow(row: Json): Outcome | undefined {
  const comment = readRow(row);
  if (!comment) return undefined;
  const { id, approved, html } = comment;
  if (!html || statusOf(row) === 'discarded') return { kind: 'accepted', id };
  return { kind: 'accepted', id, held: !approved, comment: { ...comment, own: true } };
}

/** Reads `success`, which may be a boolean, a number or a string. */
function successOf({ success }: Json): boolean | undefined {
  if (/^(true|1)$/.test(String(success))) return true;
  return /^(false|0)$/.test(String(success)) ? false : undefined;
}

/** Returns undefined if the response is neither JSON nor an item. */
export function readDataResponse(
  response: HttpResponse,
  submission: Submission,
  dialect: Dialect,
  readRefusal: (body: Json, status: number) => Outcome,
): Outcome | undefined {
  const { ok, status, text } = response;
  const { parent } = submission;
  const body = findJson(text);
  if (!isObject(body)) return ok && !/^\s*[[{]/.test(text) ? fromFragment(text, parent, dialect) : undefined;
  const success = successOf(body);
  const looksLikeError = !!body.error || ('code' in body && 'message' in body);
  if (!ok || !(success ?? !looksLikeError)) return readRefusal(body, status);

  const result = isObject(body.data) ? body.data : body;
  const html = result.html ?? body.html ?? body.data;
  const outcome =
    (typeof html === 'string' ? fromFragment(html, parent, dialect, result.count) : undefined) ??
    fromRow(isObject(result.comment) ? result.comment : result);
  return outcome ?? (success ? { kind: 'accepted' } : undefined);
}
