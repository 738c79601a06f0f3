// Posts a form to wherever it points, and reads whatever comes back.
import { isRestRoute } from '../dialects/wordpress-form.js';
import type { ListView, Outcome, Submission } from './backend.js';
import { sendForm } from './form-request.js';
import { ACCEPT_HTML, failureOf, type Answer } from './http.js';
import { readPageAnswer } from './page-answer.js';
import { PageReader } from './page-reader.js';
import type { FormSettings } from './settings.js';
import { shortAnswerHeaders } from './wordpress/short-answers.js';

/** Whether a form posts to an API, going by its settings. Such posts need the code for data. */
export function postsToApi({ action, ajaxAction, wpNonce }: FormSettings): boolean {
  return [action, ajaxAction, wpNonce].some((setting) => typeof setting === 'string');
}

async function answerTo(submission: Submission, list: ListView): Promise<Answer> {
  const isRest = isRestRoute(submission.url);
  if (!isRest && !postsToApi(submission.settings)) {
    return sendForm({
      ...submission,
      init: { headers: { ...ACCEPT_HTML, ...shortAnswerHeaders(list, true) } },
    });
  }
  const { sendToApi } = await import('./data-answer.js');
  return sendToApi(submission, isRest);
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
  if (isPage(answer)) return readPageAnswer(answer, submission, pages);
  // Without its reader, an answer says only what its status does.
  const reader = await import('./data-answer.js').catch(() => undefined);
  if (!reader) return { kind: 'unknown', reason: failureOf(answer) };
  return reader.readDataAnswer(answer, submission, list.dialect) ?? readPageAnswer(answer, submission, pages);
}
