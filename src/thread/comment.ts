/** A picture or a link that comes with a comment. */
export interface Attachment {
  url: string;
  picture?: string;
  text: string;
  /** The picture's width over its height. */
  ratio?: number;
}

/** The extra data of a reply from a social network. */
export interface NetworkDetails {
  name: string;
  /** The reply's id on the network. */
  key: string;
  /** The reply's URLs, as verified by the network. */
  urls: string[];
  /** The URLs of the post that this reply claims to be a copy of. */
  originals: string[];
  /** The reply has come through a bridge, so its `originals` can be trusted. */
  isBridged?: boolean;
  /** A content warning: the whole reply starts collapsed under this text. */
  warning?: string;
  /** The attachments start collapsed. */
  isSensitive?: boolean;
  attachments?: Attachment[];
  /** Image URLs of custom emojis, by shortcode (without the colons). */
  emojis?: Record<string, string>;
}

/** A comment from JSON, validated and normalized. Only `html` may hold markup, and it is not yet sanitized. */
export interface CommentData {
  id: string;
  /** Empty at the top level. */
  parent: string;
  author: string;
  authorUrl?: string;
  /** The id of the registered user who wrote it, or 0. */
  userId: number;
  /** URLs by size in pixels. */
  avatars: Record<string, string>;
  /** Milliseconds since the epoch. */
  date?: number;
  html: string;
  link?: string;
  /** The page's key that it is stored under, on a server that may have a page's comments under several. */
  pageKey?: string;
  /** `comment`, `pingback`, `trackback` or a plugin's own. */
  type: string;
  approved: boolean;
  own?: boolean;
  canReply: boolean;
  pinned: boolean;
  /** Missing if the server does not count likes. */
  likes?: number;
  /** Whether the site's owner wrote it. */
  isOwner: boolean;
  /** A label that the server has given the author, shown beside the name. */
  badge: string;
  isEdited?: boolean;
  /** The comment is deleted, and listed only for the sake of its replies. */
  isDeleted?: boolean;
  /** The WordPress plugin's proof that this reader was shown the comment. */
  ticket?: string;
  network?: NetworkDetails;
  /** The object as it arrived, for extra fields. */
  fields: Record<string, unknown>;
}

/** A comment's likes when the page was rendered. No `count` if it cannot be liked; `liked` only for a logged-in user. */
export interface Tally {
  count?: number;
  liked?: boolean;
}
