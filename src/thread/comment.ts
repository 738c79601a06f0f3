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
  /** The object as it arrived, for extra fields. */
  fields: Record<string, unknown>;
}
