import type { Batch, Page } from '../markup/batch.js';
import type { Items } from '../markup/items.js';
import type { Paging, Way } from '../markup/paging.js';
import type { CommentData } from '../thread/comment.js';
import type { Order } from '../thread/order.js';

/** The most requests that one walk through a server's pages may make. */
export const MAX_REQUESTS = 25;

/** What a source may know of the list that it feeds. */
export interface ListContext {
  /** The `<comment-list>`, for its attributes. */
  host: HTMLElement;
  signal: AbortSignal;
  items(): Items;
  /** Which end is on top. A list too short to tell learns it from `hint`. */
  order(hint?: Batch): Order;
  /** Ids of the comments that are shown ahead of their page. */
  strays: Set<string>;
  /** Renders a comment that a post was answered with. */
  render(comment: CommentData): Promise<Batch>;
  /** The form that posts to the list. */
  form(): HTMLFormElement | undefined;
  /** Selects the element that holds the server's page links, where they are not WordPress's. */
  navSelector(): string | undefined;
}

/** Where a list's comments come from. */
export interface Source {
  /** The ways in which there is more to load. */
  readonly more: Pick<Paging, Way>;
  /** `hurried` skips the check for comments that have moved to another page. */
  load(way: Way, hurried?: boolean): Promise<Batch>;
  /** Fresh looks, past any cache, at the places where a comment under `parent` with an id above `after` would be. */
  look(parent: string, after: number, page?: Page): AsyncIterable<Batch>;
  /** Starts again from the other end, and gives the first page from there. */
  restart?(order: Order): Promise<Batch>;
  /** Narrows the answer to a post to what the list should show of it. */
  fit(batch: Batch, ownId?: string): Batch;
}

/** Whether a batch holds a comment whose place in the list is known, so that the rest can be placed beside it. */
export function touchesList({ entries }: Batch, { items, strays }: ListContext): boolean {
  const shown = items();
  return entries.some(({ id }) => shown.has(id) && !strays.has(id));
}
