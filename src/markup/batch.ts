import type { Dated } from '../thread/order.js';
import { dateOf, type Item, type Items } from './items.js';
import { sanitizeSite } from './sanitize.js';

/** One comment on its way into the list, whatever it came from. */
export interface Entry extends Dated {
  id: string;
  /** Empty at the top level. */
  parent: string;
  /** Makes the item, safe to insert and without its replies. */
  create(depth: number): HTMLElement;
  /** The item in a server's answer, where there is one. Inert. */
  original?: HTMLElement;
}

/** A server's page, parsed but inert. */
export interface Page {
  url: string;
  document: Document;
  list?: HTMLElement;
  form?: HTMLFormElement;
}

/** What pages, JSON and fragments all become before the list sees them. */
export interface Batch {
  /** Parents come before their replies, and siblings in the order shown. */
  entries: Entry[];
  /** The end of the list that these continue, should none of them be in it yet. */
  edge?: 'start' | 'end';
  /** Siblings may be missing between these, so each is placed by its age. */
  partial?: boolean;
  page?: Page;
  /** Fetches comments that may have slipped in just before these. Nothing waits for it. */
  catchUp?: () => Promise<Batch>;
  /** The number of comments in the whole discussion, if the answer tells. */
  total?: number;
}

export type PageBatch = Batch & { page: Page };

/** The entries of the thread that holds comment `id`. */
export function threadOf(entries: Entry[], id?: string): Entry[] {
  let thread: Entry[] = [];
  for (const entry of entries) {
    if (!entry.parent) {
      if (thread.some((member) => member.id === id)) break;
      thread = [];
    }
    thread.push(entry);
  }
  return thread;
}

/** The entries for comments read from a server's markup. */
export function entriesOf(items: Items): Entry[] {
  return [...items.values()].map((item) => ({
    id: item.id,
    parent: item.parent,
    original: item.element,
    get date(): number {
      return dateOf(item.element);
    },
    create: () => sanitizeSite(withoutReplies(item)).firstElementChild as HTMLElement,
  }));
}

function withoutReplies({ element, children }: Item): Node {
  const replies = new Set<Node>(children.map((child) => child.element));
  const copy = (node: Node): Node => {
    const clone = node.cloneNode();
    for (const child of node.childNodes) {
      // The server may have put its reply form inside the item.
      if (!replies.has(child) && !(child instanceof Comment) && (child as Element).id !== 'respond')
        clone.appendChild(copy(child));
    }
    return clone;
  };
  return copy(element);
}
