// Reads a comment's date from the markup.
import { daysAround, parseTime } from '../../support/time.js';
import type { Dated } from '../../thread/order.js';
import type { Item } from './items.js';

const STATED = '[class*=comment-time-]';
const YEAR = /\b(?:19|20)\d\d\b/;
/** A number that may be a day: short, and no part of a time of day. */
const DAY = /(?<![\d:])\d\d?(?![\d:])/g;

/** Whether a text has the day of `date` in some time zone, and no other year. */
export function namesDay(text: string, date: number): boolean {
  const year = Number(YEAR.exec(text)?.[0]);
  const numbers = text.match(DAY)?.map(Number) ?? [];
  return daysAround(date).some((day) => {
    const hasDay = numbers.length > 0 ? numbers.includes(day.getUTCDate()) : !!year;
    return hasDay && (!year || year === day.getUTCFullYear());
  });
}

/** `NaN` if there is no machine-readable date, or the text shows it to be hard-coded in the theme. */
export function readTime(time: HTMLTimeElement | null): number {
  const date = parseTime(time?.dateTime ?? '');
  const text = time?.textContent ?? '';
  return YEAR.test(text) && !namesDay(text, date) ? NaN : date;
}

/** Whether a sibling comment has the same `datetime` with another text. For texts that have no year to check. */
function isConstant(time: HTMLTimeElement, { previousElementSibling, nextElementSibling }: Element): boolean {
  if (YEAR.test(time.textContent) || time.hasAttribute('data-relative')) return false;
  return [previousElementSibling, nextElementSibling].some((neighbour) => {
    const other = neighbour?.querySelector<HTMLTimeElement>('time:not([data-relative])');
    return other?.dateTime === time.dateTime && other.textContent.trim() !== time.textContent.trim();
  });
}

/** The time that the WordPress plugin states, or `NaN`. A theme may give its class to an element inside the item. */
export function statedTimeOf(comment: Element): number {
  const holder = comment.matches(STATED) ? comment : comment.querySelector(STATED);
  return Number(/\bcomment-time-(\d+)/.exec(holder?.getAttribute('class') ?? '')?.[1]) * 1000;
}

/** The time that the plugin or our own rendering has put on a comment, or `NaN`. */
export function givenTimeOf(comment: Element): number {
  return Number(comment.getAttribute('data-date')) || statedTimeOf(comment);
}

export function dateOf(comment: Element): number {
  const given = givenTimeOf(comment);
  if (given) return given;
  const time = comment.querySelector('time');
  return time && !isConstant(time, comment) ? readTime(time) : NaN;
}

export function ageOf({ id, element }: Item): Dated {
  return { id, date: dateOf(element) };
}
