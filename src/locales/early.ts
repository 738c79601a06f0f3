import { siteText } from './site-texts.js';

/** The messages that may be needed before the others have loaded, or because they could not be. */
export const early = {
  loadMore: 'Load more comments',
  offline: 'You are offline. Try again when you are connected.',
  missingCode: 'A part of this page could not be loaded. Reload the page.',
};

export type EarlyKey = keyof typeof early;

export function earlyText(host: Element, key: EarlyKey): string {
  return siteText(host, key) ?? early[key];
}
