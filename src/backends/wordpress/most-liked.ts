// Requests the most liked threads from the WordPress plugin. docs/wordpress.md describes the format.
import { tallyOf } from '../../dialects/wordpress/tickets.js';
import type { Entry } from '../../markup/reading/batch.js';
import { compareAge } from '../../thread/order.js';
import { threadsIn } from '../../thread/tree.js';
import type { RankedPage } from '../adapter.js';
import type { PageReader } from '../pages/page-reader.js';
import { hasShortAnswers, ORDER_HEADER } from './short-answers.js';

function stepsBetween(ids: ReadonlySet<string>): string {
  const sorted = [...ids]
    .map(Number)
    .filter(Number.isSafeInteger)
    .sort((a, b) => a - b);
  return sorted.map((id, place) => (id - (sorted[place - 1] ?? 0)).toString(36)).join('.');
}

/** Resolves with undefined without the plugin, or if the theme builds its list in a custom way. */
export async function mostLikedPage(
  pages: PageReader,
  given: ReadonlySet<string>,
  number: number,
): Promise<RankedPage | undefined> {
  const { list } = pages;
  if (!hasShortAnswers(list)) return undefined;
  const headers = { [ORDER_HEADER]: `likes ${number} ${stepsBetween(given)}`.trim() };
  const batch = await pages.fetch(list.url, { headers, isForNews: true });
  const order = batch.page.headers?.get(ORDER_HEADER);
  if (!order) return undefined;

  const threads = threadsIn(batch.entries).map((entries) => {
    const [first] = entries as [Entry];
    const tally = first.original && tallyOf({ element: first.original, children: [] }, list.dialect);
    return { entries, first, likes: tally?.count ?? -1 };
  });
  const others = threads.filter(({ first }) => !first.pinned);
  others.sort((a, b) => b.likes - a.likes || compareAge(a.first, b.first));
  const sorted = [...threads.filter(({ first }) => first.pinned), ...others];
  return {
    batch: { ...batch, entries: sorted.flatMap(({ entries }) => entries) },
    hasMore: order.includes('more'),
  };
}
