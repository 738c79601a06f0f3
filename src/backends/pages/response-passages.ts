import { anyServer as dialect } from '../../dialects/any-server.js';
import {
  mayBeStatic,
  missingFrom,
  newPassagesIn,
  type Passage,
} from '../../markup/reading/server-messages.js';
import { parse } from '../../markup/sanitize.js';
import type { ListView } from '../adapter.js';
import { ACCEPT_HTML, request } from '../http/request.js';

/** The passages of a response that the server has printed because of the post. */
export async function responsePassages(
  page: Document,
  form: Element | undefined,
  list: ListView,
): Promise<Passage[]> {
  const passages = newPassagesIn(page, dialect, form);
  if (!form || !passages.some((passage) => mayBeStatic(passage, dialect, form))) return passages;
  // Scripts may have changed the live page, so compare with a fresh copy. Without cookies, that invalidates no token.
  const init: RequestInit = { headers: ACCEPT_HTML, credentials: 'omit', signal: list.signal };
  const printed = await request(list.url, init).catch(() => undefined);
  return printed?.ok ? missingFrom(parse(printed.text), passages, dialect) : passages;
}
