// Fetches the pages with given comments' threads, as the WordPress plugin names them. docs/wordpress.md has the format.
import type { PageBatch } from '../../markup/reading/batch.js';
import { withoutHeldComment, withPageNumber } from '../../markup/reading/page-urls.js';
import { MAX_REQUESTS, type ThreadQuery, type ThreadsResponse } from '../adapter.js';
import type { PageReader } from '../pages/page-reader.js';
import { fetchOrLast } from '../pages/page-search.js';
import { hasShortAnswers, ORDER_HEADER } from './short-answers.js';

const MAX_KEYS = 100;
/** This page's number, and then that of each key's page: 0 for none, and `x` where the server cannot say. */
const WHERE_HEADER = /^where (\d+) ([\dx.]+)$/;

function urlOfPage(pages: PageReader, { page }: PageBatch, number: number): string | undefined {
  const { previous, next } = pages.pagingOf(page) ?? {};
  const numbered = previous ?? next;
  return numbered && withPageNumber(numbered, number);
}

/** Resolves with undefined without the plugin, or if the theme builds its list in a custom way. */
export async function pagesWith(pages: PageReader, asked: ThreadQuery): Promise<ThreadsResponse | undefined> {
  const { list } = pages;
  if (!hasShortAnswers(list)) return undefined;
  const { ids, names = [], near, url: href, asReader, edited } = asked;
  /** Each key that is still unresolved, with the number of the page that the server has named for it. */
  const open = new Map<string, number | undefined>();
  for (const key of [...ids.filter((id) => /^\d+$/.test(id)), ...names.map((name) => `n${name}`)])
    open.set(key, undefined);
  const query = { ...pages.heldQuery(), ...edited?.query };
  const response = { batches: [] as PageBatch[], settled: new Set<string>() };
  const named = href?.startsWith(new URL('/', list.url).href) ? href : undefined;
  let url: string | undefined =
    named ?? pages.permalinkOf(near ?? ids[0] ?? '') ?? list.model.pages.reached.next.url;

  while (url && open.size > 0 && response.batches.length < MAX_REQUESTS) {
    // To keep the form's captcha valid, a request omits cookies, and then cannot tell what this reader may see.
    const isForReader = !!asReader || pages.captcha() !== 'inUse';
    const keys = [...open.keys()].slice(0, MAX_KEYS);
    const headers = { [ORDER_HEADER]: `where ${keys.join('.')}` };
    const options = { fresh: true, onlyNew: true, outdated: ids, isForNews: true, asReader, query, headers };
    const batch: PageBatch = await fetchOrLast(pages, withoutHeldComment(url, list.dialect), options);
    const [, here, places] = WHERE_HEADER.exec(batch.page.headers?.get(ORDER_HEADER) ?? '') ?? [];
    if (!places) break;
    response.batches.push(batch);
    for (const [index, place] of places.split('.').entries()) {
      const key = keys[index] ?? '';
      if (Number(place) > 0 && place !== here) open.set(key, Number(place));
      else if (open.delete(key) && place !== 'x' && isForReader) response.settled.add(key);
    }
    const [next] = open.values();
    if (next) url = urlOfPage(pages, batch, next);
  }
  if (response.batches.length === 0 && open.size > 0) return undefined;
  const left = [...open.keys()].map((key) => key.replace(/^n/, ''));
  return { ...response, left };
}
