// Pictures that come with a comment. The demo keeps them as they arrive, so it is no model for a public server.
import { randomUUID } from 'node:crypto';
import type { StoredComment, StoredPicture } from './comment.js';
import { Refusal } from './refusal.js';
import type { Reply } from './reply.js';
import { escape } from './text.js';

const MAX_PICTURES = 3;
const SIGNATURES = { 'image/jpeg': /^\xff\xd8\xff/, 'image/png': /^\x89PNG/, 'image/webp': /^RIFF....WEBP/s };

function typeOf(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 12);
  return Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
}

export async function picturesIn(form: FormData): Promise<StoredPicture[]> {
  const files = form.getAll('comment_elements_pictures[]');
  const descriptions = form.getAll('comment_elements_picture_descriptions[]');
  if (files.length > MAX_PICTURES) throw new Refusal(400, `A comment can have ${MAX_PICTURES} pictures.`);
  return Promise.all(
    files.map(async (file, index) => {
      const bytes = Buffer.from(typeof file === 'string' ? new ArrayBuffer(0) : await file.arrayBuffer());
      if (!typeOf(bytes)) throw new Refusal(400, `Picture ${index + 1} is not a JPEG, PNG or WebP.`);
      const description = String(descriptions[index] ?? '');
      return { name: randomUUID(), description, base64: bytes.toString('base64') };
    }),
  );
}

export function picturesHtml({ pictures = [] }: StoredComment): string {
  const links = pictures.map(
    ({ name, description }) =>
      `<a href="/pictures/${name}"><img src="/pictures/${name}" alt="${escape(description || 'Picture')}" height="160"></a>`,
  );
  return links.length > 0 ? `<p class="comment-pictures">${links.join(' ')}</p>` : '';
}

export function servePicture(comments: StoredComment[], name: string): Reply {
  const picture = comments.flatMap(({ pictures = [] }) => pictures).find((each) => each.name === name);
  const body = Buffer.from(picture?.base64 ?? '', 'base64');
  const type = typeOf(body);
  if (!type) throw new Refusal(404, 'There is no such picture.');
  return { body, headers: { 'content-type': type, 'x-content-type-options': 'nosniff' } };
}
