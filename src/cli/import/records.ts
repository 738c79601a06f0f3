// The records that every export is read into. They have no field for an email address, an IP address or a user agent.
import { readDate } from '../../backends/rows/dates.js';
import { textOf } from '../../support/json-values.js';

export type Format =
  'Disqus' | 'WordPress' | 'Waline' | 'Valine' | 'Twikoo' | 'Remark42' | 'Isso' | 'Commento' | 'Staticman';

/** Why a comment is left out. */
export type Reason =
  'spam' | 'held' | 'spam or held' | 'deleted' | 'private' | 'of a blocked user' | 'internal or a reaction';

/** A row of a `comments.json`. */
export interface Row {
  id: string;
  parent?: string;
  /** With HTML entities. */
  author: string;
  author_url?: string;
  date?: string;
  /** In a record, the text as its program stores it. In a file, HTML. */
  content: string;
  is_rendered?: true;
  type?: string;
  owner?: true;
  pinned?: true;
  likes?: number;
}

export type ExportRecord =
  /** Comes before the first comment. */
  | { kind: 'format'; format: Format }
  /** A file in Staticman's folder that holds no comment. */
  | { kind: 'other file'; file: string }
  /** `page` is a URL, or the `key` of a page that has a record of its own. */
  | { kind: 'comment'; page: string; row: Row; leftOut?: Reason }
  | ({ kind: 'page'; key: string } & ExportPage);

export interface ExportPage {
  url: string;
  isPublic: boolean;
  /** Staticman's name for the post, whose `url` may be empty. */
  slug?: string;
  /** A WordPress post's id and type. */
  id?: string;
  type?: string;
  /** The id of the post that has to be public too. */
  attachedTo?: string;
}

/** The prefix of a `page` that is a key and not a URL. */
export const PAGE_KEY = 'page ';

export function withEntities(name: unknown): string {
  return textOf(name).replaceAll('&', '&amp;');
}

/** Accepts only web URLs, as people also type their email address into the website field. */
export function websiteOf(value: unknown): string | undefined {
  const text = textOf(value);
  const href = /^[a-z]+:(?!\d)/i.test(text) ? text : `https://${text}`;
  const url = URL.canParse(href) ? new URL(href) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && url.hostname.includes('.')
    ? href
    : undefined;
}

export function isoDateOf(...values: unknown[]): string | undefined {
  // Only numeric dates: a written-out date may be in the page's language, which only a browser knows.
  const isPlain = (value: unknown): boolean => /^[\d\s:.+TZ-]+$/.test(textOf(value));
  const time = values.filter(isPlain).map(readDate).find(Boolean);
  return time ? new Date(time).toISOString() : undefined;
}

export function isSet(value: unknown): boolean {
  return !/^(0|false|)$/i.test(textOf(value));
}

export function parentOf(value: unknown): string | undefined {
  return isSet(value) ? textOf(value) : undefined;
}
