import type { Batch } from '../../markup/reading/batch.js';
import { wholeNumber } from '../../support/setting-values.js';
import type { ListView } from '../adapter.js';
import { PER_PAGE } from '../addresses.js';
import { DataAdapter } from '../data/data-adapter.js';
import type { Renderer } from '../data/thread-entries.js';
import { Endpoint } from './endpoint.js';
import { RestCursor } from './rest-cursor.js';
import { NO_NEWS, RestWatch } from './rest-watch.js';

/** WordPress's `/wp/v2/comments`. */
export class RestAdapter extends DataAdapter {
  #watch?: RestWatch;

  constructor(list: ListView, render: Renderer) {
    const { settings, signal } = list;
    const endpoint = new Endpoint(settings, signal);
    super(
      list,
      (order) => new RestCursor(endpoint, settings.post ?? '', order),
      render,
      wholeNumber(settings.perPage, PER_PAGE),
    );
  }

  override async *poll(): AsyncIterable<Batch> {
    const { list } = this;
    this.#watch ??= new RestWatch(list, list.settings.src, list.settings.post);
    const news = await this.#watch.news();
    if (news === NO_NEWS) return;
    try {
      yield await this.newest(news ? { fresh: news } : {});
    } catch (error) {
      this.#watch.forget();
      throw error;
    }
  }
}
