// Guards against a server that ignores its paging parameters.
import { Failure } from './failure.js';

/** Others' posts can move known comments onto the next page, so one answer without news proves nothing. */
const MAX_RESPONSES_WITHOUT_NEWS = 3;

/** Ends a loop of requests that gets nowhere. */
export class StallGuard {
  #withoutNews = 0;

  note(hasNews: boolean): void {
    this.#withoutNews = hasNews ? 0 : this.#withoutNews + 1;
    if (this.#withoutNews < MAX_RESPONSES_WITHOUT_NEWS) return;
    this.#withoutNews = 0;
    throw new Failure('nothingNew');
  }
}

/** Whether two answers, for different pages, have the very same comments. */
export function isRepeat(a: readonly { id: string }[], b: readonly { id: string }[] = []): boolean {
  return a.length > 0 && a.length === b.length && a.every(({ id }, place) => id === b[place]?.id);
}
