// Sends a host one request at a time, waits for its rate limit, and stops asking once it seems to be down.
import { setTimeout as sleep } from 'node:timers/promises';
import { Failure } from '../../backends/failure.js';
import { endOfPause, TOO_MANY_REQUESTS } from '../../backends/http/fetch-json.js';
import { Queue } from '../../support/queue.js';

/** After this many failures in a row a host counts as down, or every page would wait for it. */
const MAX_FAILURES = 5;
/** A request is repeated for this many 429s in a row. */
const MAX_REPEATS = 5;
/** How long a host may keep refusing. Mastodon's limit lasts five minutes. */
const PATIENCE_MS = 6 * 60_000;
const SHORTEST_PAUSE_MS = 1000;

/** A series of 429s. */
interface RateLimit {
  since: number;
  until: number;
  refusals: number;
}

function refusal(reason: string): Failure {
  const cause = new Error(`status ${TOO_MANY_REQUESTS}, ${reason}`);
  return Object.assign(new Failure('status', { status: TOO_MANY_REQUESTS }), { cause });
}

export class Host {
  readonly #queue = new Queue();
  #failures = 0;
  #limit?: RateLimit;

  constructor(readonly onWait: (seconds: number) => void) {}

  /** Never resolves with a 429, after which the backends would refuse other pages' requests by themselves. */
  ask(send: () => Promise<Response>): Promise<Response> {
    return this.#queue.run(async () => {
      for (;;) {
        await this.#waitForLimit();
        const response = await this.#sendUnlessDown(send);
        if (response.status !== TOO_MANY_REQUESTS) {
          this.#limit = undefined;
          return response;
        }
        await response.body?.cancel();
        const { refusals } = this.#noteRefusal(response.headers);
        if (refusals > MAX_REPEATS) throw refusal(`${refusals} times in a row`);
      }
    });
  }

  async #sendUnlessDown(send: () => Promise<Response>): Promise<Response> {
    if (this.#failures >= MAX_FAILURES)
      throw new Error(`not asked, as it has not answered ${MAX_FAILURES} times in a row`);
    this.#failures++;
    const response = await send();
    this.#failures = 0;
    return response;
  }

  #noteRefusal(headers: Headers): RateLimit {
    const { since = Date.now(), refusals = 0 } = this.#limit ?? {};
    // Without a stated time, the pause doubles for as long as a request is repeated.
    const end = endOfPause(headers, SHORTEST_PAUSE_MS * (refusals < MAX_REPEATS ? 2 ** refusals : 1));
    const until = Math.max(end, Date.now() + SHORTEST_PAUSE_MS);
    return (this.#limit = { since, until, refusals: refusals + 1 });
  }

  async #waitForLimit(): Promise<void> {
    const { since = 0, until = 0 } = this.#limit ?? {};
    const pause = until - Date.now();
    if (pause <= 0) return;
    const seconds = Math.ceil(pause / 1000);
    if (until > since + PATIENCE_MS) throw refusal(`for another ${seconds} s`);
    this.onWait(seconds);
    await sleep(pause);
  }
}
