// Requests short answers from the WordPress plugin, and reads its redirects. docs/wordpress.md describes the format.
import { listOf } from '../../markup/reading/items.js';
import { randomToken } from '../../support/random.js';
import { trustedIn, type ListView } from '../adapter.js';
import { withQuery } from '../http/query.js';

/** Requests the most liked threads, or the pages of given comments. The plugin responds in a header of the same name. */
export const ORDER_HEADER = 'X-Comment-Elements-Order';
const PARAMETER = 'comment-elements';
/** Keeps the header within what servers accept, however long the list is. */
const MAX_RANGES = 128;

/** Encodes ids as ranges, each with a checksum that tells the plugin whether the page has exactly its comments there. */
function rangesOf(ids: number[]): string {
  const size = Math.ceil(ids.length / MAX_RANGES);
  const sorted = ids.toSorted((a, b) => a - b);
  const ranges: string[] = [];
  for (let start = 0; start < sorted.length; start += size) {
    const range = sorted.slice(start, start + size);
    const first = Math.min(...range);
    const span = Math.max(...range) - first;
    const sum = range.reduce((total, id) => total + id - first + 1, 0);
    ranges.push([first, span, sum].map((number) => number.toString(36)).join('.'));
  }
  return ranges.join();
}

/** Headers that request a short answer from the plugin. With `onlyNew` it omits the list's comments, except the `outdated`. */
export function shortAnswerHeaders(
  list: ListView,
  onlyNew: boolean,
  outdated?: string[],
): Record<string, string> | undefined {
  if (!hasShortAnswers(list)) return undefined;
  const trusted = onlyNew ? [...trustedIn(list.model, outdated)].filter((id) => /^\d+$/.test(id)) : [];
  // The first comment needs the list's surroundings and styles, and the site's selectors may reach anywhere.
  // A tab's label has a count of its own.
  const isInTab = !!listOf(list.items())?.closest('[role=tabpanel]');
  const needsPage = list.items().size === 0 || !!list.dialect.count || !!list.pageLinks || isInTab;
  const known = rangesOf(trusted.map(Number));
  return { 'X-Comment-Elements': `${needsPage ? 'whole' : 'area'} ${known}`.trim() };
}

export function hasShortAnswers({ settings }: ListView): boolean {
  return typeof settings.shortAnswers === 'string';
}

/** Makes the URL unique, so that no cache can serve the short answer to anyone else. */
export function shortAnswerUrl(page: string): string {
  return withQuery(page, { [PARAMETER]: randomToken() });
}

/** The stored comment's id and status, which the plugin (or WordPress, for a held comment) adds to the redirect after a post. */
export function receiptIn(url: string): { id: string; held: boolean } | undefined {
  const { searchParams } = new URL(url);
  const [, id, state] = /^(\d+)_(public|held)_/.exec(searchParams.get(PARAMETER) ?? '') ?? [];
  if (id) return { id, held: state === 'held' };
  const heldId = searchParams.get('unapproved');
  return heldId ? { id: heldId, held: true } : undefined;
}
