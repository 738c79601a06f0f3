// Where the WordPress plugin prints its tickets.
import type { Dialect } from '../../markup/dialect.js';
import type { Item } from '../../markup/reading/items.js';
import { partOf } from '../../markup/reading/parts.js';

const MARKED = '[class*=comment-ticket-]';

/** A theme may give the comment's classes to an element inside its item. */
export function ticketOfItem(item: Item | undefined, { text }: Dialect): string | undefined {
  if (!item) return undefined;
  const marked = item.element.matches(MARKED) ? item.element : partOf(item, `${MARKED}:not(:is(${text}) *)`);
  return /\bcomment-ticket-(\w+)/.exec(marked?.className ?? '')?.[1];
}

export function ticketOfForm(form: Element | undefined): string | undefined {
  return form?.querySelector<HTMLElement>('[data-comment-ticket]')?.dataset.commentTicket;
}
