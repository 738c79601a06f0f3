// Reads all comments of a `<comment-source>`.
import { webUrl } from '../../render/web-url.js';
import { digest } from '../../support/digest.js';
import { once } from '../../support/once.js';
import { decodedPath } from '../../support/page-key.js';
import type { CommentData } from '../../thread/comment.js';
import { SOURCE_PREFIX } from '../../thread/ids.js';
import { LARGEST_PAGE } from '../backend.js';
import { Cursor } from '../data/cursor.js';
import { Failure } from '../failure.js';
import { fileUrlsOf } from '../http/file-urls.js';
import { isNetwork, nameOf } from '../names.js';
import { UnavailablePost } from '../networks/unavailable-post.js';
import { openTyped } from '../open-backend.js';
import type { SourceSettings } from '../settings.js';
import { SetupError } from '../setup-error.js';

const MAX_PAGES = 50;

export interface SourceThread {
  source: SourceSettings;
  /** With ids that no other source has. */
  comments: CommentData[];
  /** The URL where the rest can be read, if `comments` is incomplete. */
  rest?: string;
}

/** The prefix of the ids of a source's comments. */
export function prefixOf(source: SourceSettings): string {
  const name = nameOf(source);
  // A network's ids are unique already, and begin with its name.
  return SOURCE_PREFIX + (isNetwork(source) ? name : digest([name, source.src, source.post].join()));
}

export async function readSource(
  source: SourceSettings,
  language: string,
  signal: AbortSignal,
): Promise<SourceThread> {
  if (!source.backend && !source.src) throw new SetupError('A <comment-source> needs a backend or a src.');
  const cursor = new Cursor(
    once(() => openTyped(source, language, signal)),
    'asc',
    signal,
  );
  const all = new Map<string, CommentData>();
  for (let pages = 0; cursor.more; pages++) {
    if (pages >= MAX_PAGES) throw new Failure('tooMany', { n: all.size });
    for (const comment of await cursor.next(LARGEST_PAGE))
      if (!all.has(comment.id)) all.set(comment.id, comment);
  }
  cursor.checkIsWhole();
  const prefix = isNetwork(source) ? SOURCE_PREFIX : `${prefixOf(source)}-`;
  const comments = [...all.values()].map((comment) => ({
    ...comment,
    id: prefix + comment.id,
    parent: comment.parent && prefix + comment.parent,
    // The list's form and buttons talk to another server.
    canReply: false,
    likes: undefined,
    pinned: false,
    ticket: undefined,
    fields: { ...comment.fields, sourceId: comment.id },
  }));
  return { source, comments, rest: cursor.rest };
}

/** Takes a deleted post as one without replies, or it would fail every later build and count. Its backend has warned of it. */
export function readAvailable(
  source: SourceSettings,
  language: string,
  signal: AbortSignal,
): Promise<SourceThread> {
  return readSource(source, language, signal).catch((error: unknown) => {
    if (error instanceof UnavailablePost) return { source, comments: [], rest: error.rest };
    throw error;
  });
}

/** The source's display name: that of its backend, a WordPress site's host, or a file's path. */
export function labelOf(source: SourceSettings): string {
  const name = nameOf(source);
  const url = webUrl(fileUrlsOf(source)[0]);
  if (name || !url) return name.charAt(0).toUpperCase() + name.slice(1);
  const { host, pathname } = new URL(url);
  return source.post ? host : decodedPath(pathname);
}
