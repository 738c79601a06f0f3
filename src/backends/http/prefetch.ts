// Requests that are sent before the code that reads them has loaded. Each response is used once.

export const TIMEOUT_MS = 30_000;

// `prefetch.js` has a copy of this module, so the requests are kept where both find them.
const page = globalThis as Record<symbol, Map<string, Promise<Response>> | undefined>;
const prefetched = (page[Symbol.for('comment-elements-prefetched')] ??= new Map<string, Promise<Response>>());

function keyOf(url: string): string {
  return new URL(url, document.baseURI).href;
}

/** An unused response is dropped when `signal` aborts, before it can go stale. */
export function prefetch(url: string, signal: AbortSignal): void {
  try {
    const key = keyOf(url);
    if (prefetched.has(key)) return;
    const response = fetch(key, { cache: 'no-cache', signal: AbortSignal.timeout(TIMEOUT_MS) });
    // The caller of `takePrefetched` reports a failure.
    response.catch(() => undefined);
    prefetched.set(key, response);
    signal.addEventListener('abort', () => prefetched.get(key) === response && prefetched.delete(key));
  } catch {
    // Invalid URL: the real request reports it.
  }
}

export function takePrefetched(url: string): Promise<Response> | undefined {
  const key = keyOf(url);
  const response = prefetched.get(key);
  prefetched.delete(key);
  return response;
}
