// Waline's API, as of version 1.39.
import { isObject, objectsIn, type Json } from '../support/json-values.js';
import type { CommentBackend, Connection } from './backend.js';

/** Waline refuses a larger page. */
const MAX_PAGE = 100;

/** Errors come with status 200, and their words as a text or by field. */
function dataOf(answer: unknown): unknown {
  if (!isObject(answer)) throw new Error('This src is not a Waline server.');
  const { errno, errmsg, data } = answer;
  if (!errno) return data;
  const words = isObject(errmsg) ? Object.values(errmsg).join(' ') : String(errmsg);
  throw Object.assign(new Error(words), { status: words === 'Duplicate Content' ? 409 : 400 });
}

function rowOf(comment: Json, parent: unknown = comment.pid): Json {
  const { objectId, nick, link, avatar, time, status } = comment;
  const website = typeof link === 'string' ? link.trim() : '';
  return {
    ...comment,
    id: objectId,
    parent: parent ?? 0,
    // A name is raw text here, and is read for entities later.
    author_name: String(nick ?? '').replaceAll('&', '&amp;'),
    author_url: (!website || /^https?:/i.test(website) ? website : `https://${website}`).replaceAll(
      '&',
      '&amp;',
    ),
    link: undefined,
    likes: Number(comment.like) || 0,
    avatar,
    date: time,
    content: comment.comment,
    // What Waline takes for spam waits for a moderator too.
    status: !status || status === 'approved' ? 'approved' : 'hold',
    type: 'comment',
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

export function open({ call, post, language }: Connection): CommentBackend {
  /** Only its English words tell a duplicate from a flood, and after a lost answer that matters. */
  let awaitsAnswer = false;

  const list = async (page: number, size: number, sortBy: string): ReturnType<CommentBackend['load']> => {
    const query = new URLSearchParams({ path: post, page: String(page), pageSize: String(size), sortBy });
    const data = dataOf(await call(`/api/comment?${query}`));
    if (!isObject(data) || !Array.isArray(data.data)) throw new Error('This src is not a Waline server.');
    return {
      comments: objectsIn(data.data).flatMap(threadOf),
      more: page < Number(data.totalPages),
      total: Number(data.count),
    };
  };

  return {
    refusesDuplicates: true,
    format: 'markdown',
    canUnlike: true,

    load: ({ page, perPage, order }) => list(page, Math.min(perPage, MAX_PAGE), `insertedAt_${order}`),

    // Always from the start, as likes move threads across the breaks between pages.
    mostLiked: async (count) => (count > MAX_PAGE ? undefined : list(1, count, 'like_desc')),

    async send({ text, author, email, url, parent, thread }) {
      const reply = parent ? { pid: parent, rid: thread } : {};
      const body = {
        url: post,
        comment: text,
        nick: author,
        mail: email,
        link: url,
        ua: navigator.userAgent,
        ...reply,
      };
      const lang = awaitsAnswer ? 'en' : language;
      awaitsAnswer = true;
      const answer = await call(`/api/comment?lang=${lang}`, { method: 'POST', body });
      awaitsAnswer = false;
      const comment = dataOf(answer);
      return isObject(comment) ? rowOf(comment, parent) : undefined;
    },

    async like(id, liked) {
      const comment = dataOf(
        await call(`/api/comment/${encodeURIComponent(id)}`, { method: 'PUT', body: { like: liked } }),
      );
      return isObject(comment) && typeof comment.like === 'number' ? comment.like : undefined;
    },

    async count(posts) {
      // A lone `url` would be split at its commas.
      const query = [...posts, ...posts.slice(0, 1)].map((path) => `url=${encodeURIComponent(path)}`);
      const counts = dataOf(await call(`/api/comment?type=count&${query.join('&')}`));
      return Array.isArray(counts) ? counts.map(Number) : [];
    },
  };
}
