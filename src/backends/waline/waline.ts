// Waline's API, as of version 1.39.
import { webUrl, withScheme } from '../../render/web-url.js';
import { isObject, objectAt, objectsIn, textOf, type Json } from '../../support/json-values.js';
import { parseTime } from '../../support/time.js';
import type { CommentData } from '../../thread/comment.js';
import { LARGEST_PAGE, type Connection } from '../backend.js';
import { countUnderKeys, OtherKeys, refuseUnsent, type KeyedThreads } from '../data/other-keys.js';
import { Failure } from '../failure.js';
import { BadResponse } from '../http/fetch-json.js';
import { avatarsIn, commentWith, type TypedBackend, type TypedPage } from '../typed-backend.js';
import { dataUrlOf, roomBeside } from './inline-pictures.js';
import { WalineSession } from './session.js';
import { walineCounts, walineKeys, walinePage } from './urls.js';

const NEEDS_LOG_IN = 401;
const NEEDS_CAPTCHA = 403;
const MAX_OTHER_PAGES = 10;

interface Slice {
  threads: CommentData[][];
  more: boolean;
  total: number;
}

/** Waline sends errors with status 200, and their message as a string or per field. */
function dataOf(response: unknown): unknown {
  if (!isObject(response)) throw new Error('This src is not a Waline server.');
  const { errno, errmsg, data } = response;
  if (!errno) return data;
  const message = isObject(errmsg) ? Object.values(errmsg).join(' ') : String(errmsg);
  throw Object.assign(new Error(message), { status: message === 'Duplicate Content' ? 409 : 400 });
}

function commentOf(row: Json, parent: unknown = row.pid): CommentData {
  const known = {
    id: textOf(row.objectId),
    parent: textOf(parent || ''),
    author: textOf(row.nick),
    authorUrl: webUrl(withScheme(textOf(row.link))),
    userId: Number(row.user_id) || 0,
    avatars: avatarsIn({ 96: row.avatar }),
    date: Number(row.time) || parseTime(textOf(row.insertedAt)) || undefined,
    html: textOf(row.comment),
    // What Waline takes for spam waits for a moderator too.
    approved: !row.status || row.status === 'approved',
    pinned: Number(row.sticky) > 0,
    likes: Number(row.like) || 0,
    isOwner: row.type === 'administrator',
    badge: textOf(row.label),
  };
  return commentWith(known, row);
}

/** A reply to a comment that is not listed goes under the thread's root. */
function threadOf(root: Json): CommentData[] {
  const replies = objectsIn(root.children);
  const ids = new Set(replies.map(({ objectId }) => objectId));
  return [
    commentOf(root),
    ...replies.map((reply) => commentOf(reply, ids.has(reply.pid) ? reply.pid : root.objectId)),
  ];
}

/** The token that a captcha in the form has made, under Waline's name for it. */
function captchaIn(fields: FormData): Json {
  const recaptcha = [...fields].find(([name, value]) => /recaptcha/i.test(name) && value)?.[1];
  return { turnstile: fields.get('cf-turnstile-response') ?? undefined, recaptchaV3: recaptcha };
}

export function open(connection: Connection): TypedBackend {
  const { call, src, post, language } = connection;
  const [key = post, ...furtherKeys] = walineKeys(connection);
  const session = new WalineSession(src, language);
  /** After a lost response, the retry requests English messages: only those tell a duplicate from a rate limit. */
  let awaitsResponse = false;

  const slice = async (path: string, page: number, size: number, sortBy: string): Promise<Slice> => {
    const data = dataOf(await call(walinePage(src, path, page, size, sortBy)));
    if (!isObject(data) || !Array.isArray(data.data)) throw new Error('This src is not a Waline server.');
    const threads = objectsIn(data.data).map(threadOf);
    return { threads, more: page < Number(data.totalPages), total: Number(data.count) };
  };

  const list = async (page: number, size: number, sortBy: string): Promise<TypedPage> => {
    const { threads, more, total } = await slice(key, page, size, sortBy);
    return { comments: threads.flat(), more, total };
  };

  const countsOf = async (keys: string[]): Promise<unknown> => dataOf(await call(walineCounts(src, keys)));

  const readAll = async (path: string): Promise<KeyedThreads> => {
    const slices: Slice[] = [];
    while (slices.length < MAX_OTHER_PAGES && slices.at(-1)?.more !== false)
      slices.push(await slice(path, slices.length + 1, LARGEST_PAGE, 'insertedAt_asc'));
    return { key: path, threads: slices.flatMap(({ threads }) => threads) };
  };

  const otherKeys = new OtherKeys(key, furtherKeys, async (keys) => {
    const counts = [await countsOf(keys)].flat();
    return Promise.all(keys.filter((_, place) => Number(counts[place]) > 0).map(readAll));
  });

  /** Waline takes a comment with an expired token for a guest's. */
  const checkLogIn = async (): Promise<void> => {
    const user = await call(`${src}/api/token`, { headers: session.headers }).catch(refuseUnsent);
    if (!objectAt(objectAt(user).data).objectId) explainRefusal(NEEDS_LOG_IN);
  };

  /** Waline says only "Unauthorized" or "Forbidden", so these get our own messages. */
  const explainRefusal = (status: unknown): void => {
    if (status === NEEDS_LOG_IN) session.logOut();
    if (status === NEEDS_LOG_IN || status === NEEDS_CAPTCHA)
      throw Object.assign(new Failure(status === NEEDS_LOG_IN ? 'mustLogIn' : 'needsCaptcha'), { status });
  };

  return {
    refusesDuplicates: true,
    format: 'markdown',
    canUnlike: true,
    session,
    requiredFields: async () => '',
    uploadPicture: dataUrlOf,
    roomForPictures: roomBeside,
    // Waline has no route for a preview. The classic script cannot load a chunk, and goes without the parser.
    preview: import.meta.url ? async (text) => (await import('./markdown.js')).toHtml(text) : undefined,

    load: ({ page, perPage, order }) =>
      otherKeys.addTo(list(page, perPage, `insertedAt_${order}`), { page, order }),

    // Always from the start, as likes move threads across the breaks between pages.
    mostLiked: async (count) =>
      count > LARGEST_PAGE || otherKeys.hasComments ? undefined : list(1, count, 'like_desc'),

    async send(written) {
      const { text, author, email, url, parent, thread, fields } = written;
      if (session.name !== undefined) await checkLogIn();
      const body = {
        url: await otherKeys.keyFor(written),
        comment: text,
        nick: session.name ?? author,
        mail: email,
        link: url,
        ua: navigator.userAgent,
        ...(parent && { pid: parent, rid: thread }),
        ...captchaIn(fields),
      };
      const href = `${src}/api/comment?lang=${awaitsResponse ? 'en' : language}`;
      awaitsResponse = true;
      const response = await call(href, { method: 'POST', body, headers: session.headers }).catch(
        (error: unknown) => {
          if (error instanceof BadResponse) explainRefusal(error.status);
          throw error;
        },
      );
      awaitsResponse = false;
      if (isObject(response)) explainRefusal(response.errno);
      const comment = dataOf(response);
      return isObject(comment) ? commentOf(comment, parent) : undefined;
    },

    async like(id, liked) {
      const url = `${src}/api/comment/${encodeURIComponent(id)}`;
      const comment = dataOf(await call(url, { method: 'PUT', body: { like: liked } }));
      return isObject(comment) && typeof comment.like === 'number' ? comment.like : undefined;
    },

    count: (posts) =>
      countUnderKeys(
        posts.map((each) => walineKeys(each === post ? connection : { post: each })),
        countsOf,
      ),
  };
}
