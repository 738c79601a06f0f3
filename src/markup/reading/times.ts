// When a comment in a page was written.
import { parseTime } from '../../support/time.js';
import { ORDER_SAMPLE, orderOf, type Dated, type Order } from '../../thread/order.js';
import type { Item } from './items.js';

const STATED = '[class*=comment-time-]';

/** `NaN` where the markup has no date for programs. */
export function readTime(time: HTMLTimeElement | null): number {
  return parseTime(time?.dateTime ?? '');
}

/** The time that the WordPress plugin states, or `NaN`. A theme may give its class to an element inside the item. */
export function statedTimeOf(comment: Element): number {
  const holder = comment.matches(STATED) ? comment : comment.querySelector(STATED);
  return Number(/\bcomment-time-(\d+)/.exec(holder?.getAttribute('class') ?? '')?.[1]) * 1000;
}

export function dateOf(comment: Element): number {
  // A site's template for comments from data may have no <time>.
  const given = Number(comment.getAttribute('data-date')) || statedTimeOf(comment);
  return given || readTime(comment.querySelector('time'));
}

export function ageOf({ id, element }: Item): Dated {
  return { id, date: dateOf(element) };
}

export function orderOfItems(siblings: Item[]): Order | undefined {
  return orderOf(siblings.slice(0, ORDER_SAMPLE).map(ageOf));
}
