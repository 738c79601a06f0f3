// Posts to WordPress's REST API and to admin-ajax handlers, and reads their error formats.
import type { Dialect } from '../../markup/dialect.js';
import { isObject, type Json } from '../../support/json-values.js';
import { refusal, type Outcome, type Submission } from '../adapter.js';
import { Failure } from '../failure.js';
import { withCookies, withNonce } from '../http/endpoint.js';
import { sendForm, type FormRequest } from '../http/form-request.js';
import { errorMessageIn } from '../http/json-response.js';
import type { HttpResponse } from '../http/request.js';
import { readDataResponse } from '../rows/data-response.js';

const REST_NAMES = new Map([
  ['comment', 'content'],
  ['comment_post_ID', 'post'],
  ['comment_parent', 'parent'],
  ['author', 'author_name'],
  ['email', 'author_email'],
  ['url', 'author_url'],
]);
const DUPLICATE = 409;

function renamedForRest(fields: FormData): FormData {
  const renamed = new FormData();
  for (const [name, value] of fields) {
    const restName = REST_NAMES.get(name);
    // The API rejects an empty email or website as invalid.
    if (!restName || value) renamed.append(restName ?? name, value);
  }
  return renamed;
}

/** Rewrites a post for the REST API, an admin-ajax handler or a site's own route, as its settings say. */
function requestFor(submission: Submission, isRest: boolean): FormRequest {
  const { url, settings } = submission;
  const { post, ajaxAction, wpNonce } = settings;
  const data = isRest ? renamedForRest(submission.data) : submission.data;
  const postField = isRest ? 'post' : 'comment_post_ID';
  if (post && !data.has(postField)) data.set(postField, post);
  if (ajaxAction) data.set('action', ajaxAction);
  if (!wpNonce) return { ...submission, data };

  const nonceField = settings.nonceField ?? (ajaxAction && '_ajax_nonce');
  if (nonceField) data.set(nonceField, wpNonce);
  return { ...submission, data, init: nonceField ? withCookies(url) : withNonce(url, wpNonce) };
}

export async function send(submission: Submission, { apiRoute }: Dialect): Promise<HttpResponse> {
  const request = requestFor(submission, apiRoute.test(submission.url));
  const response = await sendForm(request);
  // A cached page's nonce goes stale. Nothing was stored, and a guest needs none.
  const isStale = response.status === 403 && response.text.includes('rest_cookie_invalid_nonce');
  return isStale && !submission.settings.loggedInAs ? sendForm({ ...request, init: undefined }) : response;
}

/** Reads admin-ajax.php's own errors: -1 for an invalid nonce, and 0 for an unknown action. */
function readAjaxRefusal(
  { text, status }: HttpResponse,
  { settings, data }: Submission,
): Outcome | undefined {
  if (text.trim() === '-1') return refusal(new Failure('badNonce'), status);
  if (text.trim() !== '0' || status !== 400) return undefined;
  return refusal(
    new Failure('badAction', { name: settings.ajaxAction ?? String(data.get('action')) }),
    status,
  );
}

/** Reads a JSON error, in which the REST API names the invalid parameter. */
function readJsonRefusal(body: Json, status: number): Outcome {
  if (body.code === 'rest_comment_login_required') return refusal(new Failure('guestsNotAllowed'), status);
  const problems = isObject(body.data) && isObject(body.data.params) ? body.data.params : {};
  const message = `${errorMessageIn(body)} ${errorMessageIn(Object.values(problems))}`.trim();
  if (!message) return refusal(new Failure('rejected'), status);
  const [parameter] = Object.keys(problems);
  const field = [...REST_NAMES].find(([, restName]) => restName === parameter)?.[0] ?? parameter;
  const isDuplicate = JSON.stringify(body).includes('"comment_duplicate"');
  return refusal(new Error(message), isDuplicate ? DUPLICATE : status, field);
}

export function read(response: HttpResponse, submission: Submission, dialect: Dialect): Outcome | undefined {
  return (
    readAjaxRefusal(response, submission) ?? readDataResponse(response, submission, dialect, readJsonRefusal)
  );
}
