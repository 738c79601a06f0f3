// What the WordPress plugin prints on each comment and in the form. docs/wordpress.md describes it.
import type { Dialect } from '../../markup/dialect.js';
import { partOf } from '../../markup/reading/parts.js';
import type { Tally } from '../../thread/comment.js';

const MARKED = '[class*=comment-ticket-]';
const NAME_LENGTH = 10;
const PULSE_MARK = /\bcomment-pulse-(\w+)-(\d+)-(\d+)/;

type Holder = Parameters<typeof partOf>[0];

/** The name of a post's pulse, and its revisions when the page was rendered. */
export interface PulseMark {
  name: string;
  revision: number;
  likesRevision: number;
}

/** A theme may give the comment's classes to an element inside its item. */
function markedPartOf(item: Holder | undefined, { text }: Dialect): Element | undefined {
  if (!item || item.element.matches(MARKED)) return item?.element;
  return partOf(item, `${MARKED}:not(:is(${text}) *)`);
}

function markOf(item: Holder | undefined, dialect: Dialect, pattern: RegExp): RegExpExecArray | null {
  return pattern.exec(markedPartOf(item, dialect)?.className ?? '');
}

export function ticketOfItem(item: Holder | undefined, dialect: Dialect): string | undefined {
  return markOf(item, dialect, /\bcomment-ticket-(\w+)/)?.[1];
}

/** The hash of a held comment's text, as a moderator's page shows it. */
export function digestOfItem(item: Holder | undefined, dialect: Dialect): string | undefined {
  return markOf(item, dialect, /\bcomment-digest-(\w+)/)?.[1];
}

export function ticketOfForm(form: Element | undefined): string | undefined {
  return form?.querySelector<HTMLElement>('[data-comment-ticket]')?.dataset.commentTicket;
}

/** A comment's name in the pulse: the start of its ticket. */
export function nameInPulse(item: Holder, dialect: Dialect): string | undefined {
  return ticketOfItem(item, dialect)?.slice(0, NAME_LENGTH);
}

export function tallyOf(item: Holder, dialect: Dialect): Tally | undefined {
  const [mark, count, own] = markOf(item, dialect, /\bcomment-tally-(?:none|(\d+)(?:-(yes|no))?)/) ?? [];
  if (!mark) return undefined;
  return count ? { count: Number(count), liked: own ? own === 'yes' : undefined } : {};
}

function pulseMarkIn(element: Element | null | undefined): PulseMark | undefined {
  const [, name, revision, likesRevision] = PULSE_MARK.exec(element?.className ?? '') ?? [];
  return name ? { name, revision: Number(revision), likesRevision: Number(likesRevision) } : undefined;
}

export function pulseMarkOfItem(item: Holder | undefined, dialect: Dialect): PulseMark | undefined {
  return pulseMarkIn(markedPartOf(item, dialect));
}

export function pulseMarkOfForm(form: Element | undefined): PulseMark | undefined {
  return pulseMarkIn(form?.querySelector('input[class^=comment-pulse-]'));
}

export function pulseMarkOfList(list: Element | undefined): PulseMark | undefined {
  return pulseMarkIn(list?.querySelector('[class*=comment-pulse-]'));
}
