import { request, type Answer } from '../sources/http.js';

/** What the browser would have sent, and where. */
export interface Submission {
  url: string;
  data: FormData;
  enctype: string;
  /** The id of the comment that it answers, or an empty string. */
  parent: string;
  charset?: string;
  init?: RequestInit;
}

const UPLOAD_TIMEOUT_MS = 300_000;

/** Names and values as a form sends them without multipart: files by name, and line breaks as CRLF. */
export function textPairs(data: FormData): [string, string][] {
  return [...data].map(([name, value]) => [
    name,
    (typeof value === 'string' ? value : value.name).replace(/\r\n?|\n/g, '\r\n'),
  ]);
}

export async function send({ url, data, enctype, charset = 'utf-8', init }: Submission): Promise<Answer> {
  const multipart = /multipart/i.test(enctype);
  let body: BodyInit = multipart ? data : new URLSearchParams(textPairs(data));
  if (!/^utf/i.test(charset))
    body = (await import('./legacy-charset.js')).encodeForm(data, charset, multipart);
  const hasUpload = multipart && [...data.values()].some((value) => typeof value !== 'string' && value.size);
  // Same-origin mode keeps a redirect from carrying the form's tokens to another site.
  const mode = new URL(url).origin === location.origin ? 'same-origin' : 'cors';
  return request(url, { method: 'POST', body, mode, ...init }, hasUpload ? UPLOAD_TIMEOUT_MS : undefined);
}
