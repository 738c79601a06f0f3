// What a server with an API has to offer, in plain data. Waline and Isso do, and a site can add its own.
import type { Order } from '../thread/order.js';

/** The fields that extras add to a comment's form. */
export const NOTIFY_FIELD = 'comment_elements_notify';
export const SECRET_FIELD = 'comment_elements_secret';

/** Threads on a page, unless the site says otherwise. */
export const PER_PAGE = 20;
/** Waline and WordPress refuse a larger page. */
export const LARGEST_PAGE = 100;

export interface PageRequest {
  page: number;
  perPage: number;
  order: Order;
}

export interface CommentPage<Row = unknown> {
  /** Whole threads, flat or nested. */
  comments: Row[];
  /** Whether another page follows. */
  more?: boolean;
  total?: number;
  /** For a `<comment-source>` whose server gives only a part: the URL of the rest. */
  rest?: string;
}

/** A site's own source of comments, set as the `source` of a `<comment-list>`. */
export interface CommentSource<Row = unknown> {
  load(request: PageRequest & { signal: AbortSignal }): Promise<CommentPage<Row>>;
}

/** What the reader has written. */
export interface NewComment {
  text: string;
  author: string;
  email: string;
  url: string;
  /** The id of the comment that it answers, and that of the thread's first. Both are empty at the top level. */
  parent: string;
  thread: string;
  /** Every field of the form. */
  fields: FormData;
}

/** What a server knows of one comment for one reader. A control appears only where its part is given. */
export interface CommentState {
  likes?: number;
  liked?: boolean;
  /** Only for a reader who may moderate it. */
  status?: 'public' | 'held';
}

export interface Edited {
  html: string;
  held?: boolean;
  /** As it has been stored. */
  text?: string;
  /** The parameters with which the server's page shows the comment to its writer while it is held. */
  query?: Record<string, string>;
}

export type ModerationStep = 'approve' | 'hold' | 'spam' | 'trash';

/** What a backend may offer besides loading and sending. `reader` and `secret` are random, and made in the browser. */
export interface CommentActions {
  /** What a comment is written in, for quotes. HTML by default. */
  readonly format?: 'html' | 'markdown';
  /** Resolves with the HTML that the text would become. */
  preview?(text: string): Promise<string>;
  /** The text that an edit starts from. Without it, that is what this browser has sent. */
  currentText?(id: string, secret: string): Promise<string | undefined>;
  /**
   * `secret` came with the comment, as the field `comment_elements_secret`. `base` is the text that the edit started
   * from. Refuse with the status 409 if the comment has another by now.
   */
  edit?(id: string, text: string, secret: string, base?: string): Promise<Edited>;
  remove?(id: string, secret: string): Promise<unknown>;
  /** Without this, a comment's `likes` are those of its row, and the browser remembers which are the reader's. */
  states?(ids: string[], reader: string): Promise<Record<string, CommentState | undefined>>;
  /** Resolves with the new count, if that is known. */
  like?(id: string, liked: boolean, reader: string): Promise<number | undefined>;
  readonly canUnlike?: boolean;
  /** Resolves with what undoes the step, if anything does. */
  moderate?(id: string, step: ModerationStep): Promise<(() => Promise<unknown>) | undefined>;
  /** Says that `moderate` also takes the step `hold`, which hides a public comment until it is approved again. */
  readonly canHold?: boolean;
  /** Keeps a thread on top, or ends that. It is offered where `states` gives the status `public`. */
  pin?(id: string, pinned: boolean): Promise<unknown>;
  /** The address of the page that has a comment, where the answer to one of those two has named it. */
  pageOf?(id: string): string | undefined;
  /** Other comments that the last step on this one has moved, such as replies that are under it again. */
  movedWith?(id: string): string[];
  /** Whether the server mails a writer whose comment has the field `comment_elements_notify`. */
  canNotify?(): Promise<boolean>;
}

/** A reader's log-in at a backend. */
export interface Session {
  /** Missing for a guest. */
  readonly name?: string;
  logIn(): void;
  logOut(): void;
  onChange(listener: () => void, signal: AbortSignal): void;
}

/**
 * Set as the `backend` of a `<comment-list>`. To refuse, reject with an error whose `message` is for the reader
 * and whose `status` is below 500, or 409 for a duplicate. After any other rejection, the outcome counts as unknown.
 */
export interface CommentBackend<Row = unknown> extends CommentSource<Row>, CommentActions {
  /** Resolves with the stored comment. Without this, the form posts to its own action. */
  send?(comment: NewComment): Promise<Row | undefined>;
  /** Says that the server turns down a comment that it has already. Otherwise a reader is warned before they repeat one. */
  readonly refusesDuplicates?: boolean;
  /** The `count` most liked threads in their order, or nothing if that is too many. Otherwise all are loaded and sorted. */
  mostLiked?(count: number): Promise<CommentPage<Row> | undefined>;
  /** The fields that a rendered form needs, unless the site says otherwise: some of `author email url`. */
  requiredFields?(): Promise<string>;
  /** Gives a rendered form a button to log in. */
  readonly session?: Session;
  /** The number of comments for each post, in the same order. */
  count?(posts: string[]): Promise<number[]>;
}

/** The attributes that name a server and a post on it. */
export interface BackendConfig {
  readonly backend?: string | CommentBackend;
  readonly src?: string;
  readonly post?: string;
}

/** The same, with the defaults filled in. */
export interface Locator {
  src: string;
  post: string;
}

/** What the page has to know of a built-in backend before its code has loaded. */
export interface BackendUrls {
  /** The post that a page shows by default: its path, unless this says otherwise. */
  defaultPost?(): string;
  defaultSrc?(post: string): string | undefined;
  /** The URLs that `load` fetches first. They are requested while its code loads, which saves a round trip. */
  firstUrls?(where: Locator, request: PageRequest): (string | undefined)[];
  /** Matches the fragment of a link in the server's mails, and captures the comment's id. */
  mailLink?: RegExp;
}

/** What a built-in backend is given. */
export interface Connection extends Locator {
  language: string;
  /** Sends any `body` as JSON, and resolves with the JSON of a successful response. */
  call(url: string, options?: CallOptions): Promise<unknown>;
}

export interface CallOptions extends Pick<RequestInit, 'method' | 'credentials'> {
  body?: unknown;
  headers?: Record<string, string>;
}
