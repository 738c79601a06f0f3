// Reads all that a `<comment-source>` has.
import { digest } from '../../support/digest.js';
import type { CommentData } from '../../thread/comment.js';
import { SOURCE_PREFIX } from '../../thread/ids.js';
import { isNetwork, LARGEST_PAGE, nameOf } from '../addresses.js';
import { openBackend } from '../built-in.js';
import { readerOf } from '../data/backend-adapter.js';
import { rowsInFile } from '../data/comment-file.js';
import { CheckedCursor, wholeCursor, type ThreadCursor } from '../data/thread-cursor.js';
import { Failure } from '../failure.js';
import type { SourceSettings } from '../settings.js';
import { Endpoint } from '../wordpress/endpoint.js';
import { RestCursor } from '../wordpress/rest-cursor.js';

const MAX_PAGES = 50;

export interface SourceThread {
  source: SourceSettings;
  /** With ids that no other source has. */
  comments: CommentData[];
  /** Where the rest is, if this is only a part. */
  rest?: string;
}

function cursorFor(
  source: SourceSettings,
  language: string,
  signal: AbortSignal,
): ThreadCursor & { rest?: string } {
  const { backend, src, post } = source;
  if (!backend) {
    if (!src) throw new Error('A <comment-source> needs a backend or a src.');
    const endpoint = new Endpoint({ src }, signal);
    return post
      ? new RestCursor(endpoint, post, 'asc')
      : wholeCursor(async () => rowsInFile(await endpoint.get(), source.optional));
  }
  const read = readerOf(() => openBackend(source, language), signal);
  let page = 0;
  const cursor: ThreadCursor & { more: boolean; rest?: string } = {
    more: true,
    async next() {
      const { comments, more, rest } = await read(++page, LARGEST_PAGE, 'asc');
      Object.assign(cursor, { more, rest });
      return comments;
    },
    recent: async () => [],
  };
  return cursor;
}

/** What the id of each of a source's comments starts with. */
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
  const inner = cursorFor(source, language, signal);
  const cursor = new CheckedCursor(inner);
  const pages: CommentData[][] = [];
  while (cursor.more) {
    if (pages.length >= MAX_PAGES) throw new Failure('tooMany', { n: cursor.delivered.size });
    pages.push(await cursor.next(LARGEST_PAGE));
  }
  const prefix = isNetwork(source) ? SOURCE_PREFIX : `${prefixOf(source)}-`;
  const comments = pages.flat().map((comment) => ({
    ...comment,
    id: prefix + comment.id,
    parent: comment.parent && prefix + comment.parent,
    // The list's form and buttons talk to another server.
    canReply: false,
    likes: undefined,
    pinned: false,
    fields: { ...comment.fields, comment_elements_ticket: undefined, sourceId: comment.id },
  }));
  return { source, comments, rest: inner.rest };
}

/** What a reader knows a source as. */
export function labelOf(source: SourceSettings): string {
  const name = nameOf(source);
  return name.charAt(0).toUpperCase() + name.slice(1);
}
