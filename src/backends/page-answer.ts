// Reads a page that answers a post. Messages come in the site's language, so only structure and status count.
import { detailed as dialect } from '../dialects/details.js';
import { postAddress } from '../dialects/wordpress-pages.js';
import { REDIRECT_FIELD } from '../dialects/wordpress-form.js';
import type { Page, PageBatch } from '../markup/batch.js';
import { commentBox } from '../markup/fields.js';
import { plainText } from '../markup/plain-text.js';
import { withoutUnchanged } from '../markup/unchanged.js';
import { refusal, type Outcome, type Submission } from './backend.js';
import { failureOf, type Answer } from './http.js';
import type { PageReader } from './page-reader.js';
import { receiptIn } from './wordpress/short-answers.js';

const LONGEST_PLAIN_REFUSAL = 2000;

/** An error that the answer shows and this page does not. */
function newError(page: Document): Error | undefined {
  const { error, candidate, itemLike } = dialect;
  const errors = page.querySelectorAll(
    `:is(${error}):not([hidden],noscript *,:is(${candidate}):is(${itemLike}) *)`,
  );
  if (errors.length === 0) return undefined;
  const shown = new Set([...document.querySelectorAll(`:is(${error}):not(.comment-notice)`)].map(plainText));
  const text = [...errors].map(plainText).find((words) => words && !shown.has(words));
  return text ? new Error(text) : undefined;
}

function readErrorPage(answer: Answer, batch: PageBatch): Outcome {
  const { ok, status, text } = answer;
  const { document: page, form } = batch.page;
  const message = plainText(page.querySelector(dialect.errorPageMessage));
  if (message) return refusal(new Error(message), status);
  const error = newError(page);
  if (error && !ok) return refusal(error, status);
  const failure = failureOf(answer);
  const isPlain = failure.code === 'status' && status < 500 && !form && text.length < LONGEST_PLAIN_REFUSAL;
  const plain = isPlain ? plainText(page.body) : '';
  return plain ? refusal(new Error(plain), status) : { kind: 'unknown', reason: error ?? failure, batch };
}

/** A redirect to a log-in or challenge page is no acceptance, and neither is one back to a filled-in form. */
function leadsBackToDiscussion({ url, list, form }: Page, { data }: Submission): boolean {
  if (form) return !commentBox(form, dialect)?.value.trim();
  const asked = new URL(String(data.get(REDIRECT_FIELD) ?? location.href), url).href;
  return !!list || [location.href, asked].map(postAddress).includes(postAddress(url));
}

export function readPageAnswer(answer: Answer, submission: Submission, pages: PageReader): Outcome {
  const { list } = pages;
  const batch = pages.read({
    ...answer,
    text: withoutUnchanged(answer.text, list.items(), list.strays, dialect),
  });
  const receipt = receiptIn(answer.url);
  if (receipt) return { kind: 'accepted', ...receipt, batch };
  if (!answer.redirected || !leadsBackToDiscussion(batch.page, submission)) {
    return readErrorPage(answer, batch);
  }
  const reason = answer.ok ? newError(batch.page.document) : undefined;
  return reason ? { kind: 'unknown', reason, batch } : { kind: 'accepted', batch };
}
