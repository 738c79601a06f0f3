import type { Batch } from '../../markup/batch.js';
import { wholeNumber } from '../../thread/options.js';
import type { ListView } from '../backend.js';
import { DataBackend, PER_PAGE, type Renderer } from '../data.js';
import { Endpoint } from './endpoint.js';
import { RestFeed } from './rest-feed.js';
import type { RestWatch } from './rest-watch.js';

/** WordPress's `/wp/v2/comments`. */
export class RestBackend extends DataBackend {
  #watch?: RestWatch;

  constructor(list: ListView, render: Renderer) {
    const { settings, signal } = list;
    const endpoint = new Endpoint(settings, signal);
    super(
      list,
      (order) => new RestFeed(endpoint, settings.post ?? '', order),
      render,
      wholeNumber(settings.perPage, PER_PAGE),
    );
  }

  async *poll(): AsyncIterable<Batch> {
    const { RestWatch } = await import('./rest-watch.js');
    const { settings, signal } = this.list;
    this.#watch ??= new RestWatch(signal, settings.src, settings.post);
    if ((await this.#watch.hasChanged()) === false) return;
    try {
      yield* this.look();
    } catch (error) {
      this.#watch.forget();
      throw error;
    }
  }
}
