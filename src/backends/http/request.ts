import { connectionFault, Failure } from '../failure.js';
import { MAX_MEGABYTES } from '../limits.js';
import { TIMEOUT_MS } from './prefetch.js';

/** A complete response, with its body decoded. */
export interface HttpResponse extends Pick<Response, 'ok' | 'status' | 'url' | 'redirected' | 'headers'> {
  text: string;
}

/** The `Accept` header of a browser's navigation. */
export const ACCEPT_HTML = { Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };

const LONGEST_CHALLENGE = 50_000;

/** For each origin, the time that its `Retry-After` header names. */
const retryTimes = new Map<string, number>();

export function retryTimeOf(url: string): number {
  return retryTimes.get(new URL(url, document.baseURI).origin) ?? 0;
}

function noteRetryTime(url: string, headers: Headers): void {
  const header = headers.get('retry-after') ?? '';
  const time = /^\d+$/.test(header) ? Date.now() + Number(header) * 1000 : Date.parse(header);
  retryTimes.set(new URL(url).origin, time || 0);
}

/** Rejects with a `Failure` unless a complete response, of any status, arrives in time. */
export async function request(
  url: string,
  init: RequestInit & { prefetched?: Promise<Response> } = {},
  timeout = TIMEOUT_MS,
): Promise<HttpResponse> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, timeout);
  init.signal?.addEventListener('abort', abort);
  try {
    init.signal?.throwIfAborted();
    const response = await (init.prefetched ?? fetch(url, { ...init, signal: controller.signal }));
    const { ok, status, redirected, headers } = response;
    if (!ok) noteRetryTime(url, headers);
    const bytes = await readLimited(response);
    return { ok, status, redirected, headers, url: response.url || url, text: decode(bytes, headers) };
  } catch (error) {
    // Abort, to stop downloading a response that is too large.
    const wasAborted = controller.signal.aborted;
    abort();
    if (error instanceof Failure) throw error;
    throw new Failure(wasAborted ? 'timeout' : connectionFault());
  } finally {
    clearTimeout(timer);
    init.signal?.removeEventListener('abort', abort);
  }
}

function checkSize(size: number): void {
  if (size > MAX_MEGABYTES * 1e6) throw new Failure('tooLarge', { n: MAX_MEGABYTES });
}

async function readLimited({ body, headers }: Response): Promise<Uint8Array> {
  checkSize(Number(headers.get('content-length')));
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    chunks.push(read.value);
    size += read.value.length;
    checkSize(size);
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Tries a byte-order mark, then UTF-8 (other encodings are hardly ever valid UTF-8), then the declared charset. */
function decode(bytes: Uint8Array, headers: Headers): string {
  const head = String.fromCharCode(...bytes.subarray(0, 2048));
  const label = /charset=["']?([\w-]+)/i.exec(`${headers.get('content-type')} ${head}`)?.[1];
  const marked = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[head.slice(0, 2)];
  const passesForUtf8 = /16|2022/.test(label ?? '');
  const attempts: [charset: string | undefined, fatal: boolean][] = [
    [marked ?? (passesForUtf8 ? label : 'utf-8'), true],
    [label ?? document.characterSet, !label],
  ];
  for (const [charset, fatal] of attempts) {
    try {
      return new TextDecoder(charset, { fatal }).decode(bytes);
    } catch {
      // The next charset may fit.
    }
  }
  throw new Failure('charset');
}

/** The `Failure` that explains an unexpected response. */
export function failureOf({ ok, status, text, headers }: HttpResponse): Failure {
  // A site's own refusal may mention its captcha, but does not have a firewall's status.
  const mayBeChallenge = text.length < LONGEST_CHALLENGE && [200, 202, 403, 429, 503].includes(status);
  // Cloudflare adds a script under `challenge-platform/scripts` to ordinary pages too.
  const isChallenge =
    mayBeChallenge &&
    /challenge-(?!platform\/scripts)|firewall|checking your browser|<title>[^<]*captcha/i.test(text);
  if (isChallenge || headers.has('cf-mitigated')) return new Failure('blocked', { status });
  if (!ok) return new Failure('status', { status });
  return new Failure(text.trim() ? 'unreadable' : 'empty', { status });
}
