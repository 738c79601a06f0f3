import { siteText } from './site-texts.js';

/** Messages that may be needed before the other messages have loaded, or when those fail to load. */
export const early = {
  loadMore: 'Load more comments',
  offline: 'You are offline. Try again when you are connected.',
  missingCode: 'A part of this page could not be loaded. Reload the page.',
};

export type EarlyKey = keyof typeof early;

export function earlyText(host: Element, key: EarlyKey): string {
  return siteText(host, key) ?? early[key];
}
