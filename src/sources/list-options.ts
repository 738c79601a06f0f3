import type { Order } from '../thread/order.js';

/** Far beyond WordPress's 10, and well within what browsers can nest. */
const MAX_DEPTH = 100;

/** A whole number from an attribute, or `fallback` where it is missing or makes no sense. */
export function numberOption(host: Element, name: string, fallback: number, least = 1): number {
  const value = parseInt(host.getAttribute(name) ?? '');
  return value >= least ? value : fallback;
}

export function maxDepthOf(host: Element): number {
  return Math.min(numberOption(host, 'max-depth', 10), MAX_DEPTH);
}

export function listStyleOf(host: Element): 'ol' | 'ul' | 'div' {
  const style = host.getAttribute('list-style')?.trim().toLowerCase();
  return style === 'ul' || style === 'div' ? style : 'ol';
}

/** The end that loading starts from: the top of the list, unless `first-page` says otherwise. */
export function loadingOrder(host: Element, shown: Order): Order {
  const first = host.getAttribute('first-page')?.trim();
  return first === 'newest' ? 'desc' : first === 'oldest' ? 'asc' : shown;
}

export function isWantedType(host: Element, type: string): boolean {
  const wanted = host.getAttribute('type')?.trim() || 'all';
  return wanted === 'all' || wanted === type || (wanted === 'pings' && /^(ping|track)back$/.test(type));
}
