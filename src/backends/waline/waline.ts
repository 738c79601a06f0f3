// Waline's API, as of version 1.39.
import { isObject, objectsIn, type Json } from '../../support/json-values.js';
import { LARGEST_PAGE, walineKeys, walinePage } from '../addresses.js';
import type { CommentBackend, Connection } from '../backend.js';
import { BadAnswer } from '../fetch-json.js';
import { connectionFault, Failure } from '../failure.js';
import { WalineSession } from './session.js';

const NEEDS_LOG_IN = 401;
const NEEDS_CAPTCHA = 403;
const MAX_OLD_PAGES = 10;

interface Slice {
  comments: Json[];
  more: boolean;
  total: number;
}

/** Errors come with status 200, and their words as a text or by field. */
function dataOf(answer: unknown): unknown {
  if (!isObject(answer)) throw new Error('This src is not a Waline server.');
  const { errno, errmsg, data } = answer;
  if (!errno) return data;
  const words = isObject(errmsg) ? Object.values(errmsg).join(' ') : String(errmsg);
  throw Object.assign(new Error(words), { status: words === 'Duplicate Content' ? 409 : 400 });
}

function rowOf(comment: Json, parent: unknown = comment.pid): Json {
  const { objectId, nick, avatar, time, status } = comment;
  return {
    ...comment,
    id: objectId,
    parent: parent ?? 0,
    // A name is raw text here, and is read for entities later.
    author_name: String(nick ?? '').replaceAll('&', '&amp;'),
    likes: Number(comment.like) || 0,
    avatar,
    date: time,
    content: comment.comment,
    is_rendered: true,
    // What Waline takes for spam waits for a moderator too.
    status: !status || status === 'approved' ? 'approved' : 'hold',
    type: 'comment',
    owner: comment.type === 'administrator',
    badge: comment.label,
    children: undefined,
  };
}

/** A reply to a comment that is not listed goes under the thread's first. */
function threadOf(root: Json): Json[] {
  const replies = objectsIn(root.children);
  const ids = new Set(replies.map(({ objectId }) => objectId));
  return [
    rowOf(root),
    ...replies.map((reply) => rowOf(reply, ids.has(reply.pid) ? reply.pid : root.objectId)),
  ];
}

/** The token that a captcha in the form has made, under Waline's name for it. */
function captchaIn(fields: FormData): Json {
  const recaptcha = [...fields].find(([name, value]) => /recaptcha/i.test(name) && value)?.[1];
  return { turnstile: fields.get('cf-turnstile-response') ?? undefined, recaptchaV3: recaptcha };
}

/** A request that a post depends on has failed, so the comment is known not to have left. */
function refuseUnsent(error: unknown): never {
  const reason =
    error instanceof BadAnswer
      ? new Failure('status', { status: error.status })
      : new Failure(connectionFault());
  throw Object.assign(reason, { status: 400 });
}

export function open({ call, src, post, language }: Connection): CommentBackend {
  const [key = post, oldKey] = walineKeys(post);
  const session = new WalineSession(src, language);
  /** Waline lists a reply only under the key of its thread. */
  const underOldKey = new Set<string>();
  /** Unset until that key has been read. */
  let oldTotal: number | undefined;
  /** Only its English words tell a duplicate from a flood, and after a lost answer that matters. */
  let awaitsAnswer = false;

  const slice = async (path: string, page: number, size: number, sortBy: string): Promise<Slice> => {
    const data = dataOf(await call(walinePage(src, path, page, size, sortBy)));
    if (!isObject(data) || !Array.isArray(data.data)) throw new Error('This src is not a Waline server.');
    const comments = objectsIn(data.data).flatMap(threadOf);
    return { comments, more: page < Number(data.totalPages), total: Number(data.count) };
  };

  const readOld = async (path: string): Promise<Json[]> => {
    const slices: Slice[] = [];
    while (slices.length < MAX_OLD_PAGES && slices.at(-1)?.more !== false)
      slices.push(await slice(path, slices.length + 1, LARGEST_PAGE, 'insertedAt_asc'));
    const comments = slices.flatMap((each) => each.comments);
    for (const { id } of comments) underOldKey.add(String(id));
    oldTotal = slices[0]?.total ?? 0;
    return comments;
  };

  const list = async (page: number, size: number, sortBy: string): Promise<Slice> => {
    const [{ comments, more, total }, old] = await Promise.all([
      slice(key, page, size, sortBy),
      oldKey && page === 1 ? readOld(oldKey) : [],
    ]);
    return { comments: [...comments, ...old], more, total: total + (oldTotal ?? 0) };
  };

  /** Waline says only "Unauthorized" or "Forbidden". */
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

    load: ({ page, perPage, order }) => list(page, perPage, `insertedAt_${order}`),

    // Always from the start, as likes move threads across the breaks between pages.
    mostLiked: async (count) => (count > LARGEST_PAGE || oldTotal ? undefined : list(1, count, 'like_desc')),

    async send({ text, author, email, url, parent, thread, fields }) {
      if (parent && oldKey && oldTotal === undefined) await readOld(oldKey).catch(refuseUnsent);
      const body = {
        url: underOldKey.has(thread) ? oldKey : key,
        comment: text,
        nick: session.name ?? author,
        mail: email,
        link: url,
        ua: navigator.userAgent,
        ...(parent && { pid: parent, rid: thread }),
        ...captchaIn(fields),
      };
      const address = `${src}/api/comment?lang=${awaitsAnswer ? 'en' : language}`;
      awaitsAnswer = true;
      const answer = await call(address, { method: 'POST', body, headers: session.headers }).catch(
        (error: unknown) => {
          if (error instanceof BadAnswer) explainRefusal(error.status);
          throw error;
        },
      );
      awaitsAnswer = false;
      if (isObject(answer)) explainRefusal(answer.errno);
      const comment = dataOf(answer);
      return isObject(comment) ? rowOf(comment, parent) : undefined;
    },

    async like(id, liked) {
      const address = `${src}/api/comment/${encodeURIComponent(id)}`;
      const comment = dataOf(await call(address, { method: 'PUT', body: { like: liked } }));
      return isObject(comment) && typeof comment.like === 'number' ? comment.like : undefined;
    },

    async count(posts) {
      const keys = posts.flatMap(walineKeys);
      // A lone `url` would be split at its commas.
      const query = [...keys, ...keys.slice(0, 1)].map((path) => `url=${encodeURIComponent(path)}`);
      const counts = dataOf(await call(`${src}/api/comment?type=count&${query.join('&')}`));
      if (!Array.isArray(counts)) return [];
      return posts.map((each) =>
        walineKeys(each).reduce((sum, path) => sum + Number(counts[keys.indexOf(path)]), 0),
      );
    },
  };
}
