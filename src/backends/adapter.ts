import type { Dialect } from '../markup/dialect.js';
import type { Batch, Page } from '../markup/reading/batch.js';
import type { Item, Items } from '../markup/reading/items.js';
import type { CommentData } from '../thread/comment.js';
import type { ListModel } from '../thread/list-model.js';
import type { Order } from '../thread/order.js';
import type { More, Way } from '../thread/pages.js';
import { withReplies } from '../thread/tree.js';
import type { Edited } from './backend.js';
import type { Interference } from './failure.js';
import type { FormSettings, ListSettings } from './settings.js';

export type { More };

/** The model, without what changes it. */
export type ModelView = Pick<
  ListModel<Item>,
  | 'content'
  | 'nodes'
  | 'byPinning'
  | 'isPlaced'
  | 'touches'
  | 'order'
  | 'isSorted'
  | 'hasOwnOrder'
  | 'ranks'
  | 'pages'
  | 'span'
  | 'isComplete'
>;

/** What a backend may know of the list that it serves. It changes none of it. */
export interface ListView {
  readonly settings: ListSettings;
  readonly dialect: Dialect;
  /** The address of the page that the list came with. */
  readonly url: string;
  readonly language: string;
  readonly signal: AbortSignal;
  readonly model: ModelView;
  /** Selects the element that holds the server's page links, where the site has named it. */
  readonly pageLinks: string | undefined;
  /** The post's id, going by its form. */
  readonly postId: string | undefined;
  items(): Items;
  /** Which end is on top. A list too short to tell learns it from `hint`. */
  order(hint?: Batch): Order;
}

/** Where a new comment would be. */
export interface SearchHint {
  /** Empty at the top level. */
  parent: string;
  /** Its id is higher than this. */
  after: number;
  /** The page that the server has answered with. */
  page?: Pick<Page, 'url'>;
  /** The form is about to be sent, so its challenge must stay as it is. */
  sparesForm?: boolean;
}

/** What has been done to a comment at the server. */
export interface CommentChange {
  id: string;
  /** Its parent's id and those of all its replies, as the list has them. */
  parent: string;
  replies: string[];
  /** Others that have another place now. */
  moved?: string[];
  isGone?: boolean;
  edited?: Edited;
  /** That of the page which has it now, if the server has said. */
  url?: string;
}

/** Comments to ask the server about: by their ids, or by their names in the pulse. */
export interface ThreadQuery {
  ids: string[];
  names?: string[];
  /** The id of a shown comment whose page is likely to have them. */
  near?: string;
  /** The URL of that page, if the server has said. */
  url?: string;
  /** The reader has acted on one of them, so the request goes with their cookies in any case. */
  asReader?: boolean;
  edited?: Edited;
}

/** The pages with those comments' threads. */
export interface ThreadsResponse {
  batches: Batch[];
  /** The ids that the server has given its word on: if the pages lack one, this reader is not shown it. */
  settled: ReadonlySet<string>;
  /** The ids and names whose pages were not got to. */
  left: string[];
}

/** Threads, with the most liked first. */
export interface RankedPage {
  batch: Batch;
  hasMore: boolean;
}

/** What the browser would have sent, and where. */
export interface Submission {
  url: string;
  data: FormData;
  enctype: string;
  /** Whether it goes in the page's own charset, and that is not UTF-8. */
  isLegacy?: boolean;
  /** The comment as it was typed. */
  text: string;
  author: string;
  /** The id of the comment that it answers, or an empty string. */
  parent: string;
  settings: FormSettings;
}

/** What an answer to a post says, whatever form it came in. */
export type Outcome =
  /**
   * The server has the comment. It may have sent it as `comment` or within `batch`, named its `id`, and said some `words`.
   * Where it `isUnconfirmed`, that is only likely.
   */
  | {
      kind: 'accepted';
      id?: string;
      held?: boolean;
      batch?: Batch;
      comment?: CommentData;
      message?: string;
      isUnconfirmed?: boolean;
    }
  /** The server does not have it, and says why. */
  | { kind: 'refused'; reason: Error; status: number; field?: string }
  /** Nothing is stored, and `element` shows how the comment would look. It is inert. Any `words` may be a refusal. It `mayBeStored` if it stands in the list. */
  | { kind: 'preview'; element: Element; message?: string; mayBeStored?: boolean }
  /** It may or may not be stored. `batch` holds any comments that the answer showed, and `reason` may be thanks. */
  | { kind: 'unknown'; reason: Error; batch?: Batch; mayBeThanks?: boolean };

/** An outcome, with any sign that the browser's own post would fare better. */
export type PostOutcome = Outcome & { interference?: Interference };

/** A server, as a discussion sees it. No method changes anything in the page. */
export interface ServerAdapter {
  readonly more: More;
  /** The next comments in one way. With `hurried` it follows another load at once, so pages are less likely to have shifted. */
  load(way: Way, hurried?: boolean): Promise<Batch>;
  /** Fresh looks, past any cache, at the places where a new comment would be. */
  lookUp(where: SearchHint): AsyncIterable<Batch>;
  /**
   * Looks for news, at least `pause` milliseconds apart. All readers ask conditionally and for the same addresses, and go
   * past a cache only on evidence of news.
   */
  poll(pause: number): AsyncIterable<Batch>;
  /** Narrows the answer to a post to what the list should show of it. */
  fit(batch: Batch, ownId?: string): Batch;
  /** What the server now has of a comment and its replies, past any cache. */
  refetch(change: CommentChange): AsyncIterable<Batch>;

  /** Stores a comment through an API. Resolves with nothing where the form has to post to its own action. */
  send?(submission: Submission): Promise<Outcome | undefined>;
  /** Whether the server itself turns down a comment that it has already. Unset where only its form can tell. */
  readonly refusesDuplicates?: boolean;
  /** The threads that hold some comments, past any cache. Gives nothing where the server cannot be asked so. */
  threadsWith?(query: ThreadQuery): Promise<ThreadsResponse | undefined>;
  /** The loaded pages and the newest, past any cache, once the comments `ids` are known to have changed or to have replies. */
  reread?(ids: string[]): AsyncIterable<Batch>;
  /** All of the discussion at once, for a list that is rendered ahead. */
  everything?(): Promise<Batch>;
  /** Whether `restart` can be used now. Otherwise sorting loads everything first. */
  readonly canRestart?: boolean;
  /** Starts again from the end that the list's order puts on top. Gives that page, unless it is loaded and not `isReplaced`. */
  restart?(isReplaced: boolean): Promise<Batch | undefined>;
  /** The most liked threads besides those `given`, as page `number`. Gives nothing where the server has no such order. */
  mostLiked?(given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined>;
  /** The last copy of the form that the server has printed, if one has come since the last call. */
  takeForm?(): HTMLFormElement | undefined;
}

/** The most requests that one walk through a server's pages may make. */
export const MAX_REQUESTS = 25;

/** The ids of the comments that a page need not bring again. It has to bring a stray, to show where that belongs. */
export function trustedIn(model: ModelView, outdated: string[] = []): Set<string> {
  const { nodes } = model;
  const distrusted = new Set(outdated.flatMap((id) => nodes.get(id) ?? []).flatMap(withReplies));
  const isTrusted = (item: Item): boolean =>
    !distrusted.has(item) && (!!item.parent || model.isPlaced(item.id));
  return new Set([...nodes.values()].filter(isTrusted).map(({ id }) => id));
}

/** A server that fails with a message may have stored the comment first; one that objects has not. */
export function refusal(reason: Error, status: number, field?: string): Outcome {
  return status >= 500 ? { kind: 'unknown', reason } : { kind: 'refused', reason, status, field };
}

export const NO_NEWS = '';

/** Asks a server, for a few bytes, whether a discussion has changed. */
export interface ChangeCheck {
  /** Resolves with a version that all readers share, with `NO_NEWS`, or with nothing where the server cannot tell. */
  news(): Promise<string | undefined>;
  /** Has the next check report a change, as the comments for the last one could not be fetched. */
  forget(): void;
}
