/** A picture or a link that comes with a comment. */
export interface Attachment {
  url: string;
  picture?: string;
  text: string;
  /** The picture's width over its height. */
  ratio?: number;
}

/** What a reply from a social network has besides. */
export interface NetworkDetails {
  name: string;
  /** Its id there. */
  key: string;
  /** Those that the network vouches for. */
  urls: string[];
  /** The addresses of the post that it claims to be a copy of. */
  originals: string[];
  /** It has come from a bridge, whose claims can be believed. */
  isBridged?: boolean;
  /** The whole reply starts closed, under these words. */
  warning?: string;
  /** Its attachments start closed. */
  isSensitive?: boolean;
  attachments?: Attachment[];
  /** Pictures, by the name that stands between colons. */
  emojis?: Record<string, string>;
}

/** A comment from JSON, checked and in one shape. Only `html` may hold markup, and it is not yet safe. */
export interface CommentData {
  id: string;
  /** Empty at the top level. */
  parent: string;
  author: string;
  authorUrl?: string;
  /** The id of the registered user who wrote it, or 0. */
  userId: number;
  /** Addresses by size in pixels. */
  avatars: Record<string, string>;
  /** Milliseconds since the epoch. */
  date?: number;
  html: string;
  link?: string;
  /** `comment`, `pingback`, `trackback` or a plugin's own. */
  type: string;
  approved: boolean;
  own?: boolean;
  canReply: boolean;
  pinned: boolean;
  /** Missing where the server does not count them. */
  likes?: number;
  /** Whether the site's owner wrote it. */
  isOwner: boolean;
  /** A word beside the name, which the server has given to the author. */
  badge: string;
  isEdited?: boolean;
  /** It has been deleted, and is listed for the sake of its replies. */
  isDeleted?: boolean;
  /** The WordPress plugin's proof that this reader was shown the comment. */
  ticket?: string;
  network?: NetworkDetails;
  /** The object as it arrived, for extra fields. */
  fields: Record<string, unknown>;
}

/** A comment's likes when the page was made. It has no `count` if it cannot be liked, and `liked` only for a user. */
export interface Tally {
  count?: number;
  liked?: boolean;
}
