// Posts a form to wherever it points, and reads whatever comes back.
import { isRestRoute } from '../dialects/wordpress/form.js';
import type { ListView, Outcome, Submission } from './adapter.js';
import { Challenge } from './failure.js';
import { sendForm } from './http/form-request.js';
import { ACCEPT_HTML, failureOf, type Answer } from './http/request.js';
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

async function answerTo(submission: Submission, list: ListView): Promise<Answer> {
  if (postsToPage(submission)) {
    return sendForm({
      ...submission,
      init: { headers: { ...ACCEPT_HTML, ...shortAnswerHeaders(list, true) } },
    });
  }
  const { sendToApi } = await loadDataAnswers();
  return sendToApi(submission, isRestRoute(submission.url));
}

function isPage({ text, redirected }: Answer): boolean {
  if (!text.trim() || /^\s*<(!doctype|html)/i.test(text)) return true;
  return redirected && !/^\s*{/.test(text);
}

export async function postForm(
  submission: Submission,
  list: ListView,
  pages = new PageReader(list),
): Promise<Outcome> {
  const answer = await answerTo(submission, list);
  if (isChallenged(answer) && postsToPage(submission))
    return { kind: 'refused', reason: new Challenge(answer.status), status: answer.status };
  if (isPage(answer)) return readPageAnswer(answer, submission, pages);
  // Without its reader, an answer says only what its status does.
  const reader = await loadDataAnswers().catch(() => undefined);
  if (!reader) return { kind: 'unknown', reason: failureOf(answer) };
  return reader.readDataAnswer(answer, submission, list.dialect) ?? readPageAnswer(answer, submission, pages);
}
