const DAY_MS = 86_400_000;

/** An ISO 8601 date in milliseconds, or `NaN`. Without a zone it is UTC, so that every reader gets the same time. */
export function parseTime(text: string): number {
  return Date.parse(text.replace(/^([\d-]{10})[T ]([\d:.]+)$/, '$1T$2Z'));
}

/** A time, and the same a day before and after. In any time zone, its date is the UTC date of one of these. */
export function daysAround(time: number): Date[] {
  return [time, time - DAY_MS, time + DAY_MS].map((each) => new Date(each));
}
