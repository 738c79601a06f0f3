// Finds where a comment shows its date, and the timestamp behind it. Does not change the DOM.
import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { givenTimeOf, namesDay, readTime } from '../../markup/reading/times.js';
import { daysAround } from '../../support/time.js';
import { textBlocksOf } from '../shared/comment-text.js';

export interface PrintedDate {
  /** The `<time>`, or else the element around the text. */
  holder: HTMLElement;
  /** The first node gets the relative time, and the others are emptied. */
  texts: Text[];
  /** What the first text node has before and after the date. */
  before: string;
  after: string;
  date: number;
}

const NUMERIC_DATE = /\d[./-]\d+[./-]\d/;
const TWO_NUMBERS = /\p{Nd}\P{Nd}+\p{Nd}/u;
/** Matches up to the last number, plus a suffix for a time or day, such as "th", "pm" or "Uhr". */
const UP_TO_LAST_NUMBER = /^.*\d(?:st|nd|rd|th)?(\s?(?:[ap]\.?m\b\.?|Uhr\b|[日일分분]))?/is;

function textsIn(node: Node, skips: (element: Element) => boolean = () => false): Text[] {
  if (node instanceof Text) return node.data.trim() ? [node] : [];
  return [...node.childNodes].flatMap((child) =>
    child instanceof Element && skips(child) ? [] : textsIn(child, skips),
  );
}

function whole(holder: HTMLElement, date: number): PrintedDate[] {
  const texts = textsIn(holder);
  return date && texts.length > 0 ? [{ holder, texts, before: '', after: '', date }] : [];
}

export class PrintedDates {
  #months?: Intl.DateTimeFormat[];

  constructor(
    readonly dialect: Dialect,
    readonly language: string,
  ) {}

  /** `varies` tells whether a `datetime` differs from those of the other comments. */
  of(item: Item, varies: (time: HTMLTimeElement) => boolean): PrintedDate[] {
    const { text, authorName } = this.dialect;
    const replies = new Set<Element>(item.children.flatMap(({ nodes }) => nodes));
    // Some themes put the text's class on a wrapper too.
    const isOthers = (element: Element): boolean =>
      replies.has(element) ||
      element.matches(`form,script,style,[data-extra],${authorName}`) ||
      (element.matches(text) && !element.querySelector(text));
    const texts = item.nodes.flatMap((node) => textsIn(node, isOthers));
    const times = [...new Set(texts.flatMap(({ parentElement }) => parentElement?.closest('time') ?? []))];
    const given = givenTimeOf(item.element);
    if (given && times.length === 0) return this.#inPlainText(item, texts, given);

    return times.flatMap((time, place) => {
      if (given && place === 0) return whole(time, given);
      // A theme may hard-code `datetime`, so it takes evidence that the value is this comment's own.
      const date = readTime(time);
      const isOwn =
        !!date && ('relative' in time.dataset || this.#shows(time.textContent, date) || varies(time));
      return isOwn ? whole(time, date) : [];
    });
  }

  #inPlainText(item: Item, texts: Text[], date: number): PrintedDate[] {
    const textBlocks = textBlocksOf(item, this.dialect);
    for (const text of texts) {
      const holder = text.parentElement;
      if (!holder || textBlocks.some((block) => block.contains(text))) continue;
      const printed = this.#dateIn(text, holder, item.id, date);
      if (!printed) continue;
      const start = text.data.indexOf(printed);
      const [before, after] = [text.data.slice(0, start), text.data.slice(start + printed.length)];
      return [{ holder, texts: [text], before, after, date }];
    }
    return [];
  }

  #dateIn({ data }: Text, holder: HTMLElement, id: string, date: number): string | undefined {
    // A saved copy of the page already shows a relative time.
    const { relative } = holder.dataset;
    if (relative) return data.includes(relative) ? relative : undefined;
    // This test also works for other calendars and numeral systems.
    if (this.#isPermalink(holder, id) && TWO_NUMBERS.test(data)) return data.trim();
    if (!this.#shows(data, date)) return undefined;
    const starts = [data.search(/\d/), this.#placeOfMonth(data, date)].filter((place) => place >= 0);
    return UP_TO_LAST_NUMBER.exec(data.slice(Math.min(...starts)))?.[0];
  }

  #isPermalink(element: Element, id: string): boolean {
    return !!element.closest(`a[href$="comment-${CSS.escape(id)}"]`);
  }

  #shows(text: string, date: number): boolean {
    const hasMore = /\d{4}/.test(text) || NUMERIC_DATE.test(text) || this.#placeOfMonth(text, date) >= 0;
    return hasMore && namesDay(text, date);
  }

  #placeOfMonth(text: string, date: number): number {
    const formats = (this.#months ??= (['long', 'short'] as const).map(
      (month) => new Intl.DateTimeFormat(this.language, { month, calendar: 'gregory', timeZone: 'UTC' }),
    ));
    // The site's time zone is not known.
    const names = daysAround(date).flatMap((day) =>
      formats.map((format) => format.format(day).toLowerCase().replace('.', '')),
    );
    return names.map((name) => text.toLowerCase().indexOf(name)).find((place) => place >= 0) ?? -1;
  }
}
