// Pictures that a backend stores first, and that the comment's text then refers to.
import type { CommentActions } from '../../backends/backend.js';
import type { Picture } from '../../discussion/form/form-pictures.js';
import { imageUrl } from '../../render/web-url.js';
import { escapeHtml } from '../../support/escape-html.js';
import { shrink } from './scale.js';

/** Escapes only what could be markup, as markdown-it, which Waline uses, drops escaped characters from a description. */
function escapeMarkdown(text: string): string {
  const isPaired = (mark: string): boolean => text.indexOf(mark) !== text.lastIndexOf(mark);
  return text
    .replace(/[\\[\]]|<(?=[a-z/!?])|&(?=#?\w+;)/gi, '\\$&')
    .replace(/[`*_~^$]/g, (mark) => (isPaired(mark) ? `\\${mark}` : mark));
}

function markupOf(format: CommentActions['format'], description: string, url: string): string {
  const alt = description.replace(/\s+/g, ' ').trim();
  if (format !== 'markdown') return `<img src="${escapeHtml(url)}" alt="${escapeHtml(alt)}">`;
  const target = url
    .replace(/[\s<>\\]/g, encodeURI)
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `![${escapeMarkdown(alt)}](${target})`;
}

/** Markup that takes in whatever follows it, if it is left open: a fence, a formula, or a tag such as `<textarea>`. */
const MAY_SWALLOW = /```|~~~|\$\$|<(?!(?:strong|em|b|i|a|code|blockquote|ul|ol|li|p|br)\b[^<>]*>)[a-z!?]/i;

/** The text with each picture in a paragraph of its own. A picture that is not uploaded yet has an empty URL. */
function withPictures(text: string, pictures: readonly Picture[], { format }: CommentActions): string {
  const added = pictures.map(({ description, upload }) => markupOf(format, description, upload?.url ?? ''));
  return (MAY_SWALLOW.test(text) ? [...added, text] : [text.trimEnd(), ...added]).join('\n\n');
}

/** Uploads the pictures that need it, calling `onUpload` after each, and resolves with the text to send. */
export async function linkPictures(
  text: string,
  pictures: readonly Picture[],
  actions: CommentActions,
  defaultDescription: string,
  onUpload: (picture: Picture) => void,
): Promise<string> {
  // A screen reader would skip a picture with an empty `alt`.
  const described = (picture: Picture): Picture => ({
    ...picture,
    description: picture.description.trim() || defaultDescription,
  });
  const withoutUrls = pictures.map((picture) => ({ ...described(picture), upload: undefined }));
  let room = actions.roomForPictures?.(withPictures(text, withoutUrls, actions)) ?? Infinity;
  // Smallest first, so that the others share what a small picture leaves of its part.
  const waiting = [...pictures].sort((a, b) => (a.blob?.size ?? 0) - (b.blob?.size ?? 0));
  for (const [place, picture] of waiting.entries()) {
    if (!picture.blob) continue;
    const bytes = Math.min(picture.blob.size, Math.floor(room / (waiting.length - place)));
    room -= bytes;
    if (picture.upload?.bytes === bytes) continue;
    const url = await actions.uploadPicture?.(await shrink(picture.blob, bytes));
    if (!url || !imageUrl(url)) throw new Error();
    picture.upload = { url, bytes };
    onUpload(picture);
  }
  return withPictures(text, pictures.map(described), actions);
}
