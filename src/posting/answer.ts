import { commentBox } from '../markup/fields.js';
import { postAddress } from '../markup/paging.js';
import { plainText } from '../markup/parts.js';
import { failureOf, type Answer } from '../sources/http.js';
import { readPage } from '../sources/page.js';
import type { ListContext } from '../sources/source.js';
import { refusal, type Outcome } from './outcome.js';
import type { Submission } from './send.js';

const ERROR = '[role=alert],.error,.errors,.errorlist,.alert-danger,.is-error';

/** An error that the answer shows and this page does not. */
function newError(page: Document): string | undefined {
  const shown = new Set(
    [...document.querySelectorAll(`:is(${ERROR}):not(.comment-notice)`)].map((error) =>
      plainText(error.cloneNode(true) as Element),
    ),
  );
  const errors = page.querySelectorAll(
    `:is(${ERROR}):not([hidden],noscript *,[id^=comment-]:is(li,[class*=depth-]) *)`,
  );
  return [...errors].map(plainText).find((text) => text && !shown.has(text));
}

/** Reads any answer to a post. Messages come in the site's language, so only structure and status count. */
export async function readAnswer(
  answer: Answer,
  submission: Submission,
  context: ListContext,
): Promise<Outcome> {
  const { ok, status, redirected, url, text, headers } = answer;
  const id = headers.get('x-comment-id');
  if (!id && text.trim() && !/^\s*<(!doctype|html)/i.test(text) && (!redirected || /^\s*{/.test(text))) {
    const outcome = await (await import('./data-answer.js')).readDataAnswer(answer, submission, context);
    if (outcome) return outcome;
  }
  const batch = readPage(answer, context);
  const { document: page, form, list } = batch.page;

  if (redirected) {
    const redirectTo = submission.data.get('redirect_to');
    const expected = [
      location.href,
      typeof redirectTo === 'string' ? new URL(redirectTo, url).href : location.href,
    ];
    // A redirect to a log-in or challenge page is no acceptance.
    if (list || form || expected.map(postAddress).includes(postAddress(url))) {
      const heldId = new URL(url).searchParams.get('unapproved') ?? undefined;
      const error = ok && newError(page);
      if (error) return { kind: 'unknown', reason: new Error(error), batch };
      if (!form || !commentBox(form)?.value.trim())
        return { kind: 'accepted', batch, id: heldId, held: !!heldId };
    }
  }

  if (id && ok) return { kind: 'accepted', id, batch: { ...batch, partial: true } };
  const died = plainText(page.querySelector('.wp-die-message') ?? page.querySelector('#error-page'));
  if (died) return refusal(new Error(died), status);
  const error = newError(page);
  if (error && !ok) return refusal(new Error(error), status);
  const failure = failureOf(answer);
  const isPlain = status >= 400 && status < 500 && !form && failure.code === 'status' && text.length < 2000;
  const plain = isPlain && plainText(page.body);
  if (plain) return refusal(new Error(plain), status);
  return { kind: 'unknown', reason: error ? new Error(error) : failure, batch };
}
