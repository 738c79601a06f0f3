// Parses dates in the common human and machine formats. Without a time zone they are UTC.
import { languageOf } from '../../locales/language.js';

const LONGEST_DATE = 80;
const LATEST = Date.UTC(2200, 0);
const CLOCK =
  /(?:^|[\sT,])(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap])?(?:\.?m\.?)? ?(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?(?: \(.*\))?/i;

type Day = [year: number, month: number, day: number];

const monthNames = new Map<string, string[]>();

function monthsIn(language: string): string[] {
  const format = new Intl.DateTimeFormat(language, { month: 'long', day: 'numeric', timeZone: 'UTC' });
  const nameOf = (month: number): string =>
    format.formatToParts(Date.UTC(2024, month)).find(({ type }) => type === 'month')?.value ?? '';
  return Array.from({ length: 12 }, (_, month) => nameOf(month).toLowerCase());
}

/** From 1 to 12, for a month's name or its start, in English or the page's language. Otherwise 0. */
function monthOf(word: string): number {
  for (const language of ['en', languageOf(document.documentElement)]) {
    if (!monthNames.has(language)) monthNames.set(language, monthsIn(language));
    const index = monthNames.get(language)?.findIndex((name) => name.startsWith(word.toLowerCase())) ?? -1;
    if (index >= 0) return index + 1;
  }
  return 0;
}

function dayIn(text: string): Day | undefined {
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  const [first = 0, second = 0, third = 0] = numbers;
  // A weekday comes first, and may begin like a month.
  const named = (text.match(/\p{L}{3,}/gu) ?? []).map(monthOf).findLast(Boolean);
  if (named)
    return numbers.length === 2 ? [Math.max(first, second), named, Math.min(first, second)] : undefined;
  if (numbers.length !== 3) return undefined;
  if (first > 31) return [first, second, third];
  if (first > 12 || first === second) return [third, second, first];
  // Otherwise either number could be the month.
  return second > 12 ? [third, first, second] : undefined;
}

function fromText(text: string): number | undefined {
  const clock = CLOCK.exec(text);
  const rest = text.replace(CLOCK, ' ');
  // A time zone abbreviation is ambiguous, so a date with one is rejected.
  const day =
    clock && /^ ?[A-Z]{2,5}\b/.test(text.slice(clock.index + clock[0].length)) ? undefined : dayIn(rest);
  if (!day) return undefined;
  const [year, month, date] = day;
  const midnight = new Date(Date.UTC(year, month - 1, date));
  if (year < 1970 || midnight.getUTCMonth() !== month - 1) return undefined;

  const [, hour = 0, minute = 0, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = clock ?? [];
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return midnight.getTime() + ((hours * 60 + Number(minute) - offset) * 60 + Number(second)) * 1000;
}

/** Seconds, milliseconds, microseconds or nanoseconds: only one of them gives a date in these centuries. */
function fromUnixTime(time: number): number | undefined {
  const date = [1000, 1, 1e-3, 1e-6]
    .map((factor) => time * factor)
    .find((milliseconds) => milliseconds < LATEST);
  return date && date > Date.UTC(1973, 0) ? date : undefined;
}

/** Milliseconds since the epoch. Returns undefined for an invalid or ambiguous date. */
export function readDate(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime() || undefined;
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const text = String(value).trim();
  if (text.length > LONGEST_DATE) return undefined;
  const date = Number.isNaN(Number(text)) ? fromText(text.replace(/\s+/g, ' ')) : fromUnixTime(Number(text));
  return date && date > 0 && date < LATEST ? Math.round(date) : undefined;
}
