import type { Answered } from '../../thread/answers.js';
import type { CommentData } from '../../thread/comment.js';
import { byPinning, type Arrival, type Arrivals } from '../../thread/tree.js';
import type { Dialect } from '../dialect.js';
import { sanitizeSite } from '../sanitize.js';
import { answeredOf } from './answered.js';
import { mainOf, threadsOf, type Item, type Items } from './items.js';
import { dateOf } from './times.js';
import { isPinned } from './states.js';

/** One comment on its way into the list, whatever it came from. */
export interface Entry extends Arrival {
  /** Creates the sanitized item, without replies. If the comment has several nodes, they share a parent fragment. */
  create(depth: number): HTMLElement;
  /** The source of the item, if it is rendered from data. */
  comment?: CommentData;
  /** The inert item in the server's response, if any. Several nodes come as copies in a wrapper. */
  original?: HTMLElement;
  /** The original item's nodes, in place in the response. */
  nodes?: HTMLElement[];
}

/** A server's page, parsed but inert. */
export interface Page {
  url: string;
  document: Document;
  list?: HTMLElement;
  form?: HTMLFormElement;
  headers?: Headers;
}

/** What pages, JSON and fragments all become before the list sees them. */
export interface Batch extends Arrivals<Entry> {
  page?: Page;
  /** Resolves with these entries plus any that shifted pages have hidden. The load is complete once those are shown. */
  check?: () => Promise<Batch>;
  /** The entries are from a page that cannot be joined to the list, nor reached from it. */
  isElsewhere?: boolean;
  /** The number of comments in the whole discussion, if the response states it. */
  total?: number;
}

export type PageBatch = Batch & { page: Page };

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
    get answered(): Answered | undefined {
      return answeredOf(item);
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
  // The sanitizer removes the `onclick` that identifies a scripted reply link.
  for (const link of copy.querySelectorAll(dialect.scriptedReplyLink))
    link.setAttribute('data-was-scripted', '');
  const safe = [...sanitizeSite(copy, dialect).children] as HTMLElement[];
  return mainOf(safe) ?? safe[0] ?? document.createElement('div');
}

export function copyWithout<Copied extends Node>(node: Copied, isLeftOut: (node: Node) => boolean): Copied {
  const copy = node.cloneNode() as Copied;
  // `childNodes` would allocate a NodeList for each node of each comment.
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!isLeftOut(child)) copy.appendChild(copyWithout(child, isLeftOut));
  }
  return copy;
}
