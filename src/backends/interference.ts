// Detects responses that may not come from the comment server. It goes by status and structure, not by vendor names.
import { anyServer as dialect } from '../dialects/any-server.js';
import { parse } from '../markup/sanitize.js';
import type { Outcome, PostOutcome } from './adapter.js';
import { Failure } from './failure.js';
import { failureOf, type HttpResponse } from './http/request.js';

/** The statuses with which applications refuse a comment. */
const REFUSALS = [400, 409, 410, 413, 422, 500];
const GATEWAY_ERRORS = [502, 504];

/** A page without links that repeats the request is a bot check: after a stored comment, it would post twice. */
function repeatsRequest(page: Document): boolean {
  const repeats = [...page.scripts].some(
    ({ text }) => /\.(reload|submit)\(/.test(text) && !/\b(opener|parent)\b/.test(text),
  );
  return repeats && !page.querySelector('a[href]:not([href*="//"]),nav');
}

/** Adds any sign of interference to `outcome`. `hasErrorPages`: the server sends its own error page for every refusal. */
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
    // A thank-you page may look the same, but never has an error status.
    return { kind: 'unknown', reason: blocked, interference: ok ? 'unexplained' : 'blocked' };
  }
  const mayBeServers = REFUSALS.includes(status) && !(hasErrorPages && page.querySelector('title'));
  if (mayBeServers || GATEWAY_ERRORS.includes(status)) return { ...outcome, interference: 'suspected' };
  // After a redirect, the comment may be stored and only the next page blocked.
  const isRejected = !ok && !redirected && (status < 500 || failureOf(response).code === 'blocked');
  return { ...outcome, interference: isRejected ? 'blocked' : 'unexplained' };
}
