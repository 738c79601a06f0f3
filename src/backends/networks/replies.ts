// What the backends for social networks share.
import { isObject, type Json } from '../../support/json-values.js';
import type { NetworkDetails } from '../../thread/comment.js';
import type { CommentBackend } from '../backend.js';

/** A row for one reply. One that is `hidden` says only where it is, so that its copies can be left out too. */
export interface Reply {
  id: string;
  parent: string;
  status: 'approved' | 'hidden';
  network: NetworkDetails;
  link?: string;
  author_name?: string;
  author_url?: string;
  avatar?: string;
  date?: string;
  content_html?: string;
  owner?: boolean;
}

export interface Thread {
  comments: Reply[];
  rest?: string;
}

export function objectAt(value: unknown): Json {
  return isObject(value) ? value : {};
}

export function stringAt(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

export function escapeHtml(text: unknown): string {
  return stringAt(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function linkTo(address: unknown, html: string): string {
  return `<a href="${escapeHtml(address)}">${html}</a>`;
}

export function withLineBreaks(html: string): string {
  return `<p>${html.replace(/\r?\n/g, '<br>')}</p>`;
}

/** A name is read for entities later. */
export function nameFrom(text: unknown): string {
  return stringAt(text).trim().replaceAll('&', '&amp;');
}

/** Whether an address that a network vouches for is one of Bridgy's. */
export function isBridge(address: unknown): boolean {
  return /^https:\/\/(([\w.-]+\.)?brid\.gy|brid-gy\.appspot\.com)\//.test(stringAt(address));
}

/** Its author can give a post any date, but it was not written after it had arrived. */
export function earlierOf(stated: unknown, arrived: unknown): string {
  const [first, second] = [stringAt(stated), stringAt(arrived)];
  return !first || Date.parse(second) < Date.parse(first) ? second : first;
}

export function backendFor(load: () => Promise<Thread>): CommentBackend {
  const count = async (): Promise<number[]> => {
    const { comments } = await load();
    return [comments.filter(({ status }) => status === 'approved').length];
  };
  return { load, count };
}
