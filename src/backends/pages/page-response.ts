// Reads the HTML response to a post. Messages come in the site's language, so only structure and status count.
import { anyServer as dialect } from '../../dialects/any-server.js';
import type { PageBatch } from '../../markup/reading/batch.js';
import { postUrl } from '../../markup/reading/page-urls.js';
import { plainText } from '../../markup/reading/plain-text.js';
import { scriptMessageIn } from '../../markup/reading/script-messages.js';
import { messageIn, type ServerMessage } from '../../markup/reading/server-messages.js';
import { refusal, type ListView, type Outcome, type Submission } from '../adapter.js';
import { failureOf, type HttpResponse } from '../http/request.js';
import type { PageReader } from './page-reader.js';
import { responsePassages } from './response-passages.js';
import { readReturnedForm, returnedForm } from './returned-form.js';

/** The parameters with which servers name a comment that they have just stored. */
const ID_PARAMETER = /[?&](?:c|cid|comment_?id)=(\d+)(?:&|$)/i;

/** The form fields that redirect to a page other than the comment's after posting. */
const REDIRECT_FIELDS = ['redirect_to', 'next'];

const BAD_REQUEST = 400;

/** A longer message is not a thank-you message, but unrelated content. */
const LONGEST_THANKS = 400;

async function serverMessageIn({ page }: PageBatch, list: ListView): Promise<ServerMessage> {
  const said = messageIn(await responsePassages(page.document, page.form, list), dialect, page.form);
  return said.message ? said : { message: scriptMessageIn(page.document) };
}

/** The thank-you message on the page that follows a stored comment, which may be any page of the site. */
async function thankYouIn(batch: PageBatch, list: ListView): Promise<string> {
  const { message } = await serverMessageIn(batch, list);
  return message.length > LONGEST_THANKS ? '' : message;
}

function leadsBackToDiscussion({ page: { url, list, form } }: PageBatch, { data }: Submission): boolean {
  const asked = REDIRECT_FIELDS.map((name) => new URL(String(data.get(name) ?? location.href), url).href);
  return !!list || !!form || [location.href, ...asked].map(postUrl).includes(postUrl(url));
}

/** The discussion's page, with the form emptied or gone. That suggests a stored comment. */
async function readDiscussionPage(
  response: HttpResponse,
  { data }: Submission,
  batch: PageBatch,
  { list, protocol }: PageReader,
): Promise<Outcome> {
  const { ok, redirected, url } = response;
  const id = redirected ? ID_PARAMETER.exec(url)?.[1] : undefined;
  const isStored = !!id || (redirected && protocol.redirectsOnlyIfStored(data));
  // Comparing the pages takes a while, and most posts need none of it.
  const hasMarks = !!batch.page.document.querySelector(`${dialect.error},${dialect.notice}`);
  const { message, tone } =
    ok && (hasMarks || !isStored) ? await serverMessageIn(batch, list) : { message: '' };
  if (tone === 'error') return { kind: 'unknown', reason: new Error(message), batch };
  if (isStored) {
    const isMissing = id
      ? !batch.entries.some((entry) => entry.id === id)
      : !(batch.page.list ?? batch.page.form);
    const thanks = message || (ok && isMissing ? await thankYouIn(batch, list) : '');
    return { kind: 'accepted', batch, id, message: thanks };
  }
  if (!message && protocol.redirectsOnlyIfStored(data))
    return { kind: 'unknown', reason: failureOf(response), batch };
  // Servers also show the discussion's page after a refusal, some without a message.
  return { kind: 'accepted', batch, message, isUnconfirmed: true };
}

/** Reads a page that has only a message: an error or a thank-you. */
async function readMessagePage(
  response: HttpResponse,
  { data }: Submission,
  batch: PageBatch,
  { list, protocol }: PageReader,
): Promise<Outcome> {
  const { ok, status, redirected, url } = response;
  const page = batch.page.document;
  const stated = plainText(page.querySelector(dialect.errorPageMessage));
  if (stated) return refusal(new Error(stated), status);

  const { message, tone } = await serverMessageIn(batch, list);
  const failure = failureOf(response);
  // A gateway, a firewall and a log-in page have nothing to say about the comment.
  const isIntercepted =
    status > 500 || failure.code === 'blocked' || !!page.querySelector('#loginform,main [type=password]');
  if (!message || isIntercepted)
    return status === BAD_REQUEST ? refusal(failure, status) : { kind: 'unknown', reason: failure, batch };
  const reason = new Error(message);
  // A server may store the comment, and then redirect to a page that fails.
  if (!ok) return redirected ? { kind: 'unknown', reason: failure } : refusal(reason, status);
  if (tone === 'error') return { kind: 'unknown', reason, batch };
  const id = redirected ? ID_PARAMETER.exec(url)?.[1] : undefined;
  if (id) return { kind: 'accepted', id, message };
  return protocol.redirectsOnlyIfStored(data) && !redirected
    ? { kind: 'unknown', reason, batch, mayBeThanks: true }
    : { kind: 'accepted', message, isUnconfirmed: true };
}

export async function readPageResponse(
  response: HttpResponse,
  submission: Submission,
  pages: PageReader,
): Promise<Outcome> {
  const batch = await pages.read(response, true);
  const { list, form, document: page } = batch.page;
  const receipt = pages.protocol.receiptIn(response.url);
  if (receipt) {
    const isMessagePage = !leadsBackToDiscussion(batch, submission);
    const message = response.ok && !(list ?? form) ? await thankYouIn(batch, pages.list) : undefined;
    return { kind: 'accepted', ...receipt, message, batch: isMessagePage ? undefined : batch };
  }
  const returned = returnedForm(page, submission.text);
  if (returned) {
    pages.noteForm(returned);
    return readReturnedForm(returned, batch, { ...submission, status: response.status }, pages.list);
  }
  const isDiscussion = response.redirected
    ? leadsBackToDiscussion(batch, submission)
    : response.ok && !!(list ?? form);
  return (isDiscussion ? readDiscussionPage : readMessagePage)(response, submission, batch, pages);
}
