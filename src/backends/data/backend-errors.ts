import { plainText } from '../../markup/reading/plain-text.js';
import { parse } from '../../markup/sanitize.js';
import { isObject } from '../../support/json-values.js';
import { BadResponse } from '../http/fetch-json.js';
import { asFailure, Failure } from '../failure.js';
import { findJson, errorMessageIn } from '../http/json-response.js';

/** Turns whatever a `CommentBackend` rejects with into a reason for the reader, and a status if it has one. */
export function explain(thrown: unknown): { reason: Error; status?: number } {
  if (thrown instanceof BadResponse) {
    const { status, text } = thrown;
    if (status < 400) return { reason: new Failure('notJson') };
    const body = findJson(text);
    const stated = isObject(body)
      ? errorMessageIn(body.errmsg ?? body)
      : plainText(parse(text).querySelector('p'));
    // A 5xx page may be a gateway's, whose text says nothing about the comment.
    return { reason: stated && status < 500 ? new Error(stated) : new Failure('status', { status }), status };
  }
  if (thrown instanceof DOMException) return { reason: new Failure('timeout') };
  const error = asFailure(thrown);
  const status = isObject(thrown) && typeof thrown.status === 'number' ? thrown.status : undefined;
  return { reason: error instanceof Error ? error : new Error(errorMessageIn(error)), status };
}

/** Replaces a promise's rejection with an error that can be shown to the reader. */
export function explained<Value>(promise: Promise<Value>): Promise<Value> {
  return promise.catch((error: unknown) => Promise.reject(explain(error).reason));
}
