import { Failure } from './failure.js';

/** A server's whole answer, decoded. */
export interface Answer extends Pick<Response, 'ok' | 'status' | 'url' | 'redirected' | 'headers'> {
  text: string;
}

const TIMEOUT_MS = 30_000;
const MAX_MEGABYTES = 64;

/** The last `Retry-After` of each origin, and when it came. */
export const retryAfter = new Map<string, [header: string, received: number]>();

/** Rejects with a `Failure` unless a whole answer arrives in time, whatever its status. */
export async function request(url: string, init: RequestInit = {}, timeout = TIMEOUT_MS): Promise<Answer> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, timeout);
  init.signal?.addEventListener('abort', abort);
  try {
    init.signal?.throwIfAborted();
    const response = await fetch(url, { ...init, signal: controller.signal });
    const { ok, status, redirected, headers } = response;
    if (!ok) retryAfter.set(new URL(url).origin, [headers.get('retry-after') ?? '', Date.now()]);
    const bytes = await readLimited(response);
    return { ok, status, redirected, headers, url: response.url || url, text: decode(bytes, headers) };
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(controller.signal.aborted ? 'timeout' : navigator.onLine ? 'network' : 'offline');
  } finally {
    clearTimeout(timer);
    init.signal?.removeEventListener('abort', abort);
    abort();
  }
}

async function readLimited({ body, headers }: Response): Promise<Uint8Array> {
  let size = 0;
  const chunks: Uint8Array[] = [];
  for (const reader = body?.getReader(); ;) {
    if (Math.max(size, Number(headers.get('content-length'))) > MAX_MEGABYTES * 1e6) {
      throw new Failure('tooLarge', { n: MAX_MEGABYTES });
    }
    const chunk = (await reader?.read())?.value;
    if (!chunk) break;
    chunks.push(chunk);
    size += chunk.length;
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** A byte-order mark decides. Then UTF-8, as other text is hardly ever valid in it, and then the labels. */
function decode(bytes: Uint8Array, headers: Headers): string {
  const head = String.fromCharCode(...bytes.subarray(0, 2048));
  const label = /charset=["']?([\w-]+)/i.exec(`${headers.get('content-type')} ${head}`)?.[1];
  const mark = { '\xff\xfe': 'utf-16le', '\xfe\xff': 'utf-16be' }[head.slice(0, 2)];
  try {
    return new TextDecoder(mark ?? (/16|2022/.test(label ?? '') ? label : 'utf-8'), { fatal: true }).decode(
      bytes,
    );
  } catch {
    try {
      return new TextDecoder(label ?? document.characterSet, { fatal: !label }).decode(bytes);
    } catch {
      throw new Failure('charset');
    }
  }
}

/** Names the cause of an answer that is not what was asked for. */
export function failureOf({ ok, status, text, headers }: Answer): Failure {
  const isChallenge = /challenge|captcha|firewall|checking your browser/i.test(text) && text.length < 50_000;
  if (isChallenge || headers.has('cf-mitigated')) return new Failure('blocked', { status });
  return new Failure(ok ? (text.trim() ? 'unreadable' : 'empty') : 'status', { status });
}

export function cacheBuster(): { fresh: string } {
  return { fresh: Math.random().toString(36).slice(2) };
}

export function withParameter(address: string, name: string, value: string): string {
  const url = new URL(address);
  url.searchParams.set(name, value);
  return url.href;
}

/** An address that no page cache has seen. */
export function pastCache(address: string): string {
  return withParameter(address, 'fresh', cacheBuster().fresh);
}
