import type { ListContext } from './source.js';

/** Asks the WordPress plugin, where it is installed, for the comments area alone: a `page`, or what is new since an id. */
export function shortAnswerHeaders(
  { host, items }: ListContext,
  wanted?: string,
): Record<string, string> | undefined {
  const offer = host.getAttribute('short-answers');
  // The first comment needs the whole page, for the list's surroundings and styles.
  return offer && items().size ? { 'X-Comment-Elements': offer.replace(/\d+/, wanted ?? '$&') } : undefined;
}
