// Tells when a response may not be the comment server's. No vendor is known by name: only status and structure count.
import { anyServer as dialect } from '../dialects/any-server.js';
import { parse } from '../markup/sanitize.js';
import type { Outcome, PostOutcome } from './adapter.js';
import { Failure } from './failure.js';
import { failureOf, type HttpResponse } from './http/request.js';

/** The statuses with which applications refuse a comment. */
const REFUSALS = [400, 409, 410, 413, 422, 500];
const GATEWAY_ERRORS = [502, 504];

/** A page that leads nowhere and makes the request again is a challenge: after storing, that would post twice. */
function repeatsRequest(page: Document): boolean {
  const repeats = [...page.scripts].some(
    ({ text }) => /\.(reload|submit)\(/.test(text) && !/\b(opener|parent)\b/.test(text),
  );
  return repeats && !page.querySelector('a[href]:not([href*="//"]),nav');
}

/** Adds to the `outcome` of a form's post whether the browser might do better. A server that `hasErrorPages` has a page of its own for each refusal. */
export function withInterference(
  outcome: Outcome,
  response: HttpResponse,
  hasErrorPages: boolean,
): PostOutcome {
  if (outcome.kind === 'preview' || (outcome.kind === 'accepted' && !outcome.isUnconfirmed)) return outcome;
  const { ok, status, redirected, text } = response;
  const page = parse(text);
  const reason = outcome.kind === 'accepted' ? undefined : outcome.reason;
  const hasForm = !!page.querySelector('textarea:not([name*=captcha])');
  if (page.querySelector(dialect.errorPageMessage) ?? (hasForm && !(reason instanceof Failure)))
    return outcome;
  if (outcome.kind === 'refused' && (ok || hasForm)) return outcome;

  if (!redirected && !hasForm && repeatsRequest(page)) {
    const blocked = new Failure('blocked', { status });
    // Thanks may look the same, but never have the status of an error.
    return { kind: 'unknown', reason: blocked, interference: ok ? 'unexplained' : 'blocked' };
  }
  const mayBeServers = REFUSALS.includes(status) && !(hasErrorPages && page.querySelector('title'));
  if (mayBeServers || GATEWAY_ERRORS.includes(status)) return { ...outcome, interference: 'suspected' };
  // After a redirect, the comment may be stored and only the next page blocked.
  const isTurnedAway = !ok && !redirected && (status < 500 || failureOf(response).code === 'blocked');
  return { ...outcome, interference: isTurnedAway ? 'blocked' : 'unexplained' };
}
