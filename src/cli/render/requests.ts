// Serves the backends' requests: from the folder if it has the file, or else from the network, one at a time per host.
import { TIMEOUT_MS } from '../../backends/http/prefetch.js';
import { codeOf, messageOf } from '../report.js';
import { Host } from './host.js';
import { UNKNOWN_ORIGIN, type Site } from './site.js';

export class Requests {
  /** The folder's URL, for the page that is being rendered. */
  root = new URL(UNKNOWN_ORIGIN);
  /** Why the current page's requests have failed, which the backends' errors do not say. */
  causes: string[] = [];
  readonly #hosts = new Map<string, Host>();
  readonly #fetch = globalThis.fetch;

  constructor(
    readonly site: Site,
    readonly onWait: (host: string, seconds: number) => void,
  ) {
    globalThis.fetch = (url, init) => this.#respond(new URL(String(url), document.baseURI), init);
  }

  async #respond(url: URL, init?: RequestInit): Promise<Response> {
    const name = `${url.origin === UNKNOWN_ORIGIN ? '' : url.origin}${url.pathname}`;
    const { causes } = this;
    try {
      const response = (await this.#fromFolder(url)) ?? (await this.#fromNetwork(url, init));
      if (!response.ok) causes.push(`${name}: status ${response.status}`);
      return response;
    } catch (error) {
      const cause = error instanceof Error && error.cause ? error.cause : error;
      causes.push(`${name}: ${messageOf(cause) || String(codeOf(cause))}`);
      throw error;
    }
  }

  async #fromFolder(url: URL): Promise<Response | undefined> {
    if (!/^https?:$/.test(url.protocol)) throw new Error('only addresses on the web are read');
    if (url.origin !== this.root.origin) return undefined;
    const bytes = await this.site.read(url, this.root);
    if (bytes) return new Response(new Uint8Array(bytes));
    // A missing data file is a 404, as the published site has an older copy at best. The site's APIs need the network.
    const isApi = url.origin !== UNKNOWN_ORIGIN && !/\.(json|jsonl|ndjson)$/.test(url.pathname);
    return isApi ? undefined : new Response('', { status: 404 });
  }

  #fromNetwork(url: URL, init?: RequestInit): Promise<Response> {
    const host = this.#hosts.get(url.host) ?? new Host((seconds) => this.onWait(url.host, seconds));
    this.#hosts.set(url.host, host);
    // Waline and Isso can be set to respond only to their own site.
    const from =
      this.root.origin === UNKNOWN_ORIGIN ? {} : { Origin: this.root.origin, Referer: this.root.href };
    const headers = new Headers(init?.headers);
    for (const [name, value] of Object.entries(from)) headers.set(name, value);
    // A new timeout, as the caller's has been running while the request was queued.
    return host.ask(() => this.#fetch(url, { ...init, headers, signal: AbortSignal.timeout(TIMEOUT_MS) }));
  }
}
