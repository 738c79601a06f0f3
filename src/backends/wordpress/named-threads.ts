// Asks the WordPress plugin for the threads that hold some comments. docs/wordpress.md describes the format.
import { withoutHeldComment } from '../../dialects/wordpress/pages.js';
import type { Batch } from '../../markup/reading/batch.js';
import { MAX_REQUESTS, type ThreadQuery, type ThreadsAnswer } from '../adapter.js';
import type { PageReader } from '../pages/page-reader.js';
import { hasShortAnswers, ORDER_HEADER } from './short-answers.js';

const MAX_KEYS = 100;
/** How many of the comments that were asked about it covers. */
const ANSWER = /^threads (\d+)$/;

/** Gives nothing without the plugin, or where the theme makes its list in a way of its own. */
export async function namedThreads(
  pages: PageReader,
  asked: ThreadQuery,
): Promise<ThreadsAnswer | undefined> {
  const { list } = pages;
  if (!hasShortAnswers(list)) return undefined;
  const { ids, names = [], asReader, edited } = asked;
  const keys = [...ids.filter((id) => /^\d+$/.test(id)), ...names.map((name) => `n${name}`)];
  const query = {
    ...pages.heldQuery(),
    ...edited?.query,
  };
  // A request that spares the form's question goes without cookies, and so cannot tell what this reader is shown.
  let isFinal = true;
  const batches: Batch[] = [];
  while (keys.length > 0 && batches.length < MAX_REQUESTS) {
    isFinal &&= !!asReader || pages.challenge() !== 'inUse';
    const headers = { [ORDER_HEADER]: `threads ${keys.slice(0, MAX_KEYS).join('.')}` };
    const options = { fresh: true, isForNews: true, asReader, query, headers };
    const batch = await pages.fetch(withoutHeldComment(list.address), options);
    const covered = Number(ANSWER.exec(batch.page.headers?.get(ORDER_HEADER) ?? '')?.[1]);
    if (!(covered > 0)) return undefined;
    batches.push(batch);
    keys.splice(0, covered);
  }
  return { batches, isFinal: isFinal && keys.length === 0 };
}
