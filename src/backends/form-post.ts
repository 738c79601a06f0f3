// Posts a form to its action URL, and interprets the response.
import { parse } from '../markup/sanitize.js';
import { refusal, type Outcome, type PostOutcome, type Submission } from './adapter.js';
import { codeFault, Failure, NeedsBrowser } from './failure.js';
import { watchContentPolicy } from './http/content-policy.js';
import { CONTENT_TOO_LARGE } from './http/fetch-json.js';
import { hasUpload, sendForm } from './http/form-request.js';
import { ACCEPT_HTML, failureOf, type HttpResponse } from './http/request.js';
import { withInterference } from './interference.js';
import { readPageResponse } from './pages/page-response.js';
import { PageReader } from './pages/page-reader.js';
import { postsToApi } from './settings.js';

/** Detects Cloudflare's bot check. After a redirect, the comment may be stored and only the next page blocked. */
function isChallenged({ redirected, headers }: HttpResponse): boolean {
  return !redirected && headers.get('cf-mitigated') === 'challenge';
}

function isPage({ text, redirected }: HttpResponse): boolean {
  if (!text.trim() || /^\s*<(!doctype|html)/i.test(text)) return true;
  return redirected && !/^\s*{/.test(text);
}

/** A web server's refusal of an upload, whose page is not for readers. The comment server's own message is shown as it is. */
function sizeRefusalIn(
  { status, text }: HttpResponse,
  { data }: Submission,
  pages: PageReader,
): Outcome | undefined {
  if (status !== CONTENT_TOO_LARGE || !hasUpload(data)) return undefined;
  const isExplained = /^\s*{/.test(text) || parse(text).querySelector(pages.list.dialect.errorPageMessage);
  return isExplained ? undefined : refusal(new Failure('postTooLarge'), status);
}

async function read(response: HttpResponse, submission: Submission, pages: PageReader): Promise<Outcome> {
  if (isPage(response)) return readPageResponse(response, submission, pages);
  // The code that parses API responses failed to load, so only the status is known.
  const api = await pages.protocol.loadApi().catch(() => undefined);
  if (!api) return { kind: 'unknown', reason: failureOf(response) };
  return api.read(response, submission, pages.list.dialect) ?? readPageResponse(response, submission, pages);
}

async function postToPage(submission: Submission, pages: PageReader): Promise<PostOutcome> {
  const init = { headers: { ...ACCEPT_HTML, ...pages.protocol.shortHeaders(pages.list, true) } };
  const wasForbidden = watchContentPolicy();
  const response = await sendForm({ ...submission, init }).catch((error: Error) => error);
  if (response instanceof Error)
    return {
      kind: 'unknown',
      reason: response,
      interference: (await wasForbidden(submission.url)) ? 'unexplained' : 'suspected',
    };
  if (isChallenged(response)) return { kind: 'unknown', reason: new NeedsBrowser() };
  const tooLarge = sizeRefusalIn(response, submission, pages);
  if (tooLarge) return tooLarge;
  const outcome = await read(response, submission, pages);
  return withInterference(outcome, response, pages.protocol.redirectsOnlyIfStored(submission.data));
}

async function postToApi(submission: Submission, pages: PageReader): Promise<Outcome> {
  const api = await pages.protocol.loadApi().catch(() => undefined);
  if (!api) return { kind: 'refused', reason: new Failure(codeFault()), status: 0 };
  const response = await api.send(submission, pages.list.dialect);
  return sizeRefusalIn(response, submission, pages) ?? read(response, submission, pages);
}

export function postForm(submission: Submission, pages: PageReader): Promise<PostOutcome> {
  const isApi = pages.list.dialect.apiRoute.test(submission.url) || postsToApi(submission.settings);
  return (isApi ? postToApi : postToPage)(submission, pages);
}
