// What the widget and the WordPress plugin tell each other. docs/wordpress.md describes the format.
import { listOf } from '../../markup/reading/items.js';
import { randomToken } from '../../support/random.js';
import { trustedIn, type ListView } from '../adapter.js';
import { withQuery } from '../http/query.js';

/** Asks for the most liked threads, or where some comments are. It comes back with the plugin's answer. */
export const ORDER_HEADER = 'X-Comment-Elements-Order';
const PARAMETER = 'comment-elements';
/** Keeps the header within what servers accept, however long the list is. */
const MAX_RANGES = 128;

/** Ids as ranges, each with a sum that tells the plugin whether the page has the very same comments there. */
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

/** Asks the plugin, where it is installed, for the comments area. With `onlyNew` it skips what the list has, but for the `outdated`. */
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

/** Nobody else asks for this address, so no cache can pass the answer on. */
export function shortAnswerUrl(page: string): string {
  return withQuery(page, { [PARAMETER]: randomToken() });
}

/** What the plugin, or WordPress for a held comment, has added to the redirect after a post. */
export function receiptIn(url: string): { id: string; held: boolean } | undefined {
  const { searchParams } = new URL(url);
  const [, id, state] = /^(\d+)_(public|held)_/.exec(searchParams.get(PARAMETER) ?? '') ?? [];
  if (id) return { id, held: state === 'held' };
  const heldId = searchParams.get('unapproved');
  return heldId ? { id: heldId, held: true } : undefined;
}
