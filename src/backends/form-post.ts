// Posts a form to wherever it points, and reads whatever comes back.
import { isRestRoute } from '../dialects/wordpress/form.js';
import type { ListView, Outcome, PostOutcome, Submission } from './adapter.js';
import { codeFault, Failure, NeedsBrowser } from './failure.js';
import { watchContentPolicy } from './http/content-policy.js';
import { sendForm } from './http/form-request.js';
import { ACCEPT_HTML, failureOf, type Answer } from './http/request.js';
import { withInterference } from './interference.js';
import { readPageAnswer } from './pages/page-answer.js';
import { PageReader } from './pages/page-reader.js';
import { postsToApi } from './settings.js';
import { shortAnswerHeaders } from './wordpress/short-answers.js';

/** Only a form that posts to an API needs this, so it is a chunk by itself. */
function loadDataAnswers(): Promise<typeof import('./data/data-answer.js')> {
  return import('./data/data-answer.js');
}

/** Whether the browser could send the form as it is, and show the response. */
function postsToPage({ url, settings }: Submission): boolean {
  return !isRestRoute(url) && !postsToApi(settings);
}

/** After a redirect the comment may be stored, and only the next page is challenged. */
function isChallenged({ redirected, headers }: Answer): boolean {
  return !redirected && headers.get('cf-mitigated') === 'challenge';
}

function isPage({ text, redirected }: Answer): boolean {
  if (!text.trim() || /^\s*<(!doctype|html)/i.test(text)) return true;
  return redirected && !/^\s*{/.test(text);
}

async function read(answer: Answer, submission: Submission, pages: PageReader): Promise<Outcome> {
  if (isPage(answer)) return readPageAnswer(answer, submission, pages);
  // Without its reader, an answer says only what its status does.
  const reader = await loadDataAnswers().catch(() => undefined);
  if (!reader) return { kind: 'unknown', reason: failureOf(answer) };
  return (
    reader.readDataAnswer(answer, submission, pages.list.dialect) ?? readPageAnswer(answer, submission, pages)
  );
}

async function postToPage(submission: Submission, pages: PageReader): Promise<PostOutcome> {
  const init = { headers: { ...ACCEPT_HTML, ...shortAnswerHeaders(pages.list, true) } };
  const wasForbidden = watchContentPolicy();
  const answer = await sendForm({ ...submission, init }).catch((error: Error) => error);
  if (answer instanceof Error)
    return {
      kind: 'unknown',
      reason: answer,
      interference: (await wasForbidden(submission.url)) ? 'unexplained' : 'suspected',
    };
  if (isChallenged(answer)) return { kind: 'unknown', reason: new NeedsBrowser() };
  return withInterference(await read(answer, submission, pages), answer, submission);
}

async function postToApi(submission: Submission, pages: PageReader): Promise<Outcome> {
  const api = await loadDataAnswers().catch(() => undefined);
  if (!api) return { kind: 'refused', reason: new Failure(codeFault()), status: 0 };
  return read(await api.sendToApi(submission, isRestRoute(submission.url)), submission, pages);
}

export function postForm(
  submission: Submission,
  list: ListView,
  pages = new PageReader(list),
): Promise<PostOutcome> {
  return (postsToPage(submission) ? postToPage : postToApi)(submission, pages);
}
