// Guards against a server that ignores its paging parameters.
import { Failure } from './failure.js';

/** New comments can push known ones onto the next page, so one response with nothing new proves nothing. */
const MAX_RESPONSES_WITHOUT_NEWS = 3;

/** Ends a loop of requests by throwing once they stop bringing new comments. */
export class StallGuard {
  #withoutNews = 0;

  note(hasNews: boolean): void {
    this.#withoutNews = hasNews ? 0 : this.#withoutNews + 1;
    if (this.#withoutNews < MAX_RESPONSES_WITHOUT_NEWS) return;
    this.#withoutNews = 0;
    throw new Failure('nothingNew');
  }
}

/** Whether the responses for two different pages have exactly the same comments. */
export function isRepeat(a: readonly { id: string }[], b: readonly { id: string }[] = []): boolean {
  return a.length > 0 && a.length === b.length && a.every(({ id }, place) => id === b[place]?.id);
}
