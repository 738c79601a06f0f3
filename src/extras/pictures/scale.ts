// Makes a new, small picture from a file's pixels. Nothing else of the file gets through a canvas, so no metadata does.
import { Failure } from '../../backends/failure.js';
import { create } from '../../render/dom.js';
import { nextTask } from '../../support/slices.js';
import { headerOf } from './header.js';
import { draw } from './paint.js';

const MAX_MEGABYTES = 30;
const MAX_MEGAPIXELS = 70;
const LONGER_SIDE = 1600;
/** Three of these and a text fit into nginx's default limit of 1 MB for a request. */
const MAX_BYTES = 300_000;
const SMALLEST_SIDE = 64;
/** Below the last of these, fewer pixels look better than a lower quality. */
const QUALITIES = [0.85, 0.7, 0.55];

const [JPEG, PNG, WEBP] = ['image/jpeg', 'image/png', 'image/webp'];

async function encode(canvas: HTMLCanvasElement, type: string, quality?: number): Promise<Blob> {
  if (type === WEBP) {
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality));
    if (blob) return blob;
  }
  // For other types, Chromium's `toBlob` waits until the page is idle, which can add a second to each try.
  await nextTask();
  const [prefix = '', base64] = canvas.toDataURL(type, quality).split(',');
  if (!base64) throw new Error(`The browser could not make an ${type}.`);
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Blob([bytes], { type: /image\/\w+/.exec(prefix)?.[0] });
}

function scaled(bitmap: ImageBitmap, longerSide: number): CanvasRenderingContext2D {
  // Some browsers skip pixels when they scale by less than a half, which leaves jagged edges.
  const isFar = Math.max(bitmap.width, bitmap.height) > 2 * longerSide;
  const source = isFar ? draw(create('canvas'), bitmap, 2 * longerSide).canvas : bitmap;
  return draw(create('canvas'), source, longerSide);
}

/** In a JPEG, transparent parts would turn black. */
function putOnWhite(context: CanvasRenderingContext2D): void {
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = 'white';
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
}

/** The best JPEG or WebP of at most `maxBytes`. */
async function compress(bitmap: ImageBitmap, type: string, maxBytes: number): Promise<Blob> {
  let side = Math.min(LONGER_SIDE, Math.max(bitmap.width, bitmap.height));
  // Where bytes are scarce, the higher qualities are not worth a try.
  const lowest = QUALITIES.slice(-1);
  for (let qualities = maxBytes < MAX_BYTES / 3 ? lowest : QUALITIES; ; qualities = lowest) {
    const context = scaled(bitmap, side);
    if (type === JPEG) putOnWhite(context);
    let size = 0;
    for (const quality of qualities) {
      const blob = await encode(context.canvas, type, quality);
      if (blob.size <= maxBytes) return blob;
      size = blob.size;
    }
    // Bytes go roughly with the area.
    side = Math.floor(side * 0.95 * Math.sqrt(maxBytes / size));
    if (!(side >= SMALLEST_SIDE)) throw new Failure('postTooLarge');
  }
}

async function withBitmap(picture: Blob, use: (bitmap: ImageBitmap) => Promise<Blob>): Promise<Blob> {
  // This also turns the picture as its EXIF orientation says.
  const bitmap = await createImageBitmap(picture);
  return use(bitmap).finally(() => bitmap.close());
}

async function convert(file: File): Promise<Blob> {
  const { name } = file;
  const tooLarge = new Failure('pictureTooLarge', {
    name,
    megabytes: MAX_MEGABYTES,
    megapixels: MAX_MEGAPIXELS,
  });
  if (file.size > MAX_MEGABYTES * 1e6) throw tooLarge;
  const bytes = await file.arrayBuffer();
  const header = headerOf(bytes);
  if (!header) throw new Failure('notPicture', { name });
  if (header.pixels > MAX_MEGAPIXELS * 1e6) throw tooLarge;
  // Without the type that the file's name suggests, which may be wrong.
  return withBitmap(new Blob([bytes]), async (bitmap) => {
    // A screenshot or a drawing stays sharp as a PNG, and keeps its transparency.
    const isPhoto = header.format === 'jpeg' || header.format === 'heif';
    const lossless = isPhoto ? undefined : await encode(scaled(bitmap, LONGER_SIDE).canvas, PNG);
    return lossless && lossless.size <= MAX_BYTES ? lossless : compress(bitmap, JPEG, MAX_BYTES);
  });
}

/** Resolves with a JPEG or a PNG, which every server can read. Rejects with a `Failure` that names the file. */
export function prepare(file: File): Promise<Blob> {
  return convert(file).catch((error: unknown) => {
    throw error instanceof Failure ? error : new Failure('damagedPicture', { name: file.name });
  });
}

/** Fits a prepared picture into `maxBytes`. WebP has the most pixels for few bytes, but Safari cannot make it. */
export async function shrink(picture: Blob, maxBytes: number): Promise<Blob> {
  if (picture.size <= maxBytes) return picture;
  const { type } = await encode(create('canvas', { width: 1, height: 1 }), WEBP);
  return withBitmap(picture, (bitmap) => compress(bitmap, type === WEBP ? WEBP : JPEG, maxBytes));
}
