import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Store, StoredComment } from './store.js';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

const MAX_REQUEST_BYTES = 500_000;
const MAX_TEXT_BYTES = 65_525;

export async function readForm(request: IncomingMessage): Promise<URLSearchParams> {
  const { origin, host, 'content-type': type = '' } = request.headers;
  if (origin && origin !== `http://${host}`)
    throw new Refusal(403, 'Only the demo’s own pages may post here.');
  if (!type.startsWith('application/x-www-form-urlencoded'))
    throw new Refusal(415, 'Send the comment as a URL-encoded form.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) throw new Refusal(413, 'The request is too large (over 500 kB).');
  try {
    const body = new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(chunks));
    decodeURIComponent(body);
    return new URLSearchParams(body);
  } catch {
    throw new Refusal(400, 'The form is malformed: it is not percent-encoded UTF-8.');
  }
}

/** Checks and stores a comment, with WordPress's rules and its statuses, including 200 for a bad field. */
export function accept(store: Store, [author, email, text, parentId]: (string | null)[]): StoredComment {
  author = author?.trim() ?? '';
  text = text?.replaceAll('\r\n', '\n').trim() ?? '';
  const parent = Number(parentId);
  if (!author || !email) throw new Refusal(200, 'Please fill in your name and email.');
  if (author.length > 245) throw new Refusal(200, 'Your name is too long.');
  if (!/^[^@\s]+@[^@\s.]+\.\S+$/.test(email)) throw new Refusal(200, 'Please enter a valid email address.');
  if (!text) throw new Refusal(200, 'Please type your comment.');
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw new Refusal(200, 'Your comment is too long.');
  if (parent !== 0 && !store.comments.some(({ id, approved }) => id === parent && approved)) {
    throw new Refusal(403, 'The comment that you are replying to is not public.');
  }
  if (
    store.comments.some((other) => other.text === text && other.author === author && other.parent === parent)
  ) {
    throw new Refusal(409, 'Duplicate comment: you have already said that.');
  }
  const approved = (text.match(/https?:\/\//g) ?? []).length < 2;
  return store.add({ parent, author, text, approved, key: approved ? undefined : randomUUID() });
}
