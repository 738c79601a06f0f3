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

/** A read-only view of the list model. */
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

/** An adapter's read-only view of the list that it serves. */
export interface ListView {
  readonly settings: ListSettings;
  readonly dialect: Dialect;
  /** The URL of the page that the list came with. */
  readonly url: string;
  readonly language: string;
  readonly signal: AbortSignal;
  readonly model: ModelView;
  /** The site's selector for the element with the server's pagination links, if it has set one. */
  readonly pageLinks: string | undefined;
  /** The post's id, read from its comment form. */
  readonly postId: string | undefined;
  items(): Items;
  /** The list's sort order. A list too short to show one takes it from `hint`. */
  order(hint?: Batch): Order;
}

/** Where to search for a new comment. */
export interface SearchHint {
  /** Empty at the top level. */
  parent: string;
  /** The new comment's id is higher than this. */
  after: number;
  /** The page that the server sent in response to the post. */
  page?: Pick<Page, 'url'>;
  /** The form is about to be sent, so the search must not invalidate its captcha. */
  keepsCaptcha?: boolean;
}

/** What has been done to a comment at the server. */
export interface CommentChange {
  id: string;
  /** The ids of the comment's parent and of all its replies, as the list has them. */
  parent: string;
  replies: string[];
  /** The ids of other comments that this change has moved. */
  moved?: string[];
  isGone?: boolean;
  edited?: Edited;
  /** The URL of the page that the comment is on now, if the server has named it. */
  url?: string;
}

/** Comments to ask the server about: by their ids, or by their names in the pulse. */
export interface ThreadQuery {
  ids: string[];
  names?: string[];
  /** The id of a shown comment that is probably on the same page as the wanted ones. */
  near?: string;
  /** The URL of the page with the wanted comments, if the server has named it. */
  url?: string;
  /** The reader has acted on one of the comments, so the request always sends their cookies. */
  asReader?: boolean;
  edited?: Edited;
}

/** The pages with the threads that a `ThreadQuery` asks for. */
export interface ThreadsResponse {
  batches: Batch[];
  /** The ids that the server has accounted for: one that `batches` lack is not visible to this reader. */
  settled: ReadonlySet<string>;
  /** The ids and names whose pages were not fetched. */
  left: string[];
}

/** A page of threads, most liked first. */
export interface RankedPage {
  batch: Batch;
  hasMore: boolean;
}

/** What the browser would have sent, and where. */
export interface Submission {
  url: string;
  data: FormData;
  enctype: string;
  /** Whether the form is encoded in the page's charset, and that is not UTF-8. */
  isLegacy?: boolean;
  /** The comment as it was typed. */
  text: string;
  author: string;
  /** The id of the comment being replied to, or an empty string. */
  parent: string;
  settings: FormSettings;
}

/** The meaning of the server's response to a post, whatever its format. */
export type Outcome =
  /**
   * The comment is stored. The response may include it (as `comment` or in `batch`), its `id` and a `message`.
   * With `isUnconfirmed`, it is only probably stored.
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
  /** The server has rejected the comment, and says why. */
  | { kind: 'refused'; reason: Error; status: number; field?: string }
  /** `element` is an inert preview, and `message` may be a refusal. `mayBeStored`: it stands in the list, so it may be a real comment. */
  | { kind: 'preview'; element: Element; message?: string; mayBeStored?: boolean }
  /** The comment may or may not be stored. `batch` has the response's comments, and `reason` may be a thank-you message. */
  | { kind: 'unknown'; reason: Error; batch?: Batch; mayBeThanks?: boolean };

/** An outcome, with any sign that a native form submission would work better. */
export type PostOutcome = Outcome & { interference?: Interference };

/** A server, as a discussion sees it. No method changes anything in the page. */
export interface ServerAdapter {
  readonly more: More;
  /** Loads the next comments in `way`. A `isBackToBack` load directly follows another, so pages are less likely to have shifted. */
  load(way: Way, isBackToBack?: boolean): Promise<Batch>;
  /** Fetches the places where a new comment would be, bypassing caches. */
  lookUp(where: SearchHint): AsyncIterable<Batch>;
  /**
   * Checks for new comments; calls are at least `pause` milliseconds apart. All readers send conditional requests for the
   * same URLs, and bypass caches only on evidence of a change.
   */
  poll(pause: number): AsyncIterable<Batch>;
  /** Narrows the response to a post down to the comments that the list should show. */
  fit(batch: Batch, ownId?: string): Batch;
  /** Fetches the current state of a comment and its replies, bypassing caches. */
  refetch(change: CommentChange): AsyncIterable<Batch>;

  /** Stores a comment through an API. Resolves with undefined if the form has to post to its own action. */
  send?(submission: Submission): Promise<Outcome | undefined>;
  /** Whether the server rejects duplicate comments. Unset if only the form can tell. */
  readonly refusesDuplicates?: boolean;
  /** Fetches the threads of the given comments, bypassing caches. Resolves with undefined if the server does not support it. */
  threadsWith?(query: ThreadQuery): Promise<ThreadsResponse | undefined>;
  /** Refetches the loaded pages and the newest one, bypassing caches, after the comments `ids` have changed or got replies. */
  reread?(ids: string[]): AsyncIterable<Batch>;
  /** Loads the whole discussion, for a prerendered list. */
  everything?(): Promise<Batch>;
  /** Whether `restart` can be used now. Otherwise sorting loads everything first. */
  readonly canRestart?: boolean;
  /** Restarts paging at the top of the list's order. Resolves with that page, unless it is loaded and not `isReplaced`. */
  restart?(isReplaced: boolean): Promise<Batch | undefined>;
  /** Page `number` of the most liked threads, without those `given`. Resolves with undefined if the server cannot sort so. */
  mostLiked?(given: ReadonlySet<string>, number: number): Promise<RankedPage | undefined>;
  /** The newest copy of the form in the server's responses, if one has arrived since the last call. */
  takeForm?(): HTMLFormElement | undefined;
}

/** The part of an adapter that depends on the order in which threads are loaded. */
export type Paged = Pick<ServerAdapter, 'more' | 'load' | 'fit' | 'reread'>;

/** The most requests that one walk through a server's pages may make. */
export const MAX_REQUESTS = 25;

/** The ids of the comments that a response may omit. Strays are not among them: their page shows where they belong. */
export function trustedIn(model: ModelView, outdated: string[] = []): Set<string> {
  const { nodes } = model;
  const distrusted = new Set(outdated.flatMap((id) => nodes.get(id) ?? []).flatMap(withReplies));
  const isTrusted = (item: Item): boolean =>
    !distrusted.has(item) && (!!item.parent || model.isPlaced(item.id));
  return new Set([...nodes.values()].filter(isTrusted).map(({ id }) => id));
}

/** After a 5xx status the comment may still have been stored; after a lower one it has not. */
export function refusal(reason: Error, status: number, field?: string): Outcome {
  return status >= 500 ? { kind: 'unknown', reason } : { kind: 'refused', reason, status, field };
}

export const UNCHANGED = '';

/** A cheap request that tells whether a discussion has changed. */
export interface ChangeCheck {
  /** Resolves with a version that all readers share, with `UNCHANGED`, or with undefined if the server cannot tell. */
  news(): Promise<string | undefined>;
  /** Makes the next check report a change, because fetching the comments failed after the last one. */
  forget(): void;
}
