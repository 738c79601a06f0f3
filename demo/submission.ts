import { createHash, randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { StoredComment } from './comment.js';
import { picturesIn } from './pictures.js';
import { Refusal } from './refusal.js';
import type { Store } from './store.js';

const MAX_REQUEST_BYTES = 1_000_000;
const MAX_TEXT_BYTES = 65_525;

export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export async function readBody(request: IncomingMessage): Promise<Buffer> {
  const { origin, host } = request.headers;
  if (origin && origin !== `http://${host}`)
    throw new Refusal(403, 'Only the demo’s own pages may post here.');
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_REQUEST_BYTES) chunks.push(chunk);
  }
  if (size > MAX_REQUEST_BYTES) throw new Refusal(413, 'The request is too large (over 1 MB).');
  return Buffer.concat(chunks);
}

async function readForm(request: IncomingMessage): Promise<FormData> {
  const bytes = await readBody(request);
  const type = request.headers['content-type'] ?? '';
  const isUrlEncoded = type.startsWith('application/x-www-form-urlencoded');
  if (!isUrlEncoded && !type.startsWith('multipart/form-data'))
    throw new Refusal(415, 'Send the comment as a URL-encoded or multipart form.');
  try {
    if (isUrlEncoded) decodeURIComponent(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    return await new Response(new Uint8Array(bytes), { headers: { 'content-type': type } }).formData();
  } catch {
    throw new Refusal(400, 'The form is malformed: it is neither percent-encoded UTF-8 nor multipart.');
  }
}

export function checkedText(typed: string, status: number): string {
  const text = typed.replaceAll('\r\n', '\n').trim();
  if (!text) throw new Refusal(status, 'Please type your comment.');
  if (Buffer.byteLength(text) > MAX_TEXT_BYTES) throw new Refusal(status, 'Your comment is too long.');
  return text;
}

export function needsReview(text: string): boolean {
  return (text.match(/https?:\/\//g) ?? []).length >= 2;
}

/** Checks and stores a comment, with WordPress's rules and its statuses, including 200 for a bad field. */
export async function accept(
  store: Store,
  request: IncomingMessage,
  names: [author: string, email: string, text: string, parent: string],
): Promise<StoredComment> {
  const form = await readForm(request);
  const pictures = await picturesIn(form);
  const [author = '', email, typed = '', parentId, secret] = [...names, 'comment_elements_secret'].map(
    (name) => String(form.get(name) ?? '').trim(),
  );
  const parent = Number(parentId);
  if (!author || !email) throw new Refusal(200, 'Please fill in your name and email.');
  if (author.length > 245) throw new Refusal(200, 'Your name is too long.');
  if (!/^[^@\s]+@[^@\s.]+\.\S+$/.test(email)) throw new Refusal(200, 'Please enter a valid email address.');
  const text = checkedText(typed, 200);
  if (parent !== 0 && !store.comments.some(({ id, approved }) => id === parent && approved)) {
    throw new Refusal(403, 'The comment that you are replying to is not public.');
  }
  if (
    store.comments.some((other) => other.text === text && other.author === author && other.parent === parent)
  ) {
    throw new Refusal(409, 'Duplicate comment: you have already said that.');
  }
  const approved = !needsReview(text);
  const proof = secret ? hashOf(secret) : undefined;
  const key = approved ? undefined : randomUUID();
  return store.add({ parent, author, text, approved, proof, key, ...(pictures.length > 0 && { pictures }) });
}
