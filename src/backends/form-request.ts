import { request, type Answer } from './http.js';
import { encodeMultipart, encodeQuery, type TextPair } from './legacy-charset.js';

export interface FormRequest {
  url: string;
  data: FormData;
  enctype: string;
  charset?: string;
  init?: RequestInit;
}

const UPLOAD_TIMEOUT_MS = 300_000;

function withCrLf(text: string): string {
  return text.replace(/\r\n?|\n/g, '\r\n');
}

function bodyOf({ data, enctype, charset = 'utf-8' }: FormRequest): BodyInit {
  const isUnicode = /^utf/i.test(charset);
  if (/multipart/i.test(enctype)) {
    if (isUnicode) return data;
    return encodeMultipart(
      [...data].map(([name, value]) => [name, value instanceof File ? value : withCrLf(value)]),
      charset,
    );
  }
  // Without multipart, a file goes by its name.
  const pairs = [...data].map(([name, value]): TextPair => [
    name,
    withCrLf(value instanceof File ? value.name : value),
  ]);
  return isUnicode ? new URLSearchParams(pairs) : encodeQuery(pairs, charset);
}

/** Sends a form as the browser would. */
export function sendForm(form: FormRequest): Promise<Answer> {
  const { url, data, init } = form;
  const hasUpload = [...data.values()].some((value) => value instanceof File && value.size > 0);
  // Same-origin mode keeps a redirect from carrying the form's tokens to another site.
  const mode = new URL(url).origin === location.origin ? 'same-origin' : 'cors';
  return request(
    url,
    { method: 'POST', body: bodyOf(form), mode, ...init },
    hasUpload ? UPLOAD_TIMEOUT_MS : undefined,
  );
}
