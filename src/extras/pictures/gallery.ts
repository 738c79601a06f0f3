import type { Picture } from '../../discussion/form/form-pictures.js';
import { create } from '../../render/dom.js';
import { paint } from './paint.js';

const SIDE = 480;

/** A paragraph with a form's pictures, where it has any, for a comment that is not published yet. */
export function galleryOf(pictures: readonly Picture[] = []): HTMLElement[] {
  const gallery = create('p', { className: 'comment-pending-pictures', ariaHidden: 'true' });
  gallery.style.cssText = 'display: flex; flex-wrap: wrap; gap: 0.5em';
  for (const { blob } of pictures) {
    if (!blob) continue;
    const canvas = gallery.appendChild(create('canvas'));
    canvas.style.cssText = 'max-inline-size: 100%; block-size: 160px; object-fit: contain';
    paint(canvas, blob, SIDE).catch(console.warn);
  }
  return gallery.hasChildNodes() ? [gallery] : [];
}
