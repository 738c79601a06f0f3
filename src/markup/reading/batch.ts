import type { CommentData } from '../../thread/comment.js';
import { byPinning, type Arrival, type Arrivals } from '../../thread/tree.js';
import type { Dialect } from '../dialect.js';
import { sanitizeSite } from '../sanitize.js';
import { mainOf, threadsOf, type Item, type Items } from './items.js';
import { dateOf } from './times.js';
import { isPinned } from './pins.js';

/** One comment on its way into the list, whatever it came from. */
export interface Entry extends Arrival {
  /** Makes the item, safe to insert and without its replies. One of several nodes comes in a fragment with the others. */
  create(depth: number): HTMLElement;
  /** What that is made from, where it comes as data. */
  comment?: CommentData;
  /** The item in a server's answer, where there is one. Inert. Several nodes come as copies in a wrapper. */
  original?: HTMLElement;
  /** That item's nodes, where they stand. */
  nodes?: HTMLElement[];
}

/** A server's page, parsed but inert. */
export interface Page {
  url: string;
  document: Document;
  list?: HTMLElement;
  form?: HTMLFormElement;
  /** Those that it was sent with. */
  headers?: Headers;
}

/** What pages, JSON and fragments all become before the list sees them. */
export interface Batch extends Arrivals<Entry> {
  page?: Page;
  /** Gives these with any that a shift of pages has hidden. A load is complete only once those are shown. */
  check?: () => Promise<Batch>;
  /** They are from a page that cannot be joined to the list, nor reached from it. */
  isElsewhere?: boolean;
  /** The number of comments in the whole discussion, if the answer tells. */
  total?: number;
}

export type PageBatch = Batch & { page: Page };

/** The entries for comments read from a server's markup. */
export function entriesOf(items: Items, dialect: Dialect): Entry[] {
  const pinned = new Set(byPinning(threadsOf(items), isPinned).pinned);
  return [...items.values()].map((item) => ({
    id: item.id,
    parent: item.parent,
    pinned: pinned.has(item),
    original: item.nodes.length > 1 ? wrapped(item.nodes) : item.element,
    nodes: item.nodes,
    get date(): number {
      return dateOf(item.element);
    },
    create: () => safeCopyOf(item, dialect),
  }));
}

function wrapped(nodes: HTMLElement[]): HTMLElement {
  const wrapper = (nodes[0]?.ownerDocument ?? document).createElement('div');
  wrapper.append(...nodes.map((node) => node.cloneNode(true)));
  return wrapper;
}

function safeCopyOf({ element, nodes, children }: Item, dialect: Dialect): HTMLElement {
  // The server may have put its reply form inside the item.
  const leftOut = new Set<Node>([
    ...children.flatMap((child) => child.nodes),
    ...element.querySelectorAll(dialect.formBox),
  ]);
  const copy = element.ownerDocument.createDocumentFragment();
  copy.append(
    ...nodes.map((node) => copyWithout(node, (part) => part instanceof Comment || leftOut.has(part))),
  );
  // The sanitizer removes the handler by which such a link is known.
  for (const link of copy.querySelectorAll(dialect.scriptedReplyLink))
    link.setAttribute('data-was-scripted', '');
  const safe = [...sanitizeSite(copy, dialect).children] as HTMLElement[];
  return mainOf(safe) ?? safe[0] ?? document.createElement('div');
}

/** A deep copy that lacks the nodes for which `isLeftOut` holds. */
export function copyWithout<Copied extends Node>(node: Copied, isLeftOut: (node: Node) => boolean): Copied {
  const copy = node.cloneNode() as Copied;
  // `childNodes` would make a list for each node of each comment.
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!isLeftOut(child)) copy.appendChild(copyWithout(child, isLeftOut));
  }
  return copy;
}
