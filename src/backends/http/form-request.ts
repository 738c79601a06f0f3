import { legacyMultipart, legacyQuery } from '../../markup/form/legacy-charset.js';
import type { Submission } from '../adapter.js';
import { request, type HttpResponse } from './request.js';

export interface FormRequest extends Pick<Submission, 'url' | 'data' | 'enctype' | 'isLegacy'> {
  init?: RequestInit;
}

const UPLOAD_TIMEOUT_MS = 300_000;

function withCrLf(text: string): string {
  return text.replace(/\r\n?|\n/g, '\r\n');
}

function bodyOf({ data, enctype, isLegacy }: FormRequest): BodyInit {
  const entries = [...data].map(([name, value]): [string, string | File] => [
    name,
    value instanceof File ? value : withCrLf(value),
  ]);
  if (/multipart/i.test(enctype)) return isLegacy ? legacyMultipart(entries) : data;
  // Without multipart encoding, only a file's name is sent.
  const pairs = entries.map(([name, value]) => [name, value instanceof File ? value.name : value]);
  return isLegacy ? legacyQuery(pairs) : new URLSearchParams(pairs);
}

export function hasUpload(data: FormData): boolean {
  return [...data.values()].some((value) => value instanceof File && value.size > 0);
}

/** Sends a form as the browser would. */
export async function sendForm(form: FormRequest): Promise<HttpResponse> {
  const { url, data, init } = form;
  // Same-origin mode keeps a redirect from carrying the form's tokens to another site.
  const mode = new URL(url).origin === location.origin ? 'same-origin' : 'cors';
  return request(
    url,
    { method: 'POST', body: bodyOf(form), mode, ...init },
    hasUpload(data) ? UPLOAD_TIMEOUT_MS : undefined,
  );
}
