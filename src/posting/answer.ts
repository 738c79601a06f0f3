import { commentBox } from '../markup/fields.js';
import { postAddress } from '../markup/paging.js';
import { withoutUnchanged } from '../markup/unchanged.js';
import { failureOf, type Answer } from '../sources/http.js';
import { readPage } from '../sources/page.js';
import { receiptIn } from '../sources/short-answers.js';
import type { ListContext } from '../sources/source.js';
import type { Outcome } from './outcome.js';
import type { Submission } from './send.js';

export const ERROR = ':is([role=alert],.error,.errors,.errorlist,.alert-danger,.is-error)';

/** Reads any answer to a post. Messages come in the site's language, so only structure and status count. */
export async function readAnswer(
  answer: Answer,
  submission: Submission,
  context: ListContext,
): Promise<Outcome> {
  const { ok, redirected, url, text } = answer;
  // Rarer answers have readers that load on demand. Without its reader, an answer says only what its status does.
  const unread = (): never => {
    throw failureOf(answer);
  };
  if (text.trim() && !/^\s*<(!doctype|html)/i.test(text) && (!redirected || /^\s*{/.test(text))) {
    const outcome = await (
      await import('./data-answer.js').catch(unread)
    ).readDataAnswer(answer, submission, context);
    if (outcome) return outcome;
  }

  const batch = readPage(
    { ...answer, text: withoutUnchanged(text, context.items(), context.strays) },
    context,
  );
  const receipt = receiptIn(url);
  if (receipt) return { kind: 'accepted', ...receipt, batch };
  const { document: page, form, list } = batch.page;
  const errors = (): Promise<typeof import('./error-page.js')> => import('./error-page.js').catch(unread);
  const asked = new URL(`${submission.data.get('redirect_to') ?? location.href}`, url).href;
  // A redirect to a log-in or challenge page is no acceptance, and neither is one back to a filled-in form.
  const isDiscussion = list ?? form ?? [location.href, asked].map(postAddress).includes(postAddress(url));
  if (!redirected || !isDiscussion || (form && commentBox(form)?.value.trim()))
    return (await errors()).readErrorPage(answer, batch);

  const reason = ok && page.querySelector(ERROR) && (await errors()).newError(page);
  const heldId = new URL(url).searchParams.get('unapproved') ?? undefined;
  return reason
    ? { kind: 'unknown', reason, batch }
    : { kind: 'accepted', batch, id: heldId, held: !!heldId };
}
