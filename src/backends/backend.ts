// The plain-data interface to a server with an API. Waline and Isso implement it, and a site can add its own.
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
  /** For a `<comment-source>` whose server returns only some comments: the URL where the rest can be read. */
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
  /** The ids of the comment being replied to and of its thread's root. Both are empty at the top level. */
  parent: string;
  thread: string;
  /** Every field of the form. */
  fields: FormData;
}

/** One comment's state for one reader. A control appears only if its field is set. */
export interface CommentState {
  likes?: number;
  liked?: boolean;
  /** Set only for a reader who may moderate the comment. */
  status?: 'public' | 'held';
}

export interface Edited {
  html: string;
  held?: boolean;
  /** The source text, as the server has stored it. */
  text?: string;
  /** The query parameters that make the server's page show the held comment to its author. */
  query?: Record<string, string>;
}

export type ModerationStep = 'approve' | 'hold' | 'spam' | 'trash';

export type TextFormat = 'bold' | 'italic' | 'link' | 'quote' | 'code' | 'list';

/** What a backend may offer besides loading and sending. `reader` and `secret` are random, and made in the browser. */
export interface CommentActions {
  /** The markup language of comments, used for quotes, the toolbar and pictures. HTML by default. */
  readonly format?: 'html' | 'markdown';
  /** The formatting that the server keeps, and so the toolbar offers. All by default. */
  readonly formats?: readonly TextFormat[];
  /** Whether the server takes pictures as files in the form's own post, as the WordPress plugin does. */
  readonly takesPictureFiles?: boolean;
  /** Stores a JPEG, PNG or WebP when its comment is posted. Resolves with its URL, which is then added to the text. */
  uploadPicture?(picture: Blob): Promise<string>;
  /** How many bytes the pictures of a comment may have together. `text` has their markup, but not yet their URLs. */
  roomForPictures?(text: string): number;
  /** Resolves with the HTML that the text would become. */
  preview?(text: string): Promise<string>;
  /** The text that an edit starts from. Without this method, the text that this browser sent is used. */
  currentText?(id: string, secret: string): Promise<string | undefined>;
  /**
   * `secret` came with the comment, as the field `comment_elements_secret`. `base` is the text that the edit started
   * from. Reject with status 409 if the comment's text has changed since.
   */
  edit?(id: string, text: string, secret: string, base?: string): Promise<Edited>;
  remove?(id: string, secret: string): Promise<unknown>;
  /** Without this, a comment's `likes` are those of its row, and the browser remembers which are the reader's. */
  states?(ids: string[], reader: string): Promise<Record<string, CommentState | undefined>>;
  /** Resolves with the new count, if that is known. */
  like?(id: string, liked: boolean, reader: string): Promise<number | undefined>;
  readonly canUnlike?: boolean;
  /** Resolves with a function that undoes the step, if it can be undone. */
  moderate?(id: string, step: ModerationStep): Promise<(() => Promise<unknown>) | undefined>;
  /** Whether `moderate` supports the step `hold`, which hides a public comment until it is approved again. */
  readonly canHold?: boolean;
  /** Pins or unpins a thread. Offered where `states` reports the status `public`. */
  pin?(id: string, pinned: boolean): Promise<unknown>;
  /** The URL of a comment's page, if the response to `moderate` or `pin` named it. */
  pageOf?(id: string): string | undefined;
  /** The ids of other comments that the last action on `id` moved, such as replies that are under it again. */
  movedWith?(id: string): string[];
  /** Whether the server sends reply notifications for a comment with the field `comment_elements_notify`. */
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
  /** Whether the server rejects duplicate comments. If not, a reader is warned before repeating one. */
  readonly refusesDuplicates?: boolean;
  /** The `count` most liked threads in order, or undefined if that is too many. Without a result, all are loaded and sorted. */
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
  /** The key of the page that `post` defaults to and `{path}` stands for, if that is not the open page. */
  readonly page?: string;
}

/** A server's URL and a post on it, with the backend's defaults filled in. */
export interface Locator {
  src: string;
  post: string;
  /** What `post` defaulted to in earlier releases, so comments may be stored there too. */
  formerPost?: string;
}

/** What the page has to know of a built-in backend before its code has loaded. */
export interface BackendUrls {
  /** The default for `post`, given a page's key. Without this method, it is that key. */
  defaultPost?(key: string): string;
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
