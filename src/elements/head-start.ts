// A list from data needs code, words and comments. Asked for together, they take one round trip.
import { firstRequestOf } from '../backends/wordpress/first-request.js';
import { loadData, loadPosting } from '../discussion/chunks/index.js';
import { languageOf } from '../locales/language.js';
import { loadWords } from '../locales/words.js';

const TIMEOUT_MS = 30_000;

export function giveHeadStart(): void {
  for (const list of document.querySelectorAll('comment-list')) {
    const { src, backend, loading, format, wpNonce, target } = list;
    if (!src || loading || target || list.querySelector(':not(template)')) continue;
    const language = languageOf(list);
    const url = backend || format || wpNonce ? undefined : firstRequestOf(src, list.post);
    if (url)
      list.earlyAnswer = {
        url,
        response: fetch(url, { cache: 'no-cache', signal: AbortSignal.timeout(TIMEOUT_MS) }),
      };
    // Whatever fails here is tried again, and reported, when it is needed.
    void Promise.allSettled([
      list.earlyAnswer?.response,
      loadData(),
      loadPosting(),
      loadWords(list, language),
    ]);
  }
}
