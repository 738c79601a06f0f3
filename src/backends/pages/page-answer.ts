// Reads a page that answers a post. Messages come in the site's language, so only structure and status count.
import { anyServer as dialect } from '../../dialects/any-server.js';
import { REDIRECT_FIELDS, redirectsOnlyIfStored } from '../../dialects/wordpress/form.js';
import { postAddress } from '../../dialects/wordpress/pages.js';
import type { PageBatch } from '../../markup/reading/batch.js';
import { findText, letters } from '../../markup/reading/likeness.js';
import { plainText } from '../../markup/reading/plain-text.js';
import { markedWords, unmarkedWords } from '../../markup/reading/server-words.js';
import { ancestorsOf } from '../../render/dom.js';
import { refusal, type Outcome, type Submission } from '../adapter.js';
import { Failure } from '../failure.js';
import { failureOf, type Answer } from '../http/request.js';
import { receiptIn } from '../wordpress/short-answers.js';
import type { PageReader } from './page-reader.js';

/** The parameters with which servers name a comment that they have just stored. */
const ID_PARAMETER = /[?&](?:c|cid|comment_?id)=(\d+)(?:&|$)/i;

const BAD_REQUEST = 400;

/** The form that a server sends back with the reader's text in it, as it has stored nothing. */
function returnedForm(page: Document, typed: string): HTMLFormElement | undefined {
  const start = letters(typed).slice(0, 20);
  const box = [...page.querySelectorAll('textarea')].find(
    ({ value }) => value.trim() && letters(value).startsWith(start),
  );
  return (typed.trim() && box?.form) || undefined;
}

/** The reader's text as the server would show it, with the comment around it if there is one. */
function previewIn(page: Document, typed: string): Element | undefined {
  const text = findText(page, typed);
  const around = text ? [text, ...ancestorsOf(text)].filter((block) => !block.querySelector('form')) : [];
  return around.find((block) => block.matches('blockquote,.comment,[class*=preview],[id*=preview]')) ?? text;
}

function readReturnedForm(
  { status }: Answer,
  { text }: Submission,
  page: Document,
  form: HTMLFormElement,
): Outcome {
  const errors = markedWords(page, dialect.error, dialect);
  const element = errors ? undefined : previewIn(page, text);
  if (element) return { kind: 'preview', element };
  const words = errors || unmarkedWords(page, dialect);
  const field = form.querySelector(`[aria-invalid=true],:is(${dialect.error}) [name]`)?.getAttribute('name');
  return {
    kind: 'refused',
    reason: words ? new Error(words) : new Failure('rejected'),
    status,
    field: field ?? undefined,
  };
}

function leadsBackToDiscussion({ page: { url, list, form } }: PageBatch, { data }: Submission): boolean {
  const asked = REDIRECT_FIELDS.map((name) => new URL(String(data.get(name) ?? location.href), url).href);
  return !!list || !!form || [location.href, ...asked].map(postAddress).includes(postAddress(url));
}

function readRedirectBack({ ok, url }: Answer, { data }: Submission, batch: PageBatch): Outcome {
  const page = batch.page.document;
  const error = ok && markedWords(page, dialect.error, dialect);
  if (error) return { kind: 'unknown', reason: new Error(error), batch };
  const id = ID_PARAMETER.exec(url)?.[1];
  const words = markedWords(page, dialect.notice, dialect);
  if (id || words || redirectsOnlyIfStored(data)) return { kind: 'accepted', batch, id, words };
  // Other servers also lead back after a refusal, some of them without a word.
  const said = unmarkedWords(page, dialect);
  return { kind: 'accepted', batch, doubt: said ? new Error(said) : new Failure('unreadable') };
}

/** A page that only has something to say: an error, or thanks. */
function readMessagePage(answer: Answer, batch: PageBatch): Outcome {
  const { ok, status, redirected, url } = answer;
  const page = batch.page.document;
  const stated = plainText(page.querySelector(dialect.errorPageMessage));
  if (stated) return refusal(new Error(stated), status);

  const error = markedWords(page, dialect.error, dialect);
  if (error)
    return ok ? { kind: 'unknown', reason: new Error(error), batch } : refusal(new Error(error), status);
  const failure = failureOf(answer);
  // A gateway, a firewall and a log-in page have nothing to say about the comment.
  const isInTheWay =
    status > 500 || failure.code === 'blocked' || !!page.querySelector('#loginform,main [type=password]');
  const words = isInTheWay ? '' : markedWords(page, dialect.notice, dialect) || unmarkedWords(page, dialect);
  if (!words)
    return status === BAD_REQUEST ? refusal(failure, status) : { kind: 'unknown', reason: failure, batch };
  if (!ok) return refusal(new Error(words), status);
  const id = redirected ? ID_PARAMETER.exec(url)?.[1] : undefined;
  return id
    ? { kind: 'accepted', id, words }
    : { kind: 'unknown', reason: new Error(words), batch, mayBeThanks: true };
}

export async function readPageAnswer(
  answer: Answer,
  submission: Submission,
  pages: PageReader,
): Promise<Outcome> {
  const batch = await pages.read(answer, true);
  const receipt = receiptIn(answer.url);
  if (receipt) {
    const isMessagePage = !leadsBackToDiscussion(batch, submission);
    const words = isMessagePage && answer.ok ? unmarkedWords(batch.page.document, dialect) : undefined;
    return { kind: 'accepted', ...receipt, words, batch: isMessagePage ? undefined : batch };
  }
  const returned = returnedForm(batch.page.document, submission.text);
  if (returned) {
    pages.noteForm(returned);
    return readReturnedForm(answer, submission, batch.page.document, returned);
  }
  const isBack = answer.redirected && leadsBackToDiscussion(batch, submission);
  return isBack ? readRedirectBack(answer, submission, batch) : readMessagePage(answer, batch);
}
