// Isso's API, in versions 0.13 and 0.14.
import { webUrl } from '../../render/web-url.js';
import { isObject, objectAt, objectsIn, textOf, type Json } from '../../support/json-values.js';
import { once } from '../../support/once.js';
import type { CommentData } from '../../thread/comment.js';
import type { Order } from '../../thread/order.js';
import { NOTIFY_FIELD, type Connection, type PageRequest } from '../backend.js';
import { countUnderKeys, OtherKeys, type KeyedThreads } from '../data/other-keys.js';
import { keysOf } from '../post-keys.js';
import { avatarsIn, commentWith, type TypedBackend, type TypedPage } from '../typed-backend.js';
import { issoPage, issoThread } from './urls.js';

const HELD = 2;
/** Deleted, but listed for the sake of its replies. */
const DELETED = 4;
const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"' };
const COLOURS = ['#5b8c5a', '#3d7ea6', '#c2578b', '#8159a8', '#b5495b', '#cc7a45', '#a8873a', '#3f7d78'];

/** An identicon: a mirrored pattern of squares, the same for all comments by one author. */
function patternFor(hash: unknown): string | undefined {
  const bits = parseInt(String(hash).slice(-6), 16);
  if (!hash || Number.isNaN(bits)) return undefined;
  const squares = Array.from({ length: 25 }, (_, place) => {
    const [column, row] = [place % 5, Math.floor(place / 5)];
    const isSet = (bits >> (3 + row * 3 + Math.min(column, 4 - column))) & 1;
    return isSet ? `M${column + 2} ${row + 2}h1v1h-1z` : '';
  });
  const picture = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><path d="M0 0h9v9H0z" fill="#eee"/><path d="${squares.join('')}" fill="${COLOURS[bits % COLOURS.length]}"/></svg>`;
  return `data:image/svg+xml,${encodeURIComponent(picture)}`;
}

function scoreOf({ likes, dislikes }: Json): number {
  return Math.max(0, (Number(likes) || 0) - (Number(dislikes) || 0));
}

/** Isso stores names and websites HTML-escaped. */
function unescaped(value: unknown): string {
  return textOf(value).replace(
    /&(?:(amp|lt|gt|quot)|#(x[\da-f]{2}|\d\d));/g,
    (_, name: string, code: string) => ENTITIES[name] ?? String.fromCharCode(Number(`0${code}`)),
  );
}

function commentOf(row: Json): CommentData {
  const known = {
    id: textOf(row.id),
    parent: textOf(row.parent || ''),
    author: unescaped(row.author),
    authorUrl: webUrl(unescaped(row.website)),
    avatars: avatarsIn({ 96: row.gravatar_image ?? patternFor(row.hash) }),
    date: Math.round(Number(row.created) * 1000) || undefined,
    html: textOf(row.text),
    approved: row.mode !== HELD,
    likes: scoreOf(row),
    isDeleted: row.mode === DELETED,
    isEdited: !!row.modified && row.mode !== DELETED,
  };
  return commentWith(known, row);
}

function threadOf(root: Json): CommentData[] {
  return [root, ...objectsIn(root.replies)].map(commentOf);
}

function textIn(response: unknown): string {
  if (!isObject(response) || typeof response.text !== 'string')
    throw new Error('This src is not an Isso server.');
  return response.text;
}

interface Listing {
  roots: Json[];
  hidden: number;
  total: number;
}

export function open(connection: Connection): TypedBackend {
  const { src, post } = connection;
  const call: Connection['call'] = (path, options) => connection.call(src + path, options);
  const pathOf = (id: string): string => `/id/${encodeURIComponent(id)}`;
  /** Version 0.13 ignores `offset` and `sort`, and leaves replies out of the total. */
  let isOld = false;
  const firstIds: Partial<Record<Order, unknown>> = {};

  const config = once(async () => objectAt(objectAt(await call('/config')).config));

  const list = async (url: string): Promise<Listing> => {
    const data = await connection.call(url);
    if (!isObject(data) || !Array.isArray(data.replies)) throw new Error('This src is not an Isso server.');
    return {
      roots: objectsIn(data.replies),
      hidden: Number(data.hidden_replies),
      total: Number(data.total_replies),
    };
  };

  const isOldVersion = ({ roots, hidden, total }: Listing, { page, order }: PageRequest): boolean => {
    const [first, last] = [roots[0], roots.at(-1)];
    if (page > 1) return !!first && first.id === firstIds[order];
    firstIds[order] = first?.id;
    const lacksReplies =
      total === roots.length + hidden && roots.some((root) => objectsIn(root.replies).length);
    return (
      hidden > 0 && (lacksReplies || (order === 'desc' && Number(first?.created) < Number(last?.created)))
    );
  };

  const load = async (request: PageRequest): Promise<TypedPage> => {
    const page = isOld ? undefined : await list(issoPage(connection, request));
    isOld ||= !!page && isOldVersion(page, request);
    const { roots, hidden, total } = page && !isOld ? page : await list(issoThread(connection));
    const comments = roots.flatMap(threadOf);
    const isWhole = isOld || (request.page === 1 && !(hidden > 0));
    return { comments, more: hidden > 0, total: isWhole ? comments.length : total };
  };

  const readAll = async (key: string): Promise<KeyedThreads> => {
    const { roots } = await list(issoThread({ src, post: key }));
    return { key, threads: roots.map(threadOf) };
  };

  // Asking `/count` first would take a preflight request and a further round trip.
  const otherKeys = new OtherKeys(post, keysOf(connection).slice(1), (keys) => Promise.all(keys.map(readAll)));

  return {
    format: 'markdown',

    load: (request) => otherKeys.addTo(load(request), request),

    async requiredFields() {
      const settings = await config();
      return ['author', 'email'].filter((name) => settings[`require-${name}`] === true).join(' ');
    },

    async send(written) {
 const { text, author, email, url, parent, fields } = written;
      const uri = encodeURIComponent(await otherKeys.keyFor(written));
      const body = {
        text,
        author: author || null,
        email: email || null,
        website: url || null,
        parent: parent ? Number(parent) : null,
        notification: fields.has(NOTIFY_FIELD) ? 1 : 0,
        // Without a title, Isso would fetch the page to find one.
        title: document.title || post,
      };
      const comment = await call(`/new?uri=${uri}`, { method: 'POST', body, credentials: 'include' });
      return isObject(comment) ? commentOf(comment) : undefined;
    },

    async preview(text) {
      return textIn(await call('/preview', { method: 'POST', body: { text } }));
    },

    // Isso's proof of authorship is the cookie that it has set for the comment.
    async edit(id, text) {
      const comment = await call(pathOf(id), { method: 'PUT', body: { text }, credentials: 'include' });
      return { html: textIn(comment), held: isObject(comment) && comment.mode === HELD };
    },

    remove: (id) => call(pathOf(id), { method: 'DELETE', body: {}, credentials: 'include' }),

    async like(id) {
      const votes = await call(`${pathOf(id)}/like`, { method: 'POST', body: {} });
      if (!isObject(votes)) return undefined;
      if (typeof votes.message === 'string') throw Object.assign(new Error(votes.message), { status: 403 });
      return scoreOf(votes);
    },

    canNotify: async () => (await config())['reply-notifications'] === true,

    count: (posts) =>
      countUnderKeys(
        posts.map((each) => keysOf(each === post ? connection : { post: each })),
        (keys) => call('/count', { method: 'POST', body: keys }),
      ),
  };
}
