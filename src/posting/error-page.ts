// Finds a server's own words in a page that is not a plain acceptance.
import type { PageBatch } from '../markup/batch.js';
import { plainText } from '../markup/plain-text.js';
import { failureOf, type Answer } from '../sources/http.js';
import { ERROR } from './answer.js';
import type { Outcome } from './outcome.js';
import { refusal } from './refusal.js';

/** An error that the answer shows and this page does not. */
export function newError(page: Document): Error | undefined {
  const onThisPage = [...document.querySelectorAll(`${ERROR}:not(.comment-notice)`)];
  const shown = new Set(onThisPage.map((error) => plainText(error.cloneNode(true) as Element)));
  const errors = page.querySelectorAll(
    `${ERROR}:not([hidden],noscript *,[id^=comment-]:is(li,[class*=depth-]) *)`,
  );
  const text = [...errors].map(plainText).find((words) => words && !shown.has(words));
  return text ? new Error(text) : undefined;
}

export function readErrorPage(answer: Answer, batch: PageBatch): Outcome {
  const { ok, status, text } = answer;
  const { document: page, form } = batch.page;
  const died = plainText(page.querySelector('.wp-die-message') ?? page.querySelector('#error-page'));
  if (died) return refusal(new Error(died), status);
  const error = newError(page);
  if (error && !ok) return refusal(error, status);
  const failure = failureOf(answer);
  const isPlain = status >= 400 && status < 500 && !form && failure.code === 'status' && text.length < 2000;
  const plain = isPlain && plainText(page.body);
  return plain ? refusal(new Error(plain), status) : { kind: 'unknown', reason: error ?? failure, batch };
}
